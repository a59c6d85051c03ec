import os from "node:os";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { failure, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { CHROMIUM_FLAGS, requireChromium } from "../platform/chromium.ts";
import type { Site } from "./site.ts";
import type { Tools } from "./tools.ts";

const MAX_PAGES = 4;

export async function launchBrowser({ chromium }: Tools, site: Site): Promise<Browser> {
  const executablePath = requireChromium({ downloaded: chromium.executablePath() });
  const launch = (chromiumSandbox: boolean) =>
    chromium.launch({ executablePath, chromiumSandbox, args: [...CHROMIUM_FLAGS, ...site.browserFlags] });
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

export interface PageWork<Item, Result> {
  readonly url: string;
  readonly timeoutMs: number;
  run(page: Page, item: Item): Promise<Result>;
  /** The result for an item whose page hung, crashed or went elsewhere. */
  failed(item: Item, reason: string): Result;
}

/** Gives each item a newly loaded page, a few at a time. The results are in the items' order. */
export async function onFreshPages<Item, Result>(
  browser: Browser,
  items: readonly Item[],
  work: PageWork<Item, Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();

  async function openPage(context: BrowserContext): Promise<Page> {
    const page = await context.newPage();
    await page.goto(work.url);
    return page;
  }

  async function serveQueue(): Promise<void> {
    let context: BrowserContext | undefined;
    for (const [index, item] of queue) {
      context ??= await browser.newContext({ serviceWorkers: "block", acceptDownloads: false });
      const page = context.pages()[0] ?? (await openPage(context));
      try {
        results[index] = await within(work.timeoutMs, work.run(page, item));
        // Leaving runs the element's last code, and a hang there must not be blamed on the next item.
        await within(work.timeoutMs, page.goto(work.url));
      } catch (error) {
        if (error instanceof WrapsmithError) throw error;
        if (!browser.isConnected())
          throw failure(undefined, "Chromium stopped.", "Check that it has memory enough, and run again.");
        results[index] ??= work.failed(item, String((error as Error).message).split("\n")[0] ?? "");
        await context.close();
        context = undefined;
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(MAX_PAGES, os.availableParallelism() + 1) }, serveQueue));
  return results;
}

function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`No answer in ${milliseconds / 1000} s.`)), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
