import os from "node:os";
import type { Browser, Page } from "playwright-core";
import { failure, WrapsmithError } from "../diagnostics/diagnostic.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { type HtmlLayout, htmlLayoutOf } from "./html-roots.ts";
import { launchBrowser } from "./launch.ts";
import { openSite, type Site } from "./site.ts";
import type { Tools } from "./tools.ts";

export const DEFAULT_TIMEOUT_SECONDS = 60;
const MAX_PAGES = 4;

/** `reason` says why a page gave no result: it hung, crashed or went elsewhere. */
export type PageOutcome<Result> = { readonly result: Result } | { readonly reason: string };

/** A browser that can reach nothing but the project's own files. */
export class BrowserSession {
  private constructor(
    private readonly browser: Browser,
    readonly site: Site,
    private readonly layout: HtmlLayout,
    private readonly timeoutMs: number,
  ) {}

  static async run<Result>(
    { manifest, tools, timeout = DEFAULT_TIMEOUT_SECONDS }: { manifest: Manifest; tools: Tools; timeout?: number },
    work: (session: BrowserSession) => Promise<Result>,
  ): Promise<Result> {
    const layout = htmlLayoutOf(manifest);
    const site = await openSite(layout.folders);
    try {
      const browser = await launchBrowser(tools, site);
      return await work(new BrowserSession(browser, site, layout, timeout * 1000)).finally(() => browser.close());
    } finally {
      await site.close();
    }
  }

  /** The URLs at which a component's HTML imports start. */
  rootsOf(component: string): Record<string, string> {
    const folders = Object.entries(this.layout.roots.get(component) ?? {});
    return Object.fromEntries(folders.map(([origin, folder]) => [origin, this.site.urlOfFolder(folder)]));
  }

  /** Fails if the work takes longer than one element may. */
  inTime<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`No answer in ${this.timeoutMs / 1000} s.`)), this.timeoutMs);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  /** An empty page that shares no process and no storage with another. The work must limit its own time. */
  async onNewPage<Result>(work: (page: Page) => Promise<Result>): Promise<PageOutcome<Result>> {
    // The machine's language and time zone would show in an element's defaults.
    const options = { serviceWorkers: "block", acceptDownloads: false, locale: "en-US", timezoneId: "UTC" } as const;
    const context = await this.browser.newContext(options).catch((error) => this.#rethrow(error));
    try {
      const page = await context.newPage();
      await page.goto(this.site.url, { timeout: 0 });
      context.on("page", (popup) => void popup.close().catch(() => {}));
      return { result: await work(page) };
    } catch (error) {
      if (error instanceof WrapsmithError || !this.browser.isConnected()) this.#rethrow(error);
      return { reason: String((error as Error).message).replace(/^\w+\.evaluate\w*: |\n.*/gs, "") };
    } finally {
      await context.close().catch(() => {});
    }
  }

  #rethrow(error: unknown): never {
    if (error instanceof WrapsmithError || this.browser.isConnected()) throw error;
    throw failure(undefined, "Chromium stopped.", "Check that it has memory enough, and run again.");
  }
}

/** Works on as many items at a time as the machine has room for pages. The results are in the items' order. */
export async function aFewAtATime<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const serveQueue = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item, index);
  };
  await Promise.all(Array.from({ length: Math.min(MAX_PAGES, os.availableParallelism() + 1) }, serveQueue));
  return results;
}
