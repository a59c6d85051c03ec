import { expect, test } from "@jest/globals";
import path from "node:path";
import { withFlatMapAsLoop } from "../../scripts/build/flat-map.mjs";

const resultOf = (code) => new Function(code)();

test.each([
  "[1, 2].flatMap((n, index, all) => [n, [index], all.length])",
  "[1, 2].flatMap((n) => (n > 1 ? n : []))\n  // why\n  .flatMap((n) => [n, n].flatMap((m) => [m, undefined]),)",
  "[...new Set([1, 1])].concat(3).flatMap(String).length",
  "({ a: undefined }).a?.b.flatMap((n) => n)",
  "[1, , 3].flatMap((n) => [n])",
])("a loop gives what the built-in method does for %s", (expression) => {
  const source = `return ${expression};`;
  const rewritten = withFlatMapAsLoop(source, path.resolve("src/analysis/a.ts"));
  expect(rewritten.includes(".flatMap(")).toBe(expression.includes("?."));
  expect(resultOf(rewritten)).toStrictEqual(resultOf(source));
});
