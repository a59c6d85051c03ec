import { afterEach, expect } from "@jest/globals";
import type { Page } from "playwright-core";
import { openPage, type OpenPage, type PageOptions, useBrowser } from "../support/browser.ts";

/** Opens pages that are closed after the test, which fails if one had an error that it didn't take out of `errors`. */
export function usePages(): (url: string, options?: PageOptions) => Promise<OpenPage> {
  const browser = useBrowser();
  const pages: OpenPage[] = [];
  afterEach(async () => {
    const opened = pages.splice(0);
    await Promise.all(opened.map((page) => page.close()));
    expect(opened.flatMap(({ errors }) => errors)).toEqual([]);
  });
  return async (url, options) => {
    const opened = await openPage(browser(), url, options);
    opened.page.on("console", (message) => message.type() === "warning" && opened.errors.push(message.text()));
    pages.push(opened);
    return opened;
  };
}

/** Whether the object behind the `WeakRef` in `window.weak` outlives several full collections. */
export async function isKeptAlive(page: Page): Promise<boolean> {
  for (let attempt = 0; attempt < 5; attempt++) {
    await page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 30)))");
    await page.requestGC();
    if (await page.evaluate("!weak.deref()")) return false;
  }
  return true;
}

/** What the fixture has logged since the last call. */
export function takeLog(page: Page): Promise<unknown[]> {
  return page.evaluate("app.log.splice(0)");
}
