import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { isKeptAlive, takeLog, usePages } from "./page.ts";
import { bundle, generateWrappers, MODES, typeErrors, useProject } from "./project.ts";
import { manualPage } from "../support/manual.ts";

const visit = usePages();
const project = useProject(async (folder) => {
  await generateWrappers(folder);
  await bundle(folder, "legacy", ["vendors", "lazy-app", "lit-host"], MODES[0]!);
  await bundle(folder, "standard", ["vendors"], MODES[2]!);
});

async function open(name: string, script = "") {
  const opened = await visit(`${project().server.url}${name}.html`);
  await opened.page.waitForFunction("window.app");
  await opened.page.evaluate(script);
  return opened;
}

const shows = (page: Page, text: string) => page.getByText(text, { exact: true }).waitFor();

test.each(["legacy", "standard"])("a component composes a Polymer element (%s decorators)", async (mode) => {
  const { page } = await open(`${mode}/vendors`, `document.body.append(window.el = app.MyTag.create({ name: "Ada" }))`);
  expect(await page.inputValue("input")).toBe("Ada");
  await page.fill("input", "Grace");
  await page.click("#more");
  expect(await page.evaluate("[el.name, el.count]")).toEqual(["Grace", 1]);
  expect(await takeLog(page)).toEqual([0, 1, "tap"]);
});

test("uses loads lazy wrappers before the element renders, and {{ }} follows their change events", async () => {
  const { page } = await open("legacy/vendors", "void (window.el = app.LitForm.create())");
  expect(await page.evaluate(`!!customElements.get("sl-input")`)).toBe(false);
  await page.evaluate("document.body.append(el); el.remove(); document.body.append(el)");
  await shows(page, "Ada||false");
  expect(await takeLog(page)).toEqual(["connected true"]);

  await page.locator("#name input").press("End");
  await page.keyboard.type("m");
  await shows(page, "Adam||false");
  expect(await page.evaluate("el.validity.valid")).toBe(true);
  await page.locator("#late input").pressSequentially("x");
  expect(await page.evaluate("el.committed")).toBe("");
  await page.click("sl-switch");
  await shows(page, "Adam|x|true");

  await page.evaluate(`el.name = "Eve"; el.set("options.0.on", false)`);
  expect([await page.inputValue("#name input"), await page.isChecked("sl-switch input")]).toEqual(["Eve", false]);
});

test("a wrapper that fails to load fails load(), and is reported when nobody waits for it", async () => {
  const { page, errors } = await open("legacy/vendors");
  await page.route(/\/input-\w+\.js/, (route) => route.abort("blockedbyclient"));
  await expect(page.evaluate("app.LitForm.load()")).rejects.toThrow(/Failed to fetch/);
  await Promise.all([page.waitForEvent("pageerror"), page.evaluate("document.body.append(app.LitForm.create())")]);
  expect(errors.splice(0)).toEqual([expect.stringMatching(/Failed to fetch/)]);
  expect(await takeLog(page)).toEqual([]);
});

test("a vendor's behaviours work in a component", async () => {
  const { page } = await open(
    "legacy/vendors",
    `document.body.append(window.el = app.ToggleTile.create({ tabIndex: 0 }));
    addEventListener("flipped", ({ detail }) => app.log.push(detail))`,
  );
  await page.click("p");
  await shows(page, "true");
  await page.keyboard.press("Space");
  await shows(page, "false");
  expect(await takeLog(page)).toEqual([true, false]);
  expect(await page.evaluate(`el.disabled = true, el.getAttribute("aria-disabled")`)).toBe("true");
});

test("a part loads once, with its lazy elements and its onLoad function, after the entry point", async () => {
  const { requests } = project().server;
  requests.length = 0;
  const fetched = () => requests.flatMap((url) => /\/(lazy-part|paper-progress)-/.exec(url)?.[1] ?? []);
  const { page } = await open("legacy/lazy-app", "app.started");
  expect(await takeLog(page)).toEqual(["app loaded", "main in body"]);
  expect([fetched(), await page.evaluate("app.part.loaded")]).toEqual([[], false]);

  const loaded = await page.evaluate(`Promise.all([app.part.load(), app.part.load()]).then(([a, b]) =>
    [a === b, a.LazyPage.tag, !!customElements.get("paper-progress"), app.part.loaded, ...app.log])`);
  expect(loaded).toEqual([true, "lazy-page", true, true, "part loaded"]);
  await page.evaluate("app.part.load().then(() => {})");
  expect([fetched(), await takeLog(page)]).toEqual([["lazy-part", "paper-progress"], ["part loaded"]]);
  await expect(page.evaluate("app.entryPoint(() => {})")).rejects.toThrow(/called twice/);
});

