import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import type { Page } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { serve, type StaticServer } from "../support/browser.ts";
import { isKeptAlive, usePages } from "./page.ts";

const run = promisify(execFile);
const visit = usePages();
const clone = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "wrapsmith-example-"));
const app = path.join(clone, "examples/app");
const env = { ...process.env, NODE_ENV: undefined };
let server: StaticServer;

beforeAll(async () => {
  // The example as it is in a built clone. Without scripts, npm can't rebuild the package under the other tests.
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(OWN_ROOT, "package.json"), "utf8"));
  fs.writeFileSync(path.join(clone, "package.json"), JSON.stringify(manifest));
  for (const part of ["dist", "node_modules"]) fs.symlinkSync(path.join(OWN_ROOT, part), path.join(clone, part));
  const filter = (file: string) => !/^(node_modules|out|dist)$/.test(path.basename(file));
  fs.cpSync(path.join(OWN_ROOT, "examples/app"), app, { recursive: true, filter });
  await run("npm", ["run", "build"], { cwd: app, env });
  server = await serve(path.join(app, "dist"));
}, 400_000);

afterAll(async () => {
  await server?.close();
  fs.rmSync(clone, { recursive: true });
});

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const total = (page: Page) => page.locator("output").textContent();

/** Holds back matching requests until the returned function is called. */
async function hold(page: Page, url: RegExp): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue()));
  return release;
}

test("it compiles strictly", async () => {
  const tsc = path.join(OWN_ROOT, "node_modules/typescript-7/bin/tsc");
  const { stdout } = await run(process.execPath, [tsc, "-p", app]).catch((error) => ({ stdout: error + error.stdout }));
  expect(stdout).toBe("");
});

test("a splash screen, then a form, a list, a total and a dialog", async () => {
  let release = (): void => {};
  const { page, blocked } = await visit(server.url, {
    prepare: async (page) => (release = await hold(page, /budget-app.*\.js/)),
  });
  expect(await page.isVisible("#splash")).toBe(true);
  release();
  expect(await total(page)).toBe("€473.50");
  expect(await page.isVisible("#splash")).toBe(false);

  expect(await button(page, "Add").isDisabled()).toBe(true);
  await page.locator("#title input").pressSequentially("Tram pass");
  await page.locator("#amount input").pressSequentially("17.1");
  await page.click("sl-select");
  await page.getByRole("option", { name: "Travel" }).click();
  await button(page, "Add").click();
  expect(await page.locator("li").last().textContent()).toMatch(/Tram pass\s+Travel\s+€17.10/);
  expect([await total(page), await page.inputValue("#title input")]).toEqual(["€490.60", ""]);

  await page.click("sl-switch label");
  expect([await total(page), await page.locator("li").count()]).toEqual(["€338.10", 3]);
  await page.getByText("Opera, standing room").click();
  expect(await total(page)).toBe("€302.10");

  await button(page, "Remove Tram pass").click();
  await button(page, "Keep").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect(await total(page)).toBe("€302.10");
  await button(page, "Remove Tram pass").click();
  expect(await page.getByRole("dialog").textContent()).toContain("“Tram pass”");
  await button(page, "Remove").click();
  expect([await total(page), blocked]).toEqual(["€285.00", []]);
});

test("the second page's code is requested once, on demand, behind a spinner", async () => {
  server.requests.length = 0;
  const fetched = () => server.requests.flatMap((url) => /\/(report-page|paper-progress)-/.exec(url)?.[1] ?? []);
  const { page } = await visit(server.url);
  await total(page);
  await page.waitForLoadState("networkidle");
  expect(fetched()).toEqual([]);
  expect(await page.evaluate(`["report-page", "paper-progress"].some((tag) => customElements.get(tag))`)).toBe(false);

  const release = await hold(page, /report-page/);
  await button(page, "Report").dblclick();
  expect(await page.isVisible("paper-spinner-lite")).toBe(true);
  release();
  expect(await page.getByRole("progressbar", { name: "Lodging" }).getAttribute("aria-valuenow")).toBe("60");
  expect(await page.isVisible("paper-spinner-lite")).toBe(false);
  await button(page, "Expenses").click();
  await button(page, "Report").click();
  await page.getByText("Where the money goes").waitFor();
  expect(fetched()).toEqual(["report-page", "paper-progress"]);
});

test("a second page that can't be fetched is explained", async () => {
  const { page } = await visit(server.url);
  await page.route(/report-page/, (route) => route.abort("blockedbyclient"));
  await button(page, "Report").click();
  expect(await page.locator("main > [role=alert]").textContent()).toContain("could not be loaded");
});

test("nothing keeps the second page alive once it is left", async () => {
  const { page } = await visit(server.url);
  await button(page, "Report").click();
  // A locator would hold the element on the driver's behalf.
  const report = `document.querySelector("budget-app").shadowRoot.querySelector("report-page")`;
  await page.waitForFunction(`!!${report}?.shadowRoot.querySelector("paper-progress")`);
  await page.evaluate(`void (window.weak = new WeakRef(${report}))`);
  expect(await isKeptAlive(page)).toBe(true);
  await button(page, "Expenses").click();
  expect(await isKeptAlive(page)).toBe(false);
});

test("npm start serves it", async () => {
  // A process group of its own, so that Vite ends with npm.
  const npm = spawn("npm", ["start", "--", "--host", "127.0.0.1", "--port", "0"], { cwd: app, env, detached: true });
  const ended = once(npm, "close");
  try {
    const url = await new Promise<string>((resolve, reject) => {
      let output = "";
      for (const stream of [npm.stdout, npm.stderr]) {
        stream.on("data", (chunk) => {
          const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters((output += chunk)));
          if (found) resolve(found[0]);
        });
      }
      ended.then(() => reject(new Error(output)));
    });
    const { page, errors, close } = await visit(url);
    page.setDefaultTimeout(60_000);
    expect(await total(page)).toBe("€473.50");
    await button(page, "Report").click();
    await page.getByText("Where the money goes").waitFor();
    await close();
    expect(errors.splice(0).filter((error) => !error.startsWith("Lit is in dev mode"))).toEqual([]);
  } finally {
    if (npm.pid && npm.exitCode === null) process.kill(-npm.pid);
    await ended;
  }
});
