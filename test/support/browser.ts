import { afterAll, beforeAll } from "@jest/globals";
import { execFile } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { promisify } from "node:util";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { CHROMIUM_FLAGS, requireChromium } from "../../src/platform/chromium.ts";

export function launchBrowser(): Promise<Browser> {
  const executablePath = requireChromium({ downloaded: chromium.executablePath() });
  return chromium.launch({ executablePath, args: [...CHROMIUM_FLAGS] });
}

/** One browser for the tests of a file. Call it at the top, and call what it returns inside a test. */
export function useBrowser(): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return () => browser;
}

export interface OpenPage {
  readonly page: Page;
  /** Uncaught exceptions, unhandled rejections and `console.error` calls. */
  readonly errors: string[];
  /** URLs on other hosts that the page asked for in vain. */
  readonly blocked: string[];
  close(): Promise<void>;
}

export interface PageOptions extends BrowserContextOptions {
  /** Runs before the page is loaded, to add routes or scripts. */
  readonly prepare?: (page: Page) => unknown;
}

/** Loads the URL in a fresh profile that can reach no other host or port. */
export async function openPage(browser: Browser, url: string, options: PageOptions = {}): Promise<OpenPage> {
  const { prepare, ...contextOptions } = options;
  const context = await browser.newContext({ serviceWorkers: "block", ...contextOptions });
  context.setDefaultTimeout(15_000);
  const errors: string[] = [];
  const blocked: string[] = [];
  const { host } = new URL(url);
  const isForeign = (target: URL): boolean => target.host !== host;
  await context.route(isForeign, (route) => {
    blocked.push(route.request().url());
    return route.abort("blockedbyclient");
  });
  await context.routeWebSocket(isForeign, (socket) => {
    blocked.push(socket.url());
    return socket.close();
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() !== "error" || message.text().includes("ERR_BLOCKED_BY_CLIENT")) return;
    const isFailedRequest = message.text().startsWith("Failed to load resource");
    errors.push(isFailedRequest ? `${message.text()}: ${message.location().url}` : message.text());
  });
  await prepare?.(page);
  await page.goto(url);
  return { page, errors, blocked, close: () => context.close() };
}

export interface StaticServer {
  /** Ends with a slash. */
  readonly url: string;
  /** The path of each request so far. */
  readonly requests: string[];
  close(): Promise<void>;
}

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** Serves a folder on a free loopback port. */
export async function serve(folder: string): Promise<StaticServer> {
  const requests: string[] = [];
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    if (pathname === "/favicon.ico") return void response.writeHead(204).end();
    requests.push(pathname);
    const relative = path.normalize(decodeURIComponent(pathname.replace(/\/$/, "/index.html")));
    fs.readFile(path.join(folder, relative), (error, content) => {
      if (error) return void response.writeHead(404).end();
      const type = CONTENT_TYPES[path.extname(relative)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(content);
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

/**
 * Makes a production build of the folder's index.html, under its own vite.config if it has one, and returns the
 * output folder. Vite gets a process of its own, since its native bundler doesn't load in jest's sandbox.
 */
export async function viteBuild(folder: string, outDir: string = path.join(folder, "dist")): Promise<string> {
  const vite = [folder, OWN_ROOT].map((root) => path.join(root, "node_modules/vite/bin/vite.js")).find(fs.existsSync);
  if (!vite) throw new Error("Vite is not installed. Run: npm install");
  const args = [vite, "build", "--outDir", outDir, "--emptyOutDir", "--logLevel", "warn"];
  await promisify(execFile)(process.execPath, args, { cwd: folder, env: { ...process.env, NODE_ENV: "production" } });
  return outDir;
}
