import { expect, test } from "@jest/globals";
import fc from "fast-check";
import ts from "typescript";
import { printType } from "../../src/model/type-ref.ts";
import { readClosureType } from "../../src/types/closure.ts";

const convert = (text: string) => printType(readClosureType(text));

test.each([
  ["?string", "string | null"],
  ["!Element|number=", "Element | number | undefined"],
  ["*", "unknown"],
  ["?", "unknown"],
  ["String", "string"],
  ["Object", "object"],
  ["Array", "unknown[]"],
  ["Array.<(string|number)>", "(string | number)[]"],
  ["Object<string, !Array<?>>", "Record<string, unknown[]>"],
  ["Map", "Map<unknown, unknown>"],
  ["CustomEvent", "CustomEvent<unknown>"],
  ["function", "Function"],
  [
    "?function(this:Element, string, number=, ...boolean): void",
    "((arg0: string, arg1?: number, ...rest: boolean[]) => void) | null",
  ],
  ["function(new:Date)", "(new () => Date)"],
  ["{a: number, b}", "{ a: number; b: unknown }"],
  ["(item: any) => 'a'", '((item: unknown) => "a")'],
  ["Polymer.Unheard", "unknown"],
  ["Array<Unheard>", "unknown[]"],
  ["string} */ escape(); /* {", "unknown"],
])("%s is %s", (given, want) => {
  expect(convert(given)).toBe(want);
});

const { type: closureType } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("string", "Number", "*", "Object", "Array", "Element", "Set", "Some.Name", "null", "'a'"),
    tie("type").map((inner) => `?(${inner})`),
    tie("type").map((inner) => `!Array<${inner}>`),
    fc.tuple(tie("type"), tie("type")).map(([a, b]) => `(${a}|${b})`),
    fc.tuple(tie("type"), tie("type")).map(([a, b]) => `{a: ${a}, b: ${b}}`),
    fc.tuple(tie("type"), tie("type")).map(([a, b]) => `(function(${a}=): ${b})`),
  ),
}));
const tokens = fc.constantFrom(
  ..."? ! * | & ( ) { } [ ] < > , : ; = => ... . function new string Array Object a ' \" ` / \n typeof".split(" "),
  " ",
);
const SETTINGS = { seed: 1, numRuns: 1500 };

test.each([
  ["a Closure type", closureType],
  ["any run of tokens", fc.array(tokens, { maxLength: 10 }).map((list) => list.join(""))],
  ["any text", fc.string({ unit: "binary" })],
])("%s gives exactly one TypeScript type", (_, texts) => {
  fc.assert(
    fc.property(texts, (text) => {
      const tree = ts.createSourceFile("a.ts", `type T = ${convert(text)};`, ts.ScriptTarget.Latest);
      expect([tree.parseDiagnostics.map(({ messageText }) => messageText), tree.statements.length]).toEqual([[], 1]);
    }),
    SETTINGS,
  );
});

test("reading a result again changes nothing, and `!` changes nothing", () => {
  fc.assert(
    fc.property(closureType, (text) => {
      expect([convert(convert(text)), convert(`!(${text})`)]).toEqual([convert(text), convert(text)]);
    }),
    SETTINGS,
  );
});
