import { describe, expect, test } from "@jest/globals";
import path from "node:path";
import { printType } from "../../src/model/type-ref.ts";
import { errorsOf, FOLDER, oneLine, read, withoutPlaces } from "./read.ts";

describe("the top level", () => {
  test.each([
    ["has defaults", "", { emit: "ts", targets: [], externals: [], resolutions: {} }],
    [
      "names a package",
      "package-name: '@me/elements'\npackage-version: v1.2.0",
      { packageName: "@me/elements", packageVersion: "1.2.0" },
    ],
    ["emits JavaScript", "emit: js", { emit: "js" }],
    ["takes each target once", "targets: [vue, react, vue]", { targets: ["vue", "react"] }],
    ["takes one target without brackets", "targets: react", { targets: ["react"] }],
    [
      "takes a target of the user's own",
      "templates: ./templates\ntargets: [svelte]",
      { templates: path.join(FOLDER, "templates"), targets: ["svelte"] },
    ],
    ["keeps a version's digits", "resolutions: { polymer: 2.10 }", { resolutions: { polymer: "2.10" } }],
    ["takes a key with nothing under it as absent", "externals:\n  # A: b\ntargets:", { externals: [], targets: [] }],
    [
      "anchors an external's path",
      "externals: { Ns.Mover: ./t/mover.js }",
      { externals: [{ name: "Ns.Mover", module: path.join(FOLDER, "t/mover.js"), export: "Mover" }] },
    ],
    [
      "takes an external's export",
      "externals: { Mover: { module: movers, export: default } }",
      { externals: [{ module: "movers", export: "default" }] },
    ],
  ])("%s", async (_, given, want) => {
    expect((await read(`components: [a]\n${given}`)).manifest).toMatchObject(want);
  });
});

describe("a component", () => {
  test.each([
    [`"@scope/name"`, { name: "@scope/name", ref: { kind: "installed" }, lazy: false, comments: true }],
    [
      `{ name: w, ref: "file:./vendor/w" }`,
      { ref: { kind: "file", text: "file:./vendor/w", path: path.join(FOLDER, "vendor/w") } },
    ],
    [`{ ref: 'file:.\\vendor\\my w.html' }`, { name: "my w", ref: { text: "file:./vendor/my w.html" } }],
    [
      `{ ref: "npm:@scope/name@>=1 <3" }`,
      { name: "@scope/name", ref: { kind: "npm", package: "@scope/name", range: ">=1 <3" } },
    ],
    [`{ ref: "npm:name" }`, { ref: { package: "name", range: "*" } }],
    [`{ ref: "npm:name@next" }`, { ref: { range: "next" } }],
    [`{ ref: "Owner/tabs#v2.0.0" }`, { name: "tabs", ref: { kind: "bower", source: "Owner/tabs", target: "v2.0.0" } }],
    [
      `{ ref: "file:///srv/git/tabs.git#main" }`,
      { name: "tabs", ref: { kind: "bower", source: "file:///srv/git/tabs.git" } },
    ],
    [`{ ref: "Owner/chart.js#2.0.0" }`, { name: "chart.js" }],
    [`{ name: w, lazy: yes, comments: False }`, { lazy: true, comments: false }],
    [
      `{ name: w, includes: ./a.html, excludes: ['test\\*.html'] }`,
      { includes: [{ value: "a.html" }], excludes: [{ value: "test/*.html" }] },
    ],
    [`{ <<: { lazy: true, comments: false }, name: w, comments: true }`, { lazy: true, comments: true }],
  ])("%s", async (given, want) => {
    expect((await read(`components:\n  - ${given}`)).manifest.components).toMatchObject([want]);
  });

  test("keeps the place of its entry, its ref and each pattern", async () => {
    const { manifest } = await read("components:\n  - name: w\n    ref: npm:w\n    includes:\n      - a.js");
    expect(manifest.components).toMatchObject([
      {
        place: { line: 2, column: 5 },
        refPlace: { line: 3, column: 10 },
        includes: [{ place: { line: 5, column: 9 } }],
      },
    ]);
  });

  test("shares settings through an anchor", async () => {
    const { manifest } = await read("x-quiet: &quiet { comments: false }\ncomponents: [{ name: a, <<: *quiet }, b]");
    expect(manifest.components.map(({ comments }) => comments)).toEqual([false, true]);
  });
});

