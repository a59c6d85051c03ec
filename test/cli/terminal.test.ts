import { expect, test } from "@jest/globals";
import fc from "fast-check";
import path from "node:path";
import { formatAnnotation, formatDiagnostic } from "../../src/cli/terminal.ts";
import { warning } from "../../src/diagnostics/diagnostic.ts";
import { plainJson, plainText } from "../../src/diagnostics/plain-text.ts";

const RUNS = { seed: 7, numRuns: 500 };
const unit = fc.constantFrom(
  ..."a é : :: # ## [ vso[ % %0A , \\".split(" "),
  " ",
  "\n",
  "\r",
  "\x1b",
  "\x07",
  "\x9b",
  "\u2028",
  "\u202e",
  "\u00a0",
);
const hostile = fc.string({ unit });
const COMMANDS = /^\s*::|##\w*\[|[^\P{Cc}\n]|[\u2028\u202e]/mu;

test.each([
  ["größe::after #1 ✓", "größe::after #1 ✓"],
  ["\x1b[31mred", "\\u001b[31mred"],
  ["a\rb", "a\\u000db"],
  ["  ::add-mask::x", "  \\u003a:add-mask::x"],
  ["see ##[error]", "see #\\u0023[error]"],
])("%j is shown as %s", (given, want) => {
  expect(plainText(given)).toBe(want);
});

test("a message has one line at the margin, and nothing to obey", () => {
  const holds = fc.property(hostile, hostile, hostile, (file, message, remedy) => {
    const text = formatDiagnostic(
      warning({ file: path.resolve(`a${file}`), line: 1 }, message, remedy),
      (_, each) => each,
    );
    expect(text).not.toMatch(COMMANDS);
    expect(text.split("\n").filter((line) => !line.startsWith("  "))).toHaveLength(1);
  });
  fc.assert(holds, RUNS);
});

test("an annotation is one command with the same four properties, whatever its text", () => {
  const holds = fc.property(hostile, hostile, (file, message) => {
    const text = formatAnnotation(
      warning({ file: path.resolve(`a${file}`), line: 3, column: 4 }, message, "Fix it."),
      process.cwd(),
    );
    expect(text).toMatch(/^::warning file=[^,:\n]+,line=3,col=4,title=wrapsmith::.*%0AFix it\.$/);
    expect(text.slice(2)).not.toMatch(COMMANDS);
  });
  fc.assert(holds, RUNS);
});

test("JSON keeps its value and has nothing to obey", () => {
  const holds = fc.property(fc.dictionary(hostile, hostile, { noNullPrototype: true }), (value) => {
    expect(JSON.parse(plainJson(value))).toEqual(value);
    expect(plainJson(value)).not.toMatch(COMMANDS);
  });
  fc.assert(holds, RUNS);
});
