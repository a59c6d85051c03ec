import { expect, test } from "@jest/globals";
import fc from "fast-check";
import path from "node:path";
import vm from "node:vm";
import ts from "typescript";
import {
  camelCase,
  compareText,
  dashCase,
  isIdentifier,
  isPropertyName,
  isTagName,
  pascalCase,
  propertyKey,
} from "../../src/model/names.ts";

const SEEDED = { seed: 20_150_529, numRuns: 1000 };

const awkwardPiece = fc.constantFrom(
  ...["-", "_", ".", "$", " ", "/", "\\", "..", '"', "'", "`", "\n", "\u2028", "\u200d", "\ud800", "*/", "0", "9"],
  ...["a", "x", "B", "é", "ß", "ŉ", "ǆ", "·", "\u0301", "日", "𝒳", "😀"],
  ...["class", "new", "await", "let", "enum", "constructor", "__proto__", "get", "static"],
);
const anyText = fc.oneof(fc.string({ unit: awkwardPiece, maxLength: 4 }), fc.string({ unit: "binary", maxLength: 6 }));
const word = fc.stringMatching(/^[a-z][a-z0-9]{0,5}$/);
const dashedWords = fc.array(word, { minLength: 2, maxLength: 4 }).map((words) => words.join("-"));

/** The only statement of a module, as the compiler reads it; `undefined` if it has errors or more. */
function onlyStatement(source: string) {
  const file = ts.createSourceFile("a.ts", source, ts.ScriptTarget.ES2022);
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: unknown[] };
  return parseDiagnostics.length === 0 && file.statements.length === 1 ? file.statements[0] : undefined;
}

function declaredClassName(name: string) {
  const statement = onlyStatement(`export class ${name} {}`);
  return statement && ts.isClassDeclaration(statement) ? statement.name?.text : undefined;
}

test("pascalCase makes any text into a name that both the engine and the compiler take for a class", () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const name = pascalCase(text);
      expect(vm.runInThisContext(`"use strict"; (class ${name} {}).name`)).toBe(name);
      expect(declaredClassName(name)).toBe(name);
    }),
    SEEDED,
  );
});

test("the compiler takes the name that pascalCase makes of each single character", () => {
  const isTaken = (name: string) =>
    [...name].every((letter, index) =>
      (index ? ts.isIdentifierPart : ts.isIdentifierStart)(letter.codePointAt(0)!, ts.ScriptTarget.ES2022),
    );
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((character) => !isTaken(pascalCase(character)))).toEqual([]);
});

test("pascalCase loses nothing of a dashed name but its dashes", () => {
  fc.assert(
    fc.property(dashedWords, (tag) => void expect(dashCase(pascalCase(tag))).toBe(`-${tag}`)),
    SEEDED,
  );
});

test("camelCase undoes dashCase for any property name, and the attribute has no ASCII capital", () => {
  fc.assert(
    fc.property(fc.oneof(anyText.filter(isPropertyName), fc.stringMatching(/^[a-zA-Z_$][\w$]*$/)), (name) => {
      expect(dashCase(name)).not.toMatch(/[A-Z]/);
      expect(camelCase(dashCase(name))).toBe(name);
    }),
    SEEDED,
  );
});

test("dashCase undoes camelCase for any attribute name", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-z0-9_.-]*$/), (name) => void expect(dashCase(camelCase(name))).toBe(name)),
    SEEDED,
  );
});

test("propertyKey declares exactly one method, which has the given name", () => {
  fc.assert(
    fc.property(anyText, (name) => {
      const statement = onlyStatement(`interface A { ${propertyKey(name)}(): void }`) as ts.InterfaceDeclaration;
      const declared = statement.members.map(
        (member) => ts.isMethodSignature(member) && (member.name as ts.Identifier).text,
      );
      expect(declared).toEqual([name]);
    }),
    SEEDED,
  );
});

test("what isIdentifier accepts can be declared in strict, async code", () => {
  fc.assert(
    fc.property(anyText.filter(isIdentifier), (name) => {
      expect(() => new vm.Script(`"use strict"; async () => { let ${name}; }`)).not.toThrow();
      expect(declaredClassName(name)).toBe(name);
    }),
    SEEDED,
  );
});

test("what isTagName accepts is one file's name on every system", () => {
  const nearTags = fc.tuple(word, anyText, anyText).map(([first, middle, last]) => `${first}${middle}-${last}`);
  fc.assert(
    fc.property(nearTags.filter(isTagName), (tag) => {
      expect([path.posix.basename(tag), path.win32.basename(tag)]).toEqual([tag, tag]);
      expect(tag).not.toMatch(/[\p{Cc}\p{Cs}<>:"|?* A-Z]/u);
    }),
    SEEDED,
  );
});

test("compareText sorts as the engine does without a locale", () => {
  fc.assert(
    fc.property(fc.array(anyText), (texts) => void expect(texts.toSorted(compareText)).toEqual(texts.toSorted())),
    SEEDED,
  );
});