const override = (text: string): string => `components:\n  - name: w\n    overrides:\n      A:\n        ${text}`;
const typed = (type: string): string => override(`v: { type: ${JSON.stringify(type)} }`);

describe("an override", () => {
  test.each([
    ["$name: TextField", { name: "TextField", members: [] }],
    ["{ $omit: true, $import: ./define.js }", { omit: true, import: "define.js" }],
    [
      "v: { event: change, readonly: false }",
      { members: [{ list: "properties", name: "v", changeEvents: ["change"], readonly: false }] },
    ],
    ["v: { event: [], attribute: false }", { members: [{ changeEvents: [], attribute: false }] }],
    ["$value: { omit: true }", { members: [{ name: "$value", omit: true }] }],
    ["$attributes: { max-rows: { add: true } }", { members: [{ list: "attributes", name: "max-rows", add: true }] }],
    ['$slots: { "": { add: true } }', { members: [{ list: "slots", name: "", add: true }] }],
  ])("%s", async (given, want) => {
    expect((await read(override(given))).manifest.components[0]?.overrides).toMatchObject([{ target: "A", ...want }]);
  });

  test.each([
    ["string|null", "string | null"],
    ["(a: number) => void", "((a: number) => void)"],
    ["{ a: string,\n b?: Date[] }", "{ a: string; b?: Date[]; }"],
    ["string /* */ // */ alert(1)", "string"],
    ['"a;b" | `${number}px`', '"a;b" | `${number}px`'],
    ["<T extends Node>(node: T) => Promise<T>", "(<T extends Node>(node: T) => Promise<T>)"],
    ["Intl.NumberFormatOptions", "Intl.NumberFormatOptions"],
    ['Map<string, import("./types.js").Row<number>>', "Map<string, Row<number>>"],
  ])("takes the type %j", async (given, want) => {
    const [member] = (await read(typed(given))).manifest.components[0]!.overrides[0]!.members;
    expect(printType(member!.type!)).toBe(want);
  });

  test("turns an import type into an import from the manifest's folder", async () => {
    const [member] = (await read(typed('import("./t.js").Row[]'))).manifest.components[0]!.overrides[0]!.members;
    expect(member?.type?.members).toEqual([[{ module: path.join(FOLDER, "t.js"), export: "Row", name: "Row" }, "[]"]]);
  });

  test.each(
    [
      ["string; alert(1)", "is not one TypeScript type"],
      ["string;", "is not one TypeScript type"],
      ["string\nexport const x = 1", "is not one TypeScript type"],
      ["string } class B {", "is not one TypeScript type"],
      ["string /*", "is not one TypeScript type"],
      ["{ get a() { alert(1) } }", "holds code"],
      ["{ [alert(1)]: string }", "holds code"],
      ["(a = alert(1)) => void", "holds code"],
      ["?string", "JSDoc's syntax"],
      ["Widget", `names "Widget", which is not a global type`],
      ["small | large", "needs its own quotes"],
      ["Array", "gives Array 0 type arguments"],
      ['typeof import("fs")', "imports no type"],
      [`${"(".repeat(1990)}string${")".repeat(1990)}`, "The type"],
      ["string | ".repeat(500), "longer than the limit of 4000"],
    ].map(([given, want]) => [given!.slice(0, 40), given!, want!]),
  )("refuses the type %j", async (_, given, want) => {
    expect(await errorsOf(typed(given))).toEqual([expect.stringMatching(/^5:20 /)]);
    expect((await errorsOf(typed(given)))[0]).toContain(want);
  });
});

