import { describe, expect, test } from "@jest/globals";
import { plainElement, read } from "./read.ts";

const CLASS = "class extends HTMLElement { open = false }";
const manifestOf = (declaration: object) => ({
  "package.json": { name: "kit", version: "1.0.0", type: "module", customElements: "custom-elements.json" },
  "custom-elements.json": {
    schemaVersion: "2.1.0",
    modules: [
      {
        kind: "javascript-module",
        path: "index.js",
        declarations: [{ kind: "class", name: "XY", customElement: true, ...declaration }],
      },
    ],
  },
});
const ACCESSOR = "{ get() {}, set(value) {} }";

test.each([
  [
    "a definition that nothing reaches",
    `${plainElement("")}\nfunction later() { customElements.define("x-z", ${CLASS}); }`,
    /is not reached by importing the package, so <x-z> has no wrapper/,
  ],
  [
    "a definition behind an endless loop",
    `${plainElement("")}\n(() => { for (let i = 0; i >= 0; ) i++; customElements.define("x-z", ${CLASS}); })();`,
    /<x-z> has no wrapper|Evaluation stopped/,
  ],
  [
    "a tag from run-time data",
    `${plainElement("")}\ncustomElements.define(location.hash, ${CLASS});`,
    /The tag in .* can't be told without running the code/,
  ],
  [
    "attributes from run-time data",
    plainElement("open = false; static get observedAttributes() { return JSON.parse(document.title); }"),
    /The `observedAttributes` of <x-y> can't be told/,
  ],
  [
    "a tag that only the typings have",
    {
      "index.js": plainElement(""),
      "index.d.ts": 'export {}; declare global { interface HTMLElementTagNameMap { "x-z": HTMLElement } }',
    },
    /<x-z> is in the typings of "kit"/,
  ],
  [
    "a tag that only the manifest has",
    { "index.js": plainElement(""), ...manifestOf({ name: "XZ", tagName: "x-z" }) },
    /<x-z> is in the manifest of "kit"/,
  ],
  [
    "a member that only the typings have",
    { "index.js": plainElement("a = 1"), "index.d.ts": "export class XY extends HTMLElement { a: 1; go(): void }" },
    /The typings give <x-y> `go`/,
  ],
  [
    "a member that only the manifest has",
    { "index.js": plainElement("a = 1"), ...manifestOf({ tagName: "x-y", members: [{ kind: "field", name: "b" }] }) },
    /The manifest gives <x-y> `b`/,
  ],
  [
    "accessors that a helper adds on connecting",
    plainElement(
      "a = 1; connectedCallback() { this.start(); } start() { decorate(1, this); }",
      `const decorate = (count, host) => { for (const name of names()) Object.defineProperty(host, name, ${ACCESSOR}); };`,
    ),
    /<x-y> gets more properties here when it is connected/,
  ],
])("a warning tells of %s", (_, given, want) => {
  expect(read(given).warnings).toContainEqual(expect.stringMatching(want));
});

test.each([
  [
    "a helper for the app's own elements",
    `${plainElement("")}\nexport const define = (t, c) => customElements.define(t, c);`,
  ],
  [
    "a private member of the typings",
    { "index.js": plainElement("a = 1"), "index.d.ts": "export class XY extends HTMLElement { a: 1; private go }" },
  ],
  [
    "an accessor on another object",
    plainElement(`a = 1; connectedCallback() { Object.defineProperty(this.firstChild, "b", ${ACCESSOR}); }`),
  ],
  [
    "a known property that is defined again",
    plainElement(`a = 1; connectedCallback() { Object.defineProperty(this, "a", ${ACCESSOR}); }`),
  ],
])("no warning for %s", (_, given) => {
  expect(read(given).warnings).toEqual([]);
});

describe("descriptors that load", () => {
  const element = (tag: string) => `customElements.define("${tag}", ${CLASS});`;
  const packageOf = (fields: object) => ({
    "package.json": { name: "kit", version: "1.0.0", type: "module", ...fields },
  });

  test("a build is taken over sources that need the vendor's loaders", () => {
    const { element: found } = read({
      ...packageOf({ main: "dist/kit.min.js" }),
      "dist/kit.min.js": element("x-y"),
      "src/index.js": `import "~/styles.scss"; ${element("x-y")}`,
    });
    expect(found.import.path).toMatch(/^kit(\/dist\/kit\.min\.js)?$/);
  });

  test("two files that define one tag give wrappers that can be imported together", () => {
    const { elements } = read({ "all.js": element("x-a") + element("x-b"), "a.js": element("x-a") });
    expect(elements.map((each) => each.import.path)).toEqual(["kit/all.js", "kit/all.js"]);
  });

  test("an element that bundlers refuse is left out, with a notice", () => {
    const { tags, warnings } = read({
      "a.js": element("x-a"),
      "b.js": `import sheet from "./b.css" with { type: "css" }; ${element("x-b")}`,
      "b.css": "",
    });
    expect([tags, warnings]).toEqual([["x-a"], [expect.stringMatching(/Bundlers refuse .* <x-b>/)]]);
  });

  test("a call that needs the app's argument is never invented", () => {
    const { element: found, warnings } = read(
      `export function register(api) { const client = new URL(api); customElements.define("x-y", class extends HTMLElement { url = api }); }`,
    );
    expect([found.define, found.definedByApp !== undefined]).toEqual([undefined, true]);
    expect(warnings).toEqual([expect.stringMatching(/register\(\) of "kit" needs an argument that only your app has/)]);
  });

  test("every class of a namespace is registered under the tag that is derived from its name", () => {
    const { tags } = read({
      "blocks.js": `export class FileList extends HTMLElement {}\nexport class DropArea extends HTMLElement {}`,
      "index.js": `import * as blocks from "./blocks.js";
        for (const name in blocks) customElements.define("x" + name.replace(/[A-Z]/g, (c) => "-" + c.toLowerCase()), blocks[name]);`,
    });
    expect(tags).toEqual(["x-drop-area", "x-file-list"]);
  });

  test.each([
    ["the object form of browser", { main: "node.js", browser: { "./node.js": "./web.js" } }],
    ["the module condition", { exports: { module: "./web.js", default: "./node.js" } }],
    ["null in an exports pattern", { exports: { "./*": "./*.js", "./node": null } }],
  ])("resolving follows %s", (_, fields) => {
    expect(read({ ...packageOf(fields), "node.js": element("x-node"), "web.js": element("x-web") }).tags).toEqual([
      "x-web",
    ]);
  });

  test("resolving follows typesVersions", () => {
    const { types } = read({
      ...packageOf({ main: "index.js", types: "index.d.ts", typesVersions: { "*": { "*": ["types/*"] } } }),
      "index.js": plainElement("size"),
      "types/index.d.ts": 'export class XY extends HTMLElement { size: "s" | "m" }',
    }).element;
    expect(types).toEqual({ size: '"s" | "m"' });
  });

  test("demo pages and fixtures are not wrapped", () => {
    const page = (tag: string) => `<script>${element(tag)}</script>`;
    const files = { "x-y.html": page("x-y"), "demo-page.html": page("x-demo"), "fixtures/a.js": element("x-fixture") };
    expect(read(files).tags).toEqual(["x-y"]);
  });
});
