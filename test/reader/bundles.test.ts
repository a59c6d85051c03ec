import { expect, test } from "@jest/globals";
import { read } from "./read.ts";

const DEFINE = 'customElements.define("x-y", class extends HTMLElement { size = 1 })';
const THROW = '(() => { throw new Error("unsupported") })()';

/** The first file is the entry. */
const webpack = (...files: string[]) => `(() => {
  var files = [${files.map((code) => `(module, exports, load) => { ${code} }`)}], cache = {};
  function load(id) {
    if (cache[id]) return cache[id].exports;
    var module = (cache[id] = { exports: {} });
    return files[id](module, module.exports, load), module.exports;
  }
  load(0);
})()`;
const library = (code: string) => `window.Kit = (function () { var icons = "${"-".repeat(20_000)}"; ${code} })()`;
const chain = Array.from({ length: 140 }, (_, index) => `load(${index + 1})`);

test.each([
  ["a bundled file that throws", webpack(`load(1); ${DEFINE}`, THROW)],
  ["a long chain of bundled files", webpack(...chain, DEFINE)],
  ["files that are loaded under an unknown condition", webpack("if (navigator.onLine) load(1)", "load(2)", DEFINE)],
  ["a statement that throws in a library's wrapper", library(`${THROW}; ${DEFINE}`)],
  ["a throw among the operands of a return", library(`return ${THROW}, ${DEFINE}, {}`)],
  ["a throw among joined statements", `${THROW}, ${DEFINE}`],
  ["a throw among joined declarations", `const a = ${THROW}, b = ${DEFINE}`],
  [
    "a table that takes long to compute",
    library(`var table = (() => { for (let i = 0; i < 1e9; i++); })(); ${DEFINE}`),
  ],
])("an element is found after %s", (_, code) => {
  expect(read(code)).toMatchObject({ tags: ["x-y"], element: { types: { size: "number" } }, warnings: [] });
});

test("a statement of a bundle that never ends is reported at its own line", () => {
  expect(read(library(`\n\nwhile (true);\n${DEFINE}`))).toMatchObject({
    tags: ["x-y"],
    warnings: [expect.stringMatching(/^index.js:3 Evaluation stopped/)],
  });
});

test("a library's wrapper returns its value", () => {
  const code = `${library('if (1 > 2) return { tag: "x-a" }; return 0, { tag: "x-b" }')};
    customElements.define(Kit.tag, class extends HTMLElement {})`;
  expect(read(code).tags).toEqual(["x-b"]);
});
