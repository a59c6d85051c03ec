import { expect, jest, test } from "@jest/globals";
import { disk } from "../../src/files/files.ts";
import { Project } from "../support/project.ts";
import { read, readInstalled } from "./read.ts";

const defines = (tag: string) => `export class E extends HTMLElement {} customElements.define("${tag}", E);`;
const kit = (fields: object) => ({ "package.json": { name: "kit", version: "1.0.0", ...fields } });
const paths = ({ elements }) => Object.fromEntries(elements.map((element) => [element.tag, element.import.path]));

test.each([
  [
    "the narrowest import",
    { "index.js": 'import "./a.js"; import "./b.js";', "a.js": defines("x-a"), "b.js": defines("x-b") },
    { "x-a": "kit/a.js", "x-b": "kit/b.js" },
  ],
  [
    "no demos or tests",
    {
      "a.js": defines("x-a"),
      "demo/d.js": defines("x-d"),
      "a.test.js": defines("x-t"),
      "index.html": `<script>${defines("x-i")}</script>`,
    },
    { "x-a": "kit/a.js" },
  ],
  [
    "no second build",
    { "dist/a.js": defines("x-a"), "a.min.js": defines("x-a"), "cjs/a.js": defines("x-a"), "a.ts": defines("x-a") },
    { "x-a": "kit/dist/a.js" },
  ],
  [
    "no element that only a bundle has",
    { "a.js": defines("x-a"), "kit.esm.js": defines("x-b") },
    { "x-a": "kit/a.js" },
  ],
  [
    "no page that isn't exported",
    { ...kit({ exports: "./a.js" }), "a.js": defines("x-a"), "page.html": '<script>Polymer({ is: "x-p" })</script>' },
    { "x-a": "kit" },
  ],
  [
    "no build for script tags",
    { ...kit({ unpkg: "./all.js" }), "a.js": defines("x-a"), "all.js": defines("x-b") },
    { "x-a": "kit/a.js" },
  ],
  ["a bundle if there is nothing else", { "a.min.js": defines("x-a") }, { "x-a": "kit/a.min.js" }],
  [
    "a path that is exported",
    {
      ...kit({ exports: { "./*": { import: "./lib/*/define.js" } } }),
      "lib/a/define.js": 'import "./a.js";',
      "lib/a/a.js": defines("x-a"),
      "hidden.js": defines("x-h"),
    },
    { "x-a": "kit/a" },
  ],
  ["the main entry", { ...kit({ exports: "./dist/main.js" }), "dist/main.js": defines("x-a") }, { "x-a": "kit" }],
])("discovery takes %s", (_, files, want) => {
  expect(paths(read(files))).toEqual(want);
});

test.each([
  [
    "a define function",
    'export function defineKit(p = "x") { customElements.define(`${p}-a`, class extends HTMLElement {}) }',
    {},
    { kind: "call", export: "defineKit" },
  ],
  [
    "a definition under a condition",
    'export class A extends HTMLElement {} if (location.search) customElements.define("x-a", A);',
    {},
    { kind: "class", export: "A" },
  ],
  [
    "a static define",
    'export class A extends HTMLElement { static define(t = "x-a") { customElements.define(t, this) } }',
    {},
    { kind: "call", export: "A", method: "define" },
  ],
  [
    "a class that names its tag",
    'export class A extends HTMLElement { static tagName = "x-a" }',
    {},
    { kind: "class", export: "A" },
  ],
  ["a module that bundlers would drop", defines("x-a"), { sideEffects: false }, { kind: "class", export: "E" }],
  ["a module that is listed as having effects", defines("x-a"), { sideEffects: ["./index.js"] }, undefined],
])("the descriptor for %s", (_, code, fields, want) => {
  const { element } = read({ ...kit(fields), "index.js": code });
  expect([element.tag, element.define]).toEqual(["x-a", want]);
});

test("a dependency's elements belong to a package only if it merely re-exports them", () => {
  const beside = { "node_modules/other/index.js": defines("other-a") };
  expect(paths(read('"use strict"; export * from "other";', { beside }))).toEqual({ "other-a": "kit/index.js" });
  expect(read(`import "other"; ${defines("x-a")}`, { beside }).tags).toEqual(["x-a"]);
});

