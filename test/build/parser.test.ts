import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { parserFile } from "../../scripts/build/compiler.mjs";
import { OWN_ROOT } from "../../src/files/own-package.ts";

let bundled;
beforeAll(async () => {
  bundled = await import(pathToFileURL(await parserFile()).href);
});

/** All that the reader can see of a tree: each node's kind, place, flags and text, and the syntax errors. */
function outline(parser, file, text) {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const tree = parser.createSourceFile(file, text, options);
  const lines = tree.parseDiagnostics.map(({ code, start, length }) => `error ${code} ${start} ${length}`);
  const visit = (node) => {
    lines.push(`${node.kind} ${node.pos} ${node.end} ${node.flags} ${node.text} ${node.rawText} ${node.multiLine}`);
    parser.forEachChild(node, visit);
  };
  parser.forEachChild(tree, visit);
  return lines.join("\n");
}

const isAlike = (file, text) => outline(bundled, file, text) === outline(ts, file, text);

test("the bundled parser reads published code as the compiler does", () => {
  const files = ["@polymer/polymer/lib", "lit-html", "preact/dist", "rxjs/src/internal/observable"].flatMap((name) => {
    const folder = path.join(OWN_ROOT, "node_modules", name);
    const scripts = fs.readdirSync(folder, { recursive: true }).filter((file) => /\.(m?js|ts)$/.test(file));
    return scripts.map((file) => path.join(folder, file));
  });
  expect(files.length).toBeGreaterThan(200);
  expect(files.filter((file) => !isAlike(file, fs.readFileSync(file, "utf8")))).toEqual([]);
});

test.each([
  ["a top-level await that looks like a call", "export const a = await (b); const c = [await [d]];"],
  ["a comment that ends a statement", "a /* \n */ b; function f() { return /* \u2028 */ 1 }"],
  ["a comment that never ends", "a; /* b \n * /"],
  ["names with underscores, escapes and other letters", "__proto__.___a; a\\u0062c; naïve; a𐐀b; class A { #__b }"],
  ["a string of 20 MB", `"${"a".repeat(20e6)}"`],
])("it reads %s alike", (_, text) => {
  expect(isAlike("a.js", text)).toBe(true);
});

test("it reads any sequence of pieces alike, valid or not", () => {
  const pieces = [
    ..."\"'`\\{}()[]<>;.=/*$_#@a1é \t\n\r\u2028",
    ..."/* */ // ${ \r\n \\u0061 await export async x".split(" "),
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((each) => each.join(""));
  const files = fc.constantFrom("a.js", "a.ts", "a.tsx");
  fc.assert(
    fc.property(files, fc.constantFrom("", "export {};"), texts, (file, head, text) => isAlike(file, head + text)),
    {
      numRuns: 10_000,
      seed: 1,
    },
  );
});