test("{{ }} follows the change events of a wrapper that comes with a lazy part", async () => {
  const { page } = await open("legacy/lazy-app", "document.body.append(app.LateSwitch.create())");
  await shows(page, "false");
  await page.click("sl-switch");
  await shows(page, "true");
});

test("a part's failure reaches the caller, and the next call tries again", async () => {
  const { page } = await open("legacy/lazy-app", "app.started");
  await expect(page.evaluate("app.brokenPart.load()")).rejects.toThrow("no settings");
  await page.evaluate(`let calls = 0;
    window.flaky = app.lazy(async () => { if (++calls === 1) throw new Error("offline"); return { calls }; })`);
  await expect(page.evaluate("flaky.load()")).rejects.toThrow("offline");
  expect(await page.evaluate("flaky.load().then(() => flaky.load())")).toEqual({ calls: 2 });
});

const LIT_HOST = `document.body.append(window.el = document.createElement("lit-host"))`;

test("Lit's bind works both ways with a reactive property, an object and a store", async () => {
  const { page } = await open("legacy/lit-host", LIT_HOST);
  const shown = async () => [
    await page.inputValue("sl-input input"),
    await page.getAttribute("paper-checkbox", "aria-checked"),
    await page.inputValue("#age"),
  ];
  expect(await shown()).toEqual(["Ada", "true", "36"]);
  await page.fill("sl-input input", "Grace");
  await page.click("paper-checkbox");
  await page.fill("#age", "40");
  await shows(page, "Grace");
  expect(await page.evaluate("[el.name, el.user.agreed, app.age.get()]")).toEqual(["Grace", false, 40]);
  await page.evaluate(`el.name = "Eve"; el.user.agreed = true; app.age.set(7)`);
  expect(await shown()).toEqual(["Eve", "true", "7"]);

  // Another target takes over: the first is let go, and its value is not handed on.
  await page.evaluate("window.first = el.user; el.user = {}; el.updateComplete");
  expect(await page.evaluate("[first.agreed, el.user.agreed]")).toEqual([true, false]);
  await page.click("paper-checkbox");
  await page.click("paper-checkbox");
  expect(await page.evaluate("[first.agreed, el.user.agreed]")).toEqual([true, false]);
});

test("Lit's bind stops on disconnect, catches up on reconnect, and keeps nothing alive", async () => {
  const { page } = await open("legacy/lit-host", LIT_HOST);
  expect(await page.evaluate("app.age.listeners.size")).toBe(1);
  expect(await page.evaluate("el.remove(), app.age.set(50), app.age.listeners.size")).toBe(0);
  expect(await page.evaluate("document.body.append(el), app.age.listeners.size")).toBe(1);
  expect(await page.inputValue("#age")).toBe("50");
  await page.evaluate(`window.model = { text: "a" }; window.box = document.createElement("div");
    window.part = app.render(app.html\`<input .value=\${app.bind(model, "text")}>\`, box);
    window.weak = new WeakRef(box); part.setConnected(false); part = box = null`);
  expect(await isKeptAlive(page)).toBe(false);
});

test("Lit's bind says where it belongs", async () => {
  const { page } = await open("legacy/lit-host");
  const misplaced = 'app.render(app.html`<input value=${app.bind({}, "a")}>`, document.body)';
  await expect(page.evaluate(misplaced)).rejects.toThrow(/whole of a property binding/);
});

const FIXTURES = ["components.ts", "vendors.ts", "lazy-app.ts", "lit-host.ts", "misuse.ts"];

/** Writes each snippet as a module, under the name in its first line if it has one. */
function writeSnippets(guide: string): string[] {
  const markdown = manualPage(`guides/${guide}`);
  const files = [...markdown.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code = ""], index) => {
    const file = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `${guide}-snippet-${index + 1}.ts`;
    fs.writeFileSync(path.join(project().folder, file), code);
    return file;
  });
  expect(files.length).toBeGreaterThan(3);
  return files;
}

test.each([
  ["typescript-5", { experimentalDecorators: false, useDefineForClassFields: false }],
  ["typescript", { experimentalDecorators: true, useDefineForClassFields: true }],
  ["typescript-7", { experimentalDecorators: false, useDefineForClassFields: true }],
  ["typescript-7", { experimentalDecorators: true, useDefineForClassFields: false }],
] as const)("the guides' snippets and the fixtures compile, and misuse doesn't: %s %j", async (compiler, mode) => {
  const files = [...FIXTURES, ...writeSnippets("components"), ...writeSnippets("binding")];
  expect(await typeErrors(project().folder, files, compiler, mode)).toBe("");
});