test("includes and excludes choose files, and a file without elements is an asset", () => {
  const files = {
    "a.js": defines("x-a"),
    "b.js": defines("x-b"),
    "demo/c.js": defines("x-c"),
    "dark theme.html": "<style></style>",
  };
  const found = read(files, { includes: ["**/*.js", "*.html", "*.htm"], excludes: ["b.js"] });
  expect([found.tags, found.assets.map(({ fileName }) => fileName)]).toEqual([["x-a", "x-c"], ["dark-theme"]]);
  expect(found.warnings).toEqual(['comps.yaml:1 "*.htm" matches no HTML or script file of "kit".']);
});

test("a package with nothing in it says so", () => {
  expect(read("export const a = 1;").warnings).toEqual([
    'comps.yaml:1 No custom element or behaviour was found in "kit".',
  ]);
});

test.each([
  ["pnpm's store", "node_modules/.pnpm/kit@1.0.0/node_modules"],
  ["a workspace", "packages/node_modules"],
])("a package in %s finds its own dependencies", (_, store) => {
  const home = store.startsWith("packages") ? "packages/kit" : `${store}/kit`;
  const project = new Project({
    [`${home}/package.json`]: { name: "kit" },
    [`${home}/a.js`]: 'import { Base } from "base"; customElements.define("x-a", class extends Base {});',
    [`${store}/base/index.js`]: "export class Base extends HTMLElement { size = 1 }",
  });
  project.symlink("node_modules/kit", project.path(home));
  expect(readInstalled(project.folder, "kit").element).toMatchObject({
    types: { size: "number" },
    import: { path: "kit/a.js" },
  });
});

test("a file outside every package belongs to its own folder, and nothing above that is listed", () => {
  const project = new Project({
    "node_modules/kit/x-a.html":
      '<link rel="import" href="../../shared/b.html"><script>Polymer({ is: "x-a", behaviors: [Sized] })</script>',
    "shared/b.html": "<script>window.Sized = { properties: { /** @type {Size} */ size: Number } }</script>",
  });
  const list = jest.spyOn(disk, "list");
  const { behaviors } = readInstalled(project.folder, "kit");
  expect(behaviors.map(({ source }) => source.file)).toEqual(["b.html"]);
  expect(new Set(list.mock.calls.flat())).toEqual(new Set([project.path("node_modules/kit")]));
  list.mockRestore();
});

test.each([
  ["is not read while nothing needs it", "HTMLElement", {}, false],
  ["is read for an element's base", "Base", { size: "number" }, true],
])("another package's mixin %s", (_, base, types, isRead) => {
  const spy = jest.spyOn(disk, "read");
  const { element } = read(
    `import { Sized } from "other"; const Base = Sized(HTMLElement); customElements.define("x-a", class extends ${base} {});`,
    { beside: { "node_modules/other/index.js": "export const Sized = (base) => class extends base { size = 1 };" } },
  );
  expect([element.types, spy.mock.calls.some(([file]) => file.endsWith("other/index.js"))]).toEqual([types, isRead]);
  spy.mockRestore();
});

test("leftovers of a dependency in a build's own node_modules don't hide the installed one", () => {
  const files = {
    "dist/a.js": 'import { Base } from "base"; customElements.define("x-a", class extends Base {});',
    "dist/node_modules/base/icon.svg": "<svg/>",
  };
  const beside = { "node_modules/base/index.js": "export class Base extends HTMLElement { size = 1 }" };
  expect(read(files, { beside })).toMatchObject({ element: { types: { size: "number" } }, warnings: [] });
});

test.each([
  ["is passed over if nothing exports it", { "./*": "./dist/*" }, [], false, "kit/a.js"],
  ["is entered if a pattern can export it", { "./*": "./*" }, [], true, "kit/dist/a.js"],
  ["is entered if `includes` names it", { "./*": "./dist/*" }, ["cdn/a.js", "dist/a.js"], true, "kit/a.js"],
])("the folder of a second build %s", (_, exports, includes, isEntered, path) => {
  const list = jest.spyOn(disk, "list").mockClear();
  const found = read({ ...kit({ exports }), "dist/a.js": defines("x-a"), "cdn/a.js": defines("x-a") }, { includes });
  expect(list.mock.calls.some(([folder]) => folder.endsWith("cdn"))).toBe(isEntered);
  expect(paths(found)).toEqual({ "x-a": path });
  list.mockRestore();
});
