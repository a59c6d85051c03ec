import { describe, expect, test } from "@jest/globals";
import { plainElement, read } from "./read.ts";

const defining = (code: string) =>
  `const define = (tag) => customElements.define(tag, class extends HTMLElement {});\n${code}`;

test.each([
  ["concatenation and templates", 'const p = "x"; define(p + "-" + `${p}${1 + 1}`)', ["x-x2"]],
  [
    "a hand-written test for a plain object",
    'const text = {}.toString, code = text.toString; const plain = (v) => text.call(v) === "[object Object]" && code.call(v.constructor) === code.call(Object); define(`x-${[{}, [], null, new (class {})()].map(plain).join("-")}`)',
    ["x-true-false-false-false"],
  ],
  [
    "a built-in that a polyfill replaces",
    'delete Array.prototype.forEach; Array.prototype.forEach = () => {}; ["x-a"].forEach(define)',
    ["x-a"],
  ],
  ["what a built-in lacks", 'define(Number.state ? "x-a" : "x-b")', ["x-b"]],
  ["for…of", 'for (const n of ["a", "b"]) define(`x-${n}`)', ["x-a", "x-b"]],
  [
    "a counted loop with continue",
    'for (let i = 0; i < 3; i++) { if (i == 1) continue; define("x-" + i) }',
    ["x-0", "x-2"],
  ],
  [
    "closures keep their round",
    'const f = []; for (let i = 0; i < 2; i++) f.push(() => define("x-" + i)); f.forEach((g) => g())',
    ["x-0", "x-1"],
  ],
  ["for…in over a spread", 'for (var k in { ...{ "x-a": 1 }, ["x-" + "b"]: 2 }) define(k)', ["x-a", "x-b"]],
  [
    "entries, map and filter",
    'Object.entries({ a: 1, b: 0 }).filter(([, on]) => on).map(([n]) => "x-" + n).forEach(define)',
    ["x-a"],
  ],
  [
    "destructuring",
    'const { a = "x-a", ...rest } = { b: "x-b" }; let c; [, c] = [0, rest.b]; define(a); define(c)',
    ["x-a", "x-b"],
  ],
  ["an IIFE's argument", '(function (root, name) { root.Kit = { name } })(window, "x-a"); define(Kit.name)', ["x-a"]],
  ["a var that is assigned before it is declared", 'function f() { t = "x-a"; return t; var t } define(f())', ["x-a"]],
  [
    "a name made by a regular expression",
    'class MyThing {} define(MyThing.name.replace(/\\B[A-Z]/g, (c) => "-" + c).toLowerCase())',
    ["my-thing"],
  ],
  [
    "a switch that falls through",
    'switch ("a") { case "a": define("x-a"); case "b": define("x-b"); break; default: define("x-c") }',
    ["x-a", "x-b"],
  ],
  ["a false condition", 'if (1 > 2) define("x-a"); else define("x-b")', ["x-b"]],
  ["both sides of an unknown condition", 'if (navigator.onLine) define("x-a"); else define("x-b")', ["x-a", "x-b"]],
  ["a default beside an unknown setting", 'define(document.body.dataset.tag || "x-a")', ["x-a"]],
  ["a caught throw", 'try { throw "x-a" } catch (tag) { define(tag) } finally { define("x-b") }', ["x-a", "x-b"]],
  [
    "a labelled break",
    'outer: for (const a of "ab") for (const b of "cd") { define(`${a}-${b}`); if (b == "d") break outer }',
    ["a-c", "a-d"],
  ],
  ["maps and sets", 'for (const [k] of new Map([...new Set(["x-a", "x-a"])].map((k) => [k, 1]))) define(k)', ["x-a"]],
  ["promises and await", '(async () => define(await Promise.resolve("x").then((p) => p + "-a")))()', ["x-a"]],
  ["a generator", 'function* tags() { yield "x-a"; yield* ["x-b"] } for (const t of tags()) define(t)', ["x-a", "x-b"]],
  [
    "call, apply and bind",
    'function f(s) { define(this.p + s) } const o = { p: "x-" }; f.call(o, "a"); f.apply(o, ["b"]); f.bind(o, "c")()',
    ["x-a", "x-b", "x-c"],
  ],
  [
    "a callback that the platform calls",
    'addEventListener("load", () => customElements.define("x-a", class extends HTMLElement {}))',
    ["x-a"],
  ],
  [
    "a polyfill that replaces the registry",
    'customElements.define = () => {}; window.HTMLElement = function () {}; define("x-a")',
    ["x-a"],
  ],
  ["a function that nobody calls", 'function later() { define("x-b") } define("x-a")', ["x-a"]],
])("tags from %s", (_, code, want) => {
  expect(read(defining(code))).toMatchObject({ tags: want, warnings: [] });
});

