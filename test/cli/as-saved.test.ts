import { expect, test } from "@jest/globals";
import { inspect } from "../../src/operations/inspect.ts";
import { CLI, type FileTree, Project } from "../support/project.ts";

const MANIFEST = "targets: [react, editor]\ncomponents:\n  - name: widgets\n    ref: file:./widgets\n";

/** Turkish, Swedish and English each order or capitalize these names in their own way. */
const SOURCES = {
  "comps.yaml": MANIFEST,
  "widgets/icon-item.js": `/**
     * One line,
     * and another.
     */
    customElements.define("icon-item", class extends HTMLElement {
      zone = \`a\nb\`; ärm = 1234.5; Index = 1; index = 2; item = 3;
    });`,
  "widgets/ä.js": 'customElements.define("x-ä", class extends HTMLElement {});',
  "widgets/Z.js": 'customElements.define("x-z", class extends HTMLElement {});',
  "widgets/a/same.js": 'customElements.define("x-twice", class extends HTMLElement { first = 1; });',
  "widgets/b/same.js": 'customElements.define("x-twice", class extends HTMLElement { second = 1; });',
};

const LIST_BACKWARDS = `import fs from "node:fs";
  const { readdirSync } = fs;
  fs.readdirSync = (...args) => readdirSync(...args).reverse();`;

test("the output is the same for any directory order, locale, line ends and checkout path", async () => {
  const plain = new Project(SOURCES);
  expect(await plain.run(["generate"], { env: { LC_ALL: "C" } })).toMatchObject({ status: 0 });
  expect(plain.read("out/icon-item.ts")).toContain("ärm");

  for (const locale of ["tr_TR.UTF-8", "sv_SE.UTF-8"]) {
    const cwd = "Mes données (2)/é [x]";
    const saved = Object.entries(SOURCES).map(([name, text]) => [`${cwd}/${name}`, text.replaceAll("\n", "\r\n")]);
    const other = new Project({ ...Object.fromEntries(saved), "backwards.mjs": LIST_BACKWARDS });
    const args = ["--import", "../../backwards.mjs", CLI, "generate"];
    expect(await other.exec(process.execPath, args, { cwd, env: { LC_ALL: locale } })).toMatchObject({ status: 0 });
    expect(other.snapshot(`${cwd}/out`)).toEqual(plain.snapshot("out"));
  }
});

const latin1 = (text: string) => Buffer.from(text, "latin1");
const script = (body: string) => `customElements.define("x-y", class extends HTMLElement {\n${body}\n});`;
const lost = (file: string) => [
  `${file} of "widgets" is not UTF-8 near line 2, so the output has "\ufffd" for some characters.`,
];

test.each<[string, FileTree, string[]]>([
  [
    "in prose is one warning",
    { "widgets/a.js": latin1(script("/** Café */ a = 1;\n/** Thé */ b = 1;")) },
    lost("a.js"),
  ],
  ["in a default is a warning", { "widgets/a.html": latin1(`<script>${script('a = "é";')}</script>`) }, lost("a.html")],
  ["in a licence is none", { "widgets/a.js": latin1(`// © Zoë\n\nlet unrelated;\n${script("a = 1;")}`) }, []],
  [
    "in prose that is left out is none",
    { "widgets/a.js": latin1(script("/** Café */ a = 1;")), "comps.yaml": `${MANIFEST}    comments: false` },
    [],
  ],
])("a code page that the file doesn't name, %s", async (_, files, want) => {
  const { library, warnings } = await inspect({ cwd: new Project({ "comps.yaml": MANIFEST, ...files }).folder });
  expect([library.elements.length, warnings.map(({ message }) => message)]).toEqual([1, want]);
});

test("upper-case HTML finds imports and scripts whose paths have spaces and accents", async () => {
  const project = new Project({
    "w é/UI-CARD.HTML": `<LINK REL="IMPORT" HREF="b%C3%A9%20havior.html">
      <DOM-MODULE ID="ui-card">
        <TEMPLATE><SLOT NAME="title"></SLOT></TEMPLATE>
        <SCRIPT TYPE="TEXT/JAVASCRIPT" SRC="carte é.js"></SCRIPT>
      </DOM-MODULE>`,
    "w é/bé havior.html": "<script>Shared = { properties: { inherited: String } };</script>",
    "w é/carte é.js": 'Polymer({ is: "ui-card", behaviors: [Shared], properties: { own: Number } });',
  });
  expect(await inspect({ cwd: project.folder, packages: ["w é"] })).toMatchObject({
    library: { elements: [{ properties: [{ name: "inherited" }, { name: "own" }], slots: [{ name: "title" }] }] },
    warnings: [],
  });
});
