import { expect, test } from "@jest/globals";
import fc from "fast-check";
import ts from "typescript";
import { printType } from "../../src/model/type-ref.ts";
import { inspect } from "../../src/operations/inspect.ts";
import { namedTag } from "../../src/types/comment-types.ts";
import { Project } from "../support/project.ts";

const SEED = 1;

/** The type of each property of an element whose comments have the given types, below the given typedefs. */
async function typesOf(typedefs: string, types: readonly string[]): Promise<string[]> {
  const fields = types.map((type, index) => `/** @type {${type}} */ p${index};`).join("\n");
  const code = `${typedefs}\ncustomElements.define("x-y", class extends HTMLElement {\n${fields}\n});`;
  const { library } = await inspect({ cwd: new Project({ "x-y.js": code }).folder, packages: ["x-y.js"] });
  const byName = new Map(library.elements[0]!.properties.map(({ name, type }) => [name, printType(type)]));
  return types.map((_, index) => byName.get(`p${index}`)!);
}

const TYPEDEFS = ["First", "Second", "Third"];

const typeFrom = (leaves: readonly string[]) =>
  fc.letrec<{ type: string }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      tie("type").map((inner) => `?(${inner})`),
      tie("type").map((inner) => `Array<${inner}>`),
      fc.tuple(tie("type"), tie("type")).map(([a, b]) => `(${a}|${b})`),
      fc.tuple(tie("type"), tie("type")).map(([a, b]) => `{a: ${a}, b: ${b}}`),
      fc.tuple(tie("type"), tie("type")).map(([a, b]) => `(function(${a}): ${b})`),
    ),
  })).type;

test("a typedef, in JSDoc's form or Closure's, means what its type would mean in its place", async () => {
  const types = fc.sample(typeFrom(["string", "number", "Element", "*"]), { seed: SEED, numRuns: 100 });
  const typedefs = types.map((type, n) => `/** @typedef {${type}} J${n} */\n/** @typedef {${type}} */\nlet C${n};`);
  const named = (prefix: string) => types.map((_, index) => `Array<${prefix}${index}>`);
  const written = await typesOf(
    "",
    types.map((type) => `Array<${type}>`),
  );
  expect(new Set(written).size).toBeGreaterThan(40);
  expect(await typesOf(typedefs.join("\n"), [...named("J"), ...named("C")])).toEqual([...written, ...written]);
});

test("typedefs that name each other, with members of any name, give one type that names none of them", async () => {
  const type = typeFrom(["string", ...TYPEDEFS]);
  const member = fc.tuple(type, fc.string({ unit: fc.constantFrom(..."ab[]=.-'\"\\`;:}(é") }));
  const typedef = fc.tuple(type, fc.array(member, { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(fc.tuple(typedef, typedef, typedef), async (definitions) => {
      const comments = definitions.map(([own, members], index) => {
        const lines = members.map(([of, name]) => ` * @property {${of}} ${name}\n`);
        return `/**\n * @typedef {${own}} ${TYPEDEFS[index]}\n${lines.join("")} */`;
      });
      for (const printed of await typesOf(comments.join("\n"), TYPEDEFS)) {
        const tree = ts.createSourceFile("a.ts", `type T = ${printed};`, ts.ScriptTarget.Latest);
        const { parseDiagnostics } = tree as { parseDiagnostics?: unknown };
        expect([parseDiagnostics, tree.statements.length]).toEqual([[], 1]);
        expect(printed).not.toMatch(/First|Second|Third|\bany\b/);
      }
    }),
    { seed: SEED, numRuns: 100 },
  );
});

test("a tag's name, default and prose come apart as they were put together", () => {
  const word = fc.stringMatching(/^[a-z][\w.]{0,8}$/);
  const prose = fc.array(word, { maxLength: 4 }).map((words) => words.join(" "));
  const separator = fc.constantFrom(" ", " - ", "  – ", "\n");
  fc.assert(
    fc.property(word, fc.constantFrom("1", "[]", '"a b"', "x=y"), separator, prose, (name, value, gap, description) => {
      const read = (head: string) => namedTag(head + gap + description);
      expect([read(name), read(`[${name}]`), read(`[${name}=${value}]`)]).toEqual([
        { name, optional: false, description },
        { name, optional: true, description },
        { name, optional: true, default: value, description },
      ]);
    }),
    { seed: SEED, numRuns: 500 },
  );
});