describe("modules", () => {
  test("follows re-exports, namespaces, JSON and CommonJS", () => {
    const { tags } = read({
      "index.js": defining(
        'import * as all from "./all.js"; import data from "./tags.json"; import old from "./old.cjs"; [all.renamed, all.inner.a, data[0], old.tag].forEach(define)',
      ),
      "all.js": 'export * from "./more.js"; export * as inner from "./names.js";',
      "more.js": 'export { default as renamed } from "./names.js";',
      "names.js": 'export default "x-d"; export const a = "x-a";',
      "tags.json": ["x-j"],
      "old.cjs": 'module.exports = { tag: "x-c" };',
    });
    expect(tags).toEqual(["x-a", "x-c", "x-d", "x-j"]);
  });

  test("takes a base class from the registry, also when another package defines it", () => {
    const beside = {
      "node_modules/base/index.js": 'customElements.define("base-one", class extends HTMLElement { size = 1 })',
    };
    const { tags, element } = read(
      'import "base"; customElements.define("x-y", class extends customElements.get("base-one") {})',
      { beside },
    );
    expect([tags, element.types]).toEqual([["x-y"], { size: "number" }]);
  });

  test("reads a class that was compiled to ES5 inside a UMD wrapper", () => {
    const { element } =
      read(`(function (root, make) { typeof exports === "object" ? make(exports) : make(root) })(this, function (out) {
      function XY() { var self = Reflect.construct(HTMLElement, [], this.constructor); self.count = 0; return self }
      XY.prototype = Object.create(HTMLElement.prototype, { constructor: { value: XY } });
      XY.prototype.reset = function () {};
      Object.defineProperty(XY, "observedAttributes", { get: function () { return ["count"] } });
      customElements.define("x-y", (out.XY = XY));
    })`);
    expect(element).toMatchObject({
      types: { count: "number" },
      methods: { reset: "(): void" },
      attributes: ["count"],
    });
  });
});

describe("what can't be told is a warning with its place", () => {
  test.each([
    [
      "a tag",
      "\ncustomElements.define(location.hash, class extends HTMLElement {})",
      /^index.js:2 The tag in `customElements.define/,
    ],
    [
      "an invalid tag",
      'customElements.define("../x-y", class extends HTMLElement {})',
      /^index.js:1 "..\/x-y" is not a valid/,
    ],
    ["a class", 'customElements.define("x-y", window.make())', /^index.js:1 The class of <x-y>/],
    [
      "a base",
      'import { Base } from "absent";\ncustomElements.define("x-y", class extends Base {})',
      /^index.js:2 <x-y> is made from `Base`/,
    ],
    ["a missing file", plainElement("", 'import "./gone.js";'), /^index.js:1 ".\/gone.js" doesn't exist/],
  ])("%s", (_, code, want) => {
    expect(read(code).warnings[0]).toMatch(want);
  });

  test("an unknown mixin keeps the members of its base", () => {
    const { element, warnings } = read(
      'import { Mix } from "absent"; class A extends HTMLElement { a = 1 } customElements.define("x-y", class extends Mix(A) { b = 2 })',
    );
    expect([element.types, warnings]).toEqual([{ a: "number", b: "number" }, [expect.stringContaining("`Mix(A)`")]]);
  });

  test("a file with a syntax error is skipped, and the rest is read", () => {
    const { tags, warnings } = read({ "index.js": plainElement(""), "broken.js": "\nclass {{" });
    expect([tags, warnings]).toEqual([["x-y"], [expect.stringMatching(/^broken.js:2 Syntax error/)]]);
  });
});

describe("code that would never end", () => {
  test.each([
    ["an endless loop", "while (true) {}"],
    ["endless recursion", "(function f() { f() })()"],
    ["recursion that doubles", "(function f(n) { if (n) { f(n - 1); f(n - 1) } })(60)"],
    ["a getter that reads itself", "({ get a() { return this.a } }).a"],
    ["an array that doubles", "for (let a = [1]; true; ) a = a.concat(a)"],
    ["a string that doubles", 'for (let s = "a"; true; ) s += s'],
  ])("%s is one warning", (_, code) => {
    const { tags, warnings } = read(plainElement("", `${code};`));
    expect([tags, warnings]).toEqual([["x-y"], [expect.stringMatching(/^index.js:1 Evaluation stopped at its limit/)]]);
  });

  test.each([
    ["a pattern that backtracks", '/(a+)+$/.test("a".repeat(60) + "!")'],
    ["a huge string", '"a".repeat(5e8).length'],
    ["a huge array", "new Array(4e9).fill(0); [][4e9] = 1"],
    ["a prototype cycle", "const a = {}; Object.setPrototypeOf(a, Object.create(a)); a.b"],
    [
      "recursion under an unknown condition",
      "(function f(n) { if (n.next) { f(n.left); f(n.right) } })(document.body)",
    ],
  ])("%s is passed over", (_, code) => {
    expect(read(plainElement("", `${code};`))).toMatchObject({ tags: ["x-y"], warnings: [] });
  });

  test("an import cycle ends", () => {
    const files = {
      "index.js": plainElement("", 'import { b } from "./b.js"; export * from "./b.js"; b;'),
      "b.js": 'export { b } from "./index.js"; export * from "./index.js"; import "./index.js";',
    };
    expect(read(files).tags).toEqual(["x-y"]);
  });

  test.each([
    ["deep.js", `x = ${"[".repeat(50_000)}${"]".repeat(50_000)}`],
    ["deep.html", "<div>".repeat(2000)],
  ])("%s is too deeply nested", (name, text) => {
    const { tags, warnings } = read({ "index.js": plainElement(""), [name]: text });
    expect([tags, warnings]).toEqual([["x-y"], [`${name}:1 The file is nested too deeply to parse.`]]);
  });

  test("a file above the size limit is refused unread", () => {
    const { warnings } = read({ "index.js": plainElement(""), "huge.js": new Uint8Array(33 * 1024 * 1024) });
    expect(warnings).toEqual(["huge.js:1 The file is larger than the limit of 32 MB."]);
  });
});

test("third-party code reaches nothing of the host", () => {
  const attempts = [
    "globalThis.reached = 1",
    "Object.prototype.reached = 1",
    '"".constructor.constructor("globalThis.reached = 1")()',
    'eval("globalThis.reached = 1")',
    "process.env.reached = 1",
  ];
  expect(read(plainElement("", attempts.join(";\n"))).tags).toEqual(["x-y"]);
  expect(["reached" in globalThis, "reached" in {}, process.env.reached]).toEqual([false, false, undefined]);
});