describe("a mistake has a place and a remedy", () => {
  test.each([
    ["compnents: [a]", `1:1 "compnents" is not a key of the manifest. Did you mean "components"?`],
    ["components: [a]\npackageName: b", `2:1 "packageName" is not a key of the manifest. Did you mean "package-name"?`],
    ["components: [a]\nflavour: b", `2:1 "flavour" is not a key of the manifest. Its keys are: components,`],
    [
      "components:\n  - name: a\n    include: [b]",
      `3:5 "include" is not a key of a component. Did you mean "includes"?`,
    ],
    ["components:\n  - nmae: a", `2:5 "nmae" is not a key of a component. Did you mean "name"?`],
    [
      override("v: { readOnly: true }"),
      `5:14 "readOnly" is not a key of the override of "v". Did you mean "readonly"?`,
    ],
    [override("$nmae: B"), `5:9 "$nmae" is not a key of an override. Did you mean "$name"?`],
    [override("$event: { a: { add: true } }"), `5:9 "$event" is not a key of an override. Did you mean "$events"?`],
    [override("name: TextField"), "To rename the class, write $name: TextField"],
    [override("$name: ../../x"), `5:16 "../../x" can't be the name of a class. Try XElement.`],
    [override("$name: string"), `"string" can't be the name of a class.`],
    [override("$import: ../other/x.js"), "is outside the component"],
    [override("v: string"), `5:9 "v" must be a mapping, but is text. Write it as in: v: { type: string }`],
    [override("v: { add: true, omit: true }"), "both added and omitted"],
    ["", "1:1 The manifest must be a mapping, but is empty."],
    ["- a\n- b", "1:1 The manifest must be a mapping, but is a list."],
    ["emit: js\ncomponents:\n  # - a", "2:1 The manifest lists no components."],
    ["components: a", `1:1 "components" must be a list, but is text.`],
    ["components:\n  - @polymer/paper-button", "Put the value in quotes"],
    ["components:\n  - name: a\n    includes: [*.html]", "3:16 YAML reads *.html as an alias"],
    ["components:\n  - name: a\n    includes:\n      - !test", "YAML reads !test as a tag"],
    ["components:\n\t- a", "Indent with spaces."],
    ["components:\n  - “a”", "2:5 “a” is in typographic quotes"],
    ["components:\n  - name: a\n    name: b", `3:5 "name" is already set on line 2.`],
    ["components: [a]\n---\ncomponents: [b]", "2:1 A second YAML document"],
    ["components: &a [*a]", "no anchor precedes it"],
    ["components: [a@^1]", `Write the entry as: { ref: "npm:a@^1" }`],
    ["components: [./vendor]", `Write the entry as: { ref: "file:./vendor" }`],
    ["components: [{ lazy: true }]", "The component has no name."],
    ["components: [{ name: a, lazy: maybe }]", `1:31 "lazy" must be true or false.`],
    ["components: [{ name: ../a, ref: o/a }]", `"../a" is not a package name.`],
    ["components: [{ name: a, includes: [/etc/a] }]", "is an absolute path"],
    ["components: [{ name: a, includes: ['!demo/*'] }]", 'List "demo/*" under `excludes`.'],
    ["components: [{ ref: 'npm:--global' }]", `"--global" is not the name of an npm package.`],
    ["components: [{ ref: 'npm:a@1; touch x' }]", "is neither a version range nor a dist-tag"],
    ["components: [{ ref: 'npm:a@b.tgz' }]", "is neither a version range nor a dist-tag"],
    ["components: [{ name: a, ref: '--upload-pack=x' }]", "for an option or a command"],
    ["components: [{ name: a, ref: 'o/a#--orphan' }]", "for an option or a command"],
    ["components: [{ name: a, ref: 'ext::x' }]", "for an option or a command"],
    ["components: [{ name: a, ref: '@scope/a@1' }]", "For npm, write npm:@scope/a@1"],
    ["components: [a]\nemit: dart", `2:7 "emit" must be ts or js, not "dart".`],
    ["components:\n  - name: a\n    comments:", `"comments" must be true or false.`],
    ["components:\n  - name: a\n    ref: # Owner/a#v1", `3:5 "ref" is empty.`],
    ["```yaml\ncomponents: [a]\n```", "1:1 This is not valid YAML: a line starts with ``` Remove Markdown fences"],
    ['// Mine\n{ "components": ["a"] }', "start comments with #"],
    ["components: [a]\ntargets: [raect]", `2:11 There is no target "raect". Did you mean "react"?`],
    ["components: [a]\ntemplates: ./nowhere", `2:12 There is no folder "./nowhere".`],
    ["components: [a]\npackage-name: My Elements", `npm doesn't take "My Elements"`],
    ["components: [a]\npackage-version: 1.0", "Give all three numbers"],
  ])("%j", async (given, want) => {
    expect(await errorsOf(given)).toEqual([expect.stringContaining(want)]);
  });

  test("one run reports them all, in the file's order", async () => {
    const errors = await errorsOf(
      "components:\n  - { name: a, lazzy: true }\n  - { name: b, lazy: 3 }\nemit: x\ntarget: vue",
    );
    expect(errors.map((error) => error.split(":")[0])).toEqual(["2", "3", "4", "5"]);
  });

  test("a repeated component is a warning, and the first entry stands", async () => {
    const { manifest, warnings } = await read("components:\n  - a\n  - { name: a, lazy: true }");
    expect(manifest.components).toMatchObject([{ name: "a", lazy: false }]);
    expect(warnings.map(oneLine)).toEqual([expect.stringContaining(`3:5 "a" is already listed on line 2`)]);
  });
});

