import type { Browser } from "playwright-core";
import { failure } from "../diagnostics/diagnostic.ts";
import { CHROMIUM_FLAGS, requireChromium } from "../platform/chromium.ts";
import type { Site } from "./site.ts";
import type { Tools } from "./tools.ts";

/** A page that fills its memory crashes alone, before the machine runs out. */
const HEAP_LIMIT = "--js-flags=--max-old-space-size=1024";

export async function launchBrowser({ chromium }: Tools, site: Site): Promise<Browser> {
  const executablePath = requireChromium({ downloaded: chromium.executablePath() });
  const launch = (chromiumSandbox: boolean) =>
    chromium.launch({ executablePath, chromiumSandbox, args: [...CHROMIUM_FLAGS, HEAP_LIMIT, ...site.browserFlags] });
  try {
    // Chromium has no sandbox for root, nor in most containers.
    return await (process.getuid?.() === 0 ? launch(false) : launch(true).catch(() => launch(false)));
  } catch (error) {
    const cause = String((error as Error).message)
      .split("\n")
      .slice(0, 6)
      .join("\n");
    throw failure(
      undefined,
      `${executablePath} did not start:\n${cause}`,
      "Set CHROME_PATH to a Chromium or Chrome that runs here.",
    );
  }
}
