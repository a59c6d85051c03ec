import { afterAll, beforeAll, expect } from "@jest/globals";
import type { Browser } from "playwright-core";
import { openPage, serve, type OpenPage, type PageOptions, type StaticServer } from "../support/browser.ts";
import type { Project } from "../support/project.ts";

/** Builds the project's catalog once, and serves it below a base path. */
export function useCatalog(browser: () => Browser, makeProject: () => Project) {
  let server: StaticServer;
  const pages: OpenPage[] = [];
  const catalog = {
    project: undefined as unknown as Project,
    stderr: "",
    requests: () => server.requests,
    async open(tag = "", options: PageOptions = {}) {
      const opened = await openPage(browser(), `${server.url}base/path/index.html#${tag}`, options);
      pages.push(opened);
      const { page } = opened;
      await page.locator(tag ? '.stage:not([data-status="loading"])' : "h1").waitFor();
      const control = (name: string) => page.getByRole("group", { name: "Controls" }).getByLabel(name, { exact: true });
      return { ...opened, control, preview: page.frameLocator("iframe"), log: page.getByRole("log") };
    },
  };
  beforeAll(async () => {
    catalog.project = makeProject().link(["esbuild"]);
    const { status, stderr } = await catalog.project.run(["catalog", "--build", "site/base/path"]);
    expect({ status, stderr }).toMatchObject({ status: 0 });
    catalog.stderr = stderr;
    server = await serve(catalog.project.path("site"));
  }, 240_000);
  afterAll(async () => {
    await Promise.allSettled(pages.map(({ close }) => close()));
    await server?.close();
  });
  return catalog;
}

/** The page and its frame talk through messages, so a change takes a moment to arrive. */
export async function expectSoon(read: () => Promise<unknown>, want: unknown): Promise<void> {
  const deadline = Date.now() + 10_000;
  while (Date.now() < deadline && JSON.stringify(await read()) !== JSON.stringify(want)) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  expect(await read()).toEqual(want);
}