describe("a manifest as people save it", () => {
  const text = "# Café\ncomponents:\n  - name: größe\n    ref: file:./mes éléments\n    includes:\n      - a.html\n";
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["a byte-order mark", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16 LE", utf16],
    ["UTF-16 BE", Buffer.from(utf16).swap16()],
    ["no-break spaces for indentation", text.replace(/^ +/gm, (spaces) => "\u00a0".repeat(spaces.length))],
    ["trailing spaces and document markers", `---\n${text.replaceAll("\n", "  \n")}...\n`],
    [
      "JSON",
      JSON.stringify({ components: [{ name: "größe", ref: "file:./mes éléments", includes: ["a.html"] }] }, null, "\t"),
    ],
  ])("%s", async (_, given) => {
    expect(withoutPlaces((await read(given)).manifest)).toEqual(withoutPlaces((await read(text)).manifest));
  });

  test("a legacy code page does no harm in a comment, and is named where it would", async () => {
    expect(await errorsOf(Buffer.from("# Café\ncomponents: [a]", "latin1"))).toEqual([]);
    expect(await errorsOf(Buffer.from(text, "latin1"))).toEqual([
      expect.stringMatching(/^3:11 .* Save the file as UTF-8/),
    ]);
  });
});

describe("limits", () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join("\n");

  test.each([
    ["size", `components: [a]\n#${"x".repeat(1024 * 1024)}`, "larger than the limit of 1 MB"],
    ["flow nesting", `components: ${"[".repeat(500_000)}`, "deeper than the limit of 64 levels"],
    ["block nesting", "- ".repeat(100_000), "deeper than the limit of 64 levels"],
    ["aliases", `x-0: &a0 a\n${bomb}`, "more than the limit of 200000 values"],
  ])("%s", async (_, given, want) => {
    expect(await errorsOf(given)).toEqual([expect.stringContaining(want)]);
  });

  test("thousands of components that share an anchor are within them", async () => {
    const entries = Array.from({ length: 3000 }, (_, n) => `  - { name: c${n}, excludes: *skip }`);
    const { manifest } = await read(`x-skip: &skip [demo/**, test/**]\ncomponents:\n${entries.join("\n")}`);
    expect(manifest.components).toHaveLength(3000);
  });
});
