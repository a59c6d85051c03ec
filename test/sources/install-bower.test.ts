import { beforeAll, expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { openPage, serve, useBrowser, viteBuild } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { createProject, Project } from "../support/project.ts";
import { Repositories } from "./repositories.ts";

const browser = useBrowser();
const repositories = new Repositories();
const { env } = repositories;

const elementFile = (tag: string, body: string, template: string): string => `
  <link rel="import" href="../polymer/polymer-element.html">
  <link rel="import" href="../theme/theme.html">
  <dom-module id="${tag}">
    <template>${template}</template>
    <script>customElements.define("${tag}", class extends Polymer.Element { static get is() { return "${tag}"; } ${body} });</script>
  </dom-module>`;

const plainFile = (tag: string): string =>
  `<script>customElements.define("${tag}", class extends HTMLElement {});</script>`;

beforeAll(() => {
  const polymer = path.join(installedLibraries("polymer2"), "node_modules/@polymer/polymer");
  for (const name of ["lib", "polymer-element.html"]) {
    fs.cpSync(path.join(polymer, name), path.join(repositories.folder("polymer"), name), { recursive: true });
  }
  const polyfill = fs.readFileSync(path.join(OWN_ROOT, "node_modules/@webcomponents/html-imports/html-imports.min.js"));
  repositories.release("html-imports", "1.0.0", { "html-imports.min.js": polyfill });
  repositories.release("polymer", "2.8.0", {}, { "html-imports": repositories.ref("html-imports", "^1.0.0") });
  for (const major of [1, 2])
    repositories.release("theme", `${major}.0.0`, { "theme.html": `<script>window.theme = ${major};</script>` });

  const needs = (theme: string) => ({
    polymer: repositories.ref("polymer", "^2.0.0"),
    theme: repositories.ref("theme", theme),
  });
  const counter =
    "static get properties() { return { count: { type: Number, value: 0, notify: true } }; } add() { this.count++; }";
  repositories.release(
    "ui-counter",
    "1.0.0",
    { "ui-counter.html": elementFile("ui-counter", counter, '<button on-click="add">[[count]]</button>') },
    needs("^2.0.0"),
  );
  repositories.release("ui-badge", "1.0.0", { "ui-badge.html": elementFile("ui-badge", "", "badge") }, needs("^1.0.0"));
  repositories.release("ui-note", "1.0.0", { "ui-note.html": plainFile("ui-note") });
  repositories.release("ui-note", "1.1.0", { "ui-note.html": plainFile("ui-note") + plainFile("ui-note-list") });
});

const entry = (name: string, target: string): string =>
  `  - name: ${name}\n    ref: "${repositories.ref(name, target)}"\n`;
const ARGS = ["generate-wrapper", "--component-refs", "comps.yaml", "--dest-path", "out", "-p", "ui_elements"];

test("a conflict is reported, its resolution installs, and the result runs in a production build", async () => {
  const components = `components:\n${entry("ui-counter", "v1.0.0")}${entry("ui-badge", "v1.0.0")}`;
  const ownBowerJson = '{ "name": "app" }';
  const project = createProject({
    "comps.yaml": components,
    "bower.json": ownBowerJson,
    ".bowerrc": {
      directory: "public/bower_components",
      interactive: true,
      scripts: { preinstall: "touch script-ran" },
    },
    "index.html": '<!doctype html><script type="module" src="./main.ts"></script>',
    "main.ts": `
      import { bind, configureHtmlImports } from "wrapsmith/runtime";
      import { UiBadge, UiCounter } from "./out/index.js";
      configureHtmlImports({ polyfill: "bower_components/html-imports/html-imports.min.js" });
      Promise.all([UiCounter.load(), UiBadge.load()]).then(() => {
        const model = ((window as any).model = { clicks: 41 });
        const counter = UiCounter.create();
        document.body.append(counter, UiBadge.create());
        bind(counter, "count", model, "clicks");
      });`,
  });
  const conflict = await project.run(ARGS, { env });
  expect(conflict.stderr).toContain('error  The components disagree on the version of "theme":');
  expect(conflict.stderr).toContain("^1.0.0 (1.0.0), wanted by ui-badge\n    ^2.0.0 (2.0.0), wanted by ui-counter");
  expect([conflict.status, project.has("out")]).toEqual([2, false]);

  const [line = ""] = /resolutions: .*/.exec(conflict.stderr) ?? [];
  expect(await project.write({ "comps.yaml": components + line }).run(ARGS, { env })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(project.read("out/ui-counter.ts")).toContain("@BowerImport");
  expect([project.read("bower.json"), project.json("out/package.json").name]).toEqual([ownBowerJson, "ui_elements"]);

  const server = await serve(await viteBuild(project.folder));
  const { page, errors, blocked } = await openPage(browser(), server.url);
  try {
    await page.getByRole("button", { name: "41" }).click();
    expect(
      await page.evaluate("[model.clicks, theme, document.querySelector('ui-badge').shadowRoot.textContent]"),
    ).toEqual([42, 2, "badge"]);
    expect([errors, blocked]).toEqual([[], []]);
  } finally {
    await server.close();
  }

  const older = await project.write({ "comps.yaml": `${components}resolutions: { theme: v1.0.0 }` }).run(ARGS, { env });
  expect([older.stdout, project.json("public/bower_components/theme/.bower.json").version]).toEqual([
    expect.stringContaining("Installed theme."),
    "1.0.0",
  ]);
  expect(await project.run(ARGS, { env })).toMatchObject({ stdout: "2 elements in out: up to date.\n" });
});

test("another version is installed, a failure loses nothing, and the hooks of .bowerrc never run", async () => {
  const project = new Project();
  project.write({ ".bowerrc": { scripts: { postinstall: `touch ${project.path("script-ran")}` } } });
  const generate = (ref: string) =>
    project.write({ "comps.yaml": { components: [{ name: "ui-note", ref }] } }).run(["generate"], { env });
  const relative = path.relative(project.folder, repositories.folder("ui-note"));
  expect((await generate(`${relative}#v1.0.0`)).stdout).toMatch(/^Installed ui-note.\n1 element in out/);
  expect((await generate(`${relative}#^1.1.0`)).stdout).toMatch(/^Installed ui-note.\n2 elements in out/);

  const before = project.snapshot("out");
  for (const [ref, want] of [
    [repositories.ref("ui-note", "v7.0.0"), "No tag found that was able to satisfy v7.0.0"],
    [repositories.ref(`x;touch\${IFS}script-ran`, "1.0.0"), "does not appear to be a git repository"],
  ] as const) {
    const { status, stderr } = await generate(ref);
    expect(stderr).toMatch(/^comps.yaml:3:5 {2}error {2}Bower could not install "ui-note":/);
    expect([status, stderr, project.snapshot("out")]).toEqual([2, expect.stringContaining(want), before]);
  }
  expect(project.has("script-ran")).toBe(false);
});

test("components that were copied in by hand stay as they are", async () => {
  const mine = {
    "bower_components/theme/theme.html": "<!-- mine -->",
    "bower_components/ui-note/ui-note.html": plainFile("my-note"),
  };
  const project = new Project({
    ...mine,
    "comps.yaml": `components:\n${entry("ui-note", "v1.1.0")}${entry("ui-badge", "v1.0.0")}`,
  });
  const { stdout } = await project.run(["generate", "--json"], { env });
  expect(JSON.parse(stdout)).toMatchObject({ installed: ["ui-badge"], elements: ["my-note", "ui-badge"] });
  expect(Object.keys(mine).map((file) => project.read(file))).toEqual(Object.values(mine));
});

test("deps installs what a hand-written stub names", async () => {
  const ref = repositories.ref("ui-note", "~1.0.0");
  const project = new Project({
    "stub.ts": `@BowerImport({ name: "ui-note", ref: "${ref}", import: "ui-note/ui-note.html" }) class Note {}`,
  });
  expect(await project.run(["deps", "stub.ts"], { env })).toMatchObject({ status: 0, stderr: "" });
  expect([
    project.json("bower.json").dependencies,
    project.json("bower_components/ui-note/.bower.json").version,
  ]).toEqual([{ "ui-note": ref }, "1.0.0"]);
});
