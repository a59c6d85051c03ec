import { expect, test } from "@jest/globals";
import fc from "fast-check";
import prettier from "prettier";
import { formatText } from "../../src/emit/format-text.ts";
import { layOut } from "../../src/emit/layout.ts";
import { renderDrafts } from "../../src/emit/render.ts";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { inspect } from "../../src/operations/inspect.ts";

const { array, constantFrom, integer, oneof, tuple } = fc;
const text = (strings, ...parts) => tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const list = (item, separator, maxLength = 4) =>
  array(item, { minLength: 1, maxLength }).map((all) => all.join(separator));

const name = integer({ min: 1, max: 30 }).map((length) => "aB_$".repeat(8).slice(0, length));
const string = oneof(
  text`"${name}"`,
  text`"${name}/${name}-${name}"`,
  constantFrom(`"it's"`, `'a'`, '"é"', '"\\""', '""'),
);
const key = oneof(name, text`"${name}-a"`, text`"${name}"`, constantFrom("get", "readonly", '"1"'));
const { type } = fc.letrec((tie) => ({
  type: list(tie("one"), " | ", 3),
  one: oneof(
    { maxDepth: 2 },
    name,
    string,
    text`${name}[]`,
    text`${name}["a"]`,
    text`${name}<${list(tie("type"), ", ", 2)}>`,
    text`{ ${list(text`${name}: ${tie("type")}`, "; ", 2)} }`,
    text`(() => ${name})`,
  ),
}));
const comment = constantFrom("", "", "\n", "\n\n", "/** A. */\n", "/**\n * A.\n *\n *   b\n */\n", "// A.\n");
const members = (prefix) =>
  array(
    oneof(
      text`${comment}  ${prefix}get ${key}(): ${type};\n`,
      text`${comment}  ${prefix}set ${key}(value: ${type});\n`,
      text`${comment}  ${prefix}${key}(${name}: ${type}, b?: ${name}): ${type};\n`,
      text`${comment}  ${prefix}readonly ${key}: ${type};\n`,
    ),
    { maxLength: 3 },
  ).map((all) => all.join(""));
const value = oneof(string, constantFrom("true"), text`[${list(string, ", ")}]`);
const object = (inner) => text`{ ${list(text`${key}: ${inner}`, ", ")} }`;
const decorator = text`@${name}(${oneof(constantFrom(""), text`${string}, `)}${object(oneof(value, object(value)))})\n`;
const statement = oneof(
  text`import ${constantFrom("", "type ")}{ ${list(oneof(name, text`${name} as b`), ", ")} } from ${string};\n`,
  text`${constantFrom("import", "import * as a from", "import type A from", "export * from")} ${string};\n`,
  text`export interface ${name}${oneof(constantFrom(""), text` extends ${list(name, ", ")}`)} {\n${members(constantFrom(""))}}\n`,
  text`${list(decorator, "", 2)}export abstract class ${name} extends ${name}<${type}> {\n${members(constantFrom("abstract "))}\n}\n`,
  text`export abstract class ${name} extends ${name}<${name}, ${list(oneof(name, text`Omit<${name}, ${type}>`), " & ", 2)}> {\n${members(constantFrom("abstract "))}}\n`,
  text`export const ${name}: ${name}<${name}> = (${name} as never)[${string}];\n`,
  text`declare global {\n  interface HTMLElementTagNameMap {\n    "x-${name}": ${name};\n  }\n}\n`,
);
const options = fc.record(
  {
    printWidth: integer({ min: 30, max: 140 }),
    singleQuote: fc.boolean(),
    trailingComma: constantFrom("all", "es5", "none"),
  },
  { requiredKeys: [] },
);

const outcome = (formatting) => formatting.catch(({ message }) => message);

test("any declarations come out as prettier prints them", async () => {
  await fc.assert(
    fc.asyncProperty(list(text`${comment}${statement}`, "", 3), options, async (source, chosen) => {
      const all = { ...chosen, parser: "babel-ts" };
      expect(await outcome(formatText(source, all))).toBe(await outcome(prettier.format(source, all)));
    }),
    { seed: 18, numRuns: Number(process.env.LAYOUT_RUNS ?? 200) },
  );
});

test("a file that doesn't parse costs no other file of its batch its result", async () => {
  const sources = ["export interface A {\n  a: (1);\n}\n", "export interface A {\n  b: (;\n}\n"];
  const [good, bad] = await Promise.all(sources.map((each) => outcome(formatText(each, { parser: "babel-ts" }))));
  expect(good).toBe("export interface A {\n  a: 1;\n}\n");
  expect(bad).toMatch(/\(2:7\)/);
});

test("real wrappers come out as prettier prints them, and prettier gets few of their lines", async () => {
  const { library } = await inspect({ cwd: OWN_ROOT });
  const drafts = await renderDrafts(library, { outDir: `${OWN_ROOT}/out`, projectDir: OWN_ROOT });
  const scripts = drafts.filter(({ path }) => path.endsWith(".ts"));
  for (const { text: source } of scripts) {
    expect(await formatText(source, { parser: "babel-ts" })).toBe(
      await prettier.format(source, { parser: "babel-ts" }),
    );
  }
  const parts = scripts.flatMap((draft) => layOut(draft.text, { parser: "babel-ts" }) ?? [undefined]);
  expect(parts).not.toContain(undefined);
  expect(parts.filter((part) => typeof part !== "string").length / parts.length).toBeLessThan(0.15);
});

test.each([
  ["a function", "export function a() {\n  return 1;\n}\n", {}],
  ["a member on several lines", "export interface A {\n  a: {\n    b: 1;\n  };\n}\n", {}],
  ["a line that prettier must leave", "// prettier-ignore\nimport {a} from 'a';\n", {}],
  ["any file without semicolons", 'import "a";\n', { semi: false }],
  ["any file with tabs", 'import "a";\n', { useTabs: true }],
])("prettier gets the whole of %s", (_, source, chosen) => {
  expect(layOut(source, { parser: "babel-ts", ...chosen })).toBeUndefined();
});
