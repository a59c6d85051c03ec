import { afterEach } from "@jest/globals";
import { buildSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import type * as Runtime from "../../src/runtime/index.ts";
import { openPage, serve, useBrowser, type OpenPage } from "../support/browser.ts";
import { scratchFolder } from "../support/output.ts";

declare global {
  /** The runtime, on a page from `useRuntimePages`. */
  const runtime: typeof Runtime;
  /** A wrapper that is made as generated code makes it. */
  function makeWrapper(
    tag: string,
    options?: Runtime.RegisterOptions,
    source?: Runtime.WrapperDecorator,
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each test has elements of its own.
  ): Runtime.NativeElementStatics & (abstract new () => any);
}

const SCRIPT = `
  import * as runtime from "./src/runtime/index.ts";
  window.runtime = runtime;
  window.makeWrapper = (tag, options, source) => {
    class Wrapper extends runtime.NativeElement {}
    source?.(Wrapper);
    runtime.Register(tag, { native: true, ...options })(Wrapper);
    return Wrapper;
  };`;

export interface RuntimePage extends OpenPage {
  readonly requests: string[];
}

export interface Site {
  readonly files?: Record<string, string>;
  /** Folders to serve, by the path that they get. */
  readonly links?: Record<string, string>;
  readonly prepare?: (page: Page) => unknown;
}

/** Gives a function that opens a page with the globals `runtime` and `makeWrapper`. Each page is closed after its test, by default. */
export function useRuntimePages(after = afterEach): (site?: Site) => Promise<RuntimePage> {
  const closers: (() => Promise<void>)[] = [];
  after(() => Promise.all(closers.splice(0).map((close) => close())));
  const browser = useBrowser();
  const bundle = buildSync({ stdin: { contents: SCRIPT, resolveDir: OWN_ROOT }, bundle: true, write: false });
  return async ({ files, links = {}, prepare } = {}) => {
    const folder = scratchFolder({
      "index.html": `<!doctype html><title>Test</title><script src="runtime.js"></script><body>`,
      "runtime.js": bundle.outputFiles[0]!.text,
      ...files,
    });
    for (const [link, target] of Object.entries(links)) {
      fs.mkdirSync(path.dirname(path.join(folder, link)), { recursive: true });
      fs.symlinkSync(target, path.join(folder, link));
    }
    const server = await serve(folder);
    const opened = await openPage(browser(), server.url, { prepare });
    closers.push(opened.close, server.close);
    return { ...opened, requests: server.requests };
  };
}
