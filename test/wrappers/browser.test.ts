import { afterEach, expect, test } from "@jest/globals";
import fs from "node:fs";
import type { Page } from "playwright-core";
import { openPage, serve, useBrowser, viteBuild, type OpenPage } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { compilerErrors } from "../support/output.ts";
import { createProject, type Project } from "../support/project.ts";

const browser = useBrowser();
const closers: (() => Promise<void>)[] = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

const INDEX = `<!doctype html><title>Test</title><script type="module" src="./main.ts"></script><body>`;

declare const model: { name: string; agreed: boolean };

/** An app that makes a text field and a checkbox, and binds them to the global `model`. */
function form(prepare: string): string {
  return `
    import { bind } from "wrapsmith/runtime";
    import { PaperCheckbox } from "./out/paper-checkbox.js";
    import { PaperInput } from "./out/paper-input.js";

    ${prepare}
    const model = { name: "Ada", agreed: false };
    const [input, checkbox] = [PaperInput.create({ label: "Name" }), PaperCheckbox.create()];
    document.body.appendChild(input);
    document.body.appendChild(checkbox);
    bind(input, "value", model, "name");
    bind(checkbox, "checked", model, "agreed");
    Object.assign(window, { model });
    document.title = [input instanceof PaperInput, input instanceof PaperCheckbox].join();`;
}

/** Generates, type-checks, makes a production build, and opens it. */
async function build(project: Project): Promise<OpenPage & { requests: string[] }> {
  expect(await project.run(["generate", "--no-install"])).toMatchObject({ status: 0 });
  expect(compilerErrors(project.folder)).toBe("");
  const server = await serve(await viteBuild(project.folder));
  const opened = await openPage(browser(), server.url);
  closers.push(opened.close, server.close);
  return { ...opened, requests: server.requests };
}

async function expectFormToBindBothWays(page: Page): Promise<void> {
  await page.waitForFunction(() => document.title !== "Test");
  expect(await page.title()).toBe("true,false");
  const field = page.locator("paper-input input");
  expect(await field.inputValue()).toBe("Ada");

  await field.press("End");
  await page.keyboard.type(" Byron");
  await page.click("paper-checkbox");
  expect(await page.evaluate(() => ({ ...model }))).toEqual({ name: "Ada Byron", agreed: true });

  await page.evaluate(() => void Object.assign(model, { name: "Grace", agreed: false }));
  expect(await field.inputValue()).toBe("Grace");
  expect(await page.getAttribute("paper-checkbox", "aria-checked")).toBe("false");
}

test("Polymer 3 elements bind both ways in a Vite build, which holds no other element", async () => {
  const project = createProject({
    "comps.yaml": `components: ["@polymer/paper-input", "@polymer/paper-checkbox", "@polymer/paper-dialog", { name: "@polymer/paper-button", lazy: true }]`,
    "index.html": INDEX,
    "main.ts": form(`
      import { PaperButton } from "./out/paper-button.js";
      Object.assign(window, { makeButton: () => PaperButton.load().then(() => PaperButton.create().localName) });`),
  }).link(["@polymer", "@webcomponents"]);
  const { page, errors, requests } = await build(project);
  await expectFormToBindBothWays(page);
  expect(await page.evaluate(() => ["paper-dialog", "paper-button"].filter((tag) => customElements.get(tag)))).toEqual(
    [],
  );
  expect(Object.values(project.snapshot("dist")).join()).not.toContain("paper-dialog");

  const before = requests.length;
  expect(await page.evaluate("makeButton()")).toBe("paper-button");
  expect(requests.slice(before)).toEqual([expect.stringContaining("paper-button")]);
  expect(errors).toEqual([]);
});

test("Polymer 1 elements load as HTML imports from a Vite build, and bind both ways", async () => {
  const libraries = installedLibraries("polymer1");
  const project = createProject({
    "comps.yaml": `components: ["@polymer/paper-input", "@polymer/paper-checkbox"]`,
    "index.html": INDEX,
    "main.ts": form(`await Promise.all([PaperInput.load(), PaperCheckbox.load()]);`),
  }).link(["@polymer"], libraries);
  // As docs/guides/html-imports.md has it.
  for (const name of ["@polymer", "webcomponents.js"]) {
    fs.cpSync(`${libraries}/node_modules/${name}`, project.path("public/node_modules", name), { recursive: true });
  }
  const { page, errors } = await build(project);
  await expectFormToBindBothWays(page);
  expect(errors).toEqual([]);
});
