import { expect, test } from "@jest/globals";
import fc from "fast-check";
import ts from "typescript";
import type { Library } from "../../src/model/library.ts";
import { isTagName, pascalCase } from "../../src/model/names.ts";
import { behavior, component, element, event, library, method, property, signature } from "../support/model.ts";
import { rendered } from "../support/output.ts";

const FRAGMENTS = [
  ...[
    "*/",
    "/*",
    "//",
    "*",
    "/",
    "\\",
    '"',
    "'",
    "`",
    "${",
    "{{",
    "}}",
    "{{> x}}",
    "-->",
    "</script>",
    "<!--",
    ";",
    "}",
    ")",
  ],
  ...[
    "\n",
    "\r",
    "\u2028",
    "\u2029",
    "\u0085",
    "\0",
    "\x1b[31m",
    "\u202e",
    "\ud800",
    "\ufeff",
    "\\u000a",
    " ",
    "😀",
    "ß",
  ],
  ...["export const escaped = 1;", "@ts-nocheck", "@ts-expect-error", "@jsxImportSource x", "@internal", "@license"],
  ...[
    "# sourceMappingURL=x",
    "/ <reference path='x' />",
    "new",
    "get",
    "static",
    "abstract",
    "default",
    "__proto__",
    "1e3",
  ],
];

const text = fc
  .array(
    fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...FRAGMENTS) }, fc.string({ unit: "binary", maxLength: 3 })),
    { minLength: 1, maxLength: 5 },
  )
  .map((parts) => parts.join(""));

const tag = fc.stringMatching(/^[a-z][a-z.d_-]{0,4}-[a-z0-9.d_éЖ中😀-]{0,5}$/u).filter(isTagName);

/** The same library each time, but for each text that a third party chooses. */
function libraryOf(tagName: string, next: () => string): Library {
  const doc = () => ({ description: next(), deprecated: next() });
  const [name, source] = [next(), { format: "module", path: `pkg/${next()}` } as const];
  // The language allows any string here but half a surrogate pair.
  const exportName = () => `e${next().replace(/\p{Cs}/gu, "")}`;
  const info = { version: next(), license: next(), ref: next() };
  const members = (prefix: string) => ({
    properties: [
      property(`${prefix}${next()}`, "string", {
        ...doc(),
        default: next(),
        attribute: next(),
        changeEvents: [next(), next()],
      }),
    ],
    methods: [
      {
        ...method(`${next()}${prefix}m`),
        ...doc(),
        signatures: [
          { ...signature(), parameters: [{ ...signature({ a: "string" }).parameters[0]!, description: next() }] },
        ],
      },
    ],
    events: [{ ...event(next()), ...doc() }],
    slots: [{ name: next(), ...doc() }],
    cssParts: [{ name: next(), ...doc() }],
    cssProperties: [{ name: next(), ...doc() }],
  });
  const shared = { ...doc(), import: source, behaviors: ["Mixed"] };
  return library({
    components: [component(name, info), component(`${name}-lazy`, { ...info, lazy: true })],
    behaviors: [
      behavior("Mixed", {
        ...doc(),
        ...members("b"),
        package: { name, ...info },
        value: { ...source, export: exportName() },
      }),
    ],
    elements: [
      element(tagName, {
        ...shared,
        ...members(""),
        component: name,
        className: `A${pascalCase(next())}`,
        define: { kind: "call", export: exportName(), method: next() },
      }),
      element("zzzzzzzz-lazy", {
        ...shared,
        ...members(""),
        component: `${name}-lazy`,
        extends: next(),
        define: { kind: "class", export: exportName() },
      }),
    ],
    assets: [{ className: "Theme", fileName: "theme", component: name, import: { format: "html", path: next() } }],
  });
}

/** The kind of each statement and class or interface member, with how many calls the file makes. */
function skeletonOf(file: string, source: string): string[] {
  const parsed = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const internals = parsed as unknown as Record<"parseDiagnostics" | "commentDirectives", unknown[] | undefined> & {
    pragmas: Map<string, unknown>;
  };
  expect(internals.parseDiagnostics).toEqual([]);
  expect([...internals.pragmas.keys()]).toEqual([]);
  const kinds = [`${internals.commentDirectives?.length ?? 0} directives`];
  const visit = (node: ts.Node): void => {
    const counts =
      ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node) || ts.isCallExpression(node);
    // A class whose name would hide a global is exported by a statement of its own.
    const isRenaming = ts.isExportDeclaration(node) && !node.moduleSpecifier;
    if (counts && !isRenaming) kinds.push(ts.SyntaxKind[node.kind]);
    ts.forEachChild(node, visit);
  };
  visit(parsed);
  return kinds;
}

async function skeletonsOf(given: Library, emit: "ts" | "js"): Promise<string[]> {
  const files = Object.entries(await rendered(given, { emit, packageName: "wrapped" }));
  const scripts = files.filter(([file]) => /\.[jt]s$/.test(file));
  for (const [, source] of scripts) {
    expect(source).not.toMatch(/[^\P{Cc}\n]|[\p{Cs}\u2028\u2029\u202e]|<\/script/u);
    expect(source).not.toMatch(/^ *(\/\/|\/?\*).*(@internal|@license|# sourceMap)/m);
  }
  for (const [file, source] of files) if (/^(package|custom-elements)\.json$/.test(file)) JSON.parse(source);
  return scripts.map(([file, source]) => skeletonOf(file, source).join()).sort();
}

test.each([
  ["ts", 80],
  ["js", 25],
] as const)("with emit: %s, arbitrary names and comments parse and add no statement", async (emit, numRuns) => {
  let count = 0;
  const harmless = await skeletonsOf(
    libraryOf("x-plain", () => `plain${count++}`),
    emit,
  );
  const texts = fc.array(text, { minLength: count, maxLength: count });
  await fc.assert(
    fc.asyncProperty(tag, texts, async (tagName, strings) => {
      const left = [...strings];
      expect(
        await skeletonsOf(
          libraryOf(tagName, () => left.pop()!),
          emit,
        ),
      ).toEqual(harmless);
    }),
    { seed: 20261221, numRuns, endOnFailure: true },
  );
});
