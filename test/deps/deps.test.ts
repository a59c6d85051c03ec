import { describe, expect, test } from "@jest/globals";
import { deps } from "../../src/operations/deps.ts";
import { addToJson } from "../../src/deps/json-edit.ts";
import { elementPackage, startRegistry } from "../sources/registry.ts";
import { createProject, type FileTree, Project } from "../support/project.ts";

const npm = (name: string, ref = "^1.0.0"): string =>
  `NpmImport({ name: "${name}", ref: "${ref}", import: "${name}" })`;
const bower = (name: string, ref: string): string =>
  `BowerImport({ name: "${name}", ref: "${ref}", import: "a.html" })`;
const STUB = `import { NpmImport } from "wrapsmith/runtime";\n@${npm("tabs")} export class Tabs {}`;

const check = (files: FileTree) => deps({ cwd: createProject(files).folder, check: true });

describe("a descriptor is found", () => {
  test.each<[string, FileTree]>([
    [
      "from a page, past a cycle",
      {
        "index.html": '<script type="module" src="/src/a.ts"></script>',
        "src/a.ts": 'import "./b.js";',
        "src/b.ts": 'import "./a.js"; export * from "./stub";',
        "src/stub.ts": STUB,
      },
    ],
    [
      "behind a dynamic import",
      { "src/main.ts": 'button.onclick = () => import("./stub.js" as string);', "src/stub.ts": STUB },
    ],
    [
      "behind a path alias",
      {
        "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } // mine\n}',
        "src/main.ts": 'import "@/stub";',
        "src/stub.ts": STUB,
      },
    ],
    [
      "behind a Vue component",
      {
        "src/main.ts": 'import "./App.vue";',
        "src/App.vue": '<template><a /></template><script setup lang="ts">import "./stub";</script>',
        "src/stub.ts": STUB,
      },
    ],
    [
      "in a dependency's compiled code",
      {
        "src/main.js": 'import "kit";',
        "node_modules/kit/package.json": { exports: "./k.js" },
        "node_modules/kit/k.js": `import{NpmImport as n}from"wrapsmith/runtime";n({name:"tabs",ref:"^1.0.0"})(class{})`,
      },
    ],
    [
      "in CommonJS",
      { "src/main.js": 'require("./c.cjs");', "src/c.cjs": `(0, runtime_1.${npm("tabs").replace("(", ")(")};` },
    ],
    [
      "in a stub built from constants",
      {
        "src/main.ts":
          'import { NpmImport } from "wrapsmith/runtime"; import { base, MAJOR } from "./c.js";\n@NpmImport({ ...base, ref: `^${MAJOR}.0.0` }) class A {}',
        "src/c.ts": 'export const MAJOR = 1, base = { name: "tabs" };',
      },
    ],
  ])("%s", async (_, files) => {
    expect(await check(files)).toMatchObject({
      missing: [{ registry: "npm", name: "tabs", ref: "^1.0.0" }],
      warnings: [],
    });
  });
});

test("one that the app doesn't load is not", async () => {
  const main = `import type { Tabs } from "./stub.js";\n// @${npm("menu")}\nconst text = '${npm("menu")}';`;
  expect(await check({ "src/main.ts": main, "src/stub.ts": STUB })).toMatchObject({ descriptors: [], warnings: [] });
});

test.each([
  ['import "./gone.js";', `"./gone.js" can't be found`],
  ["import(location.hash);", "The path of this import is computed"],
  ["NpmImport({ name: location.hash, ref: '1' });", "its name and ref are not constants"],
  [npm("--global"), "is not a package name"],
  [bower("a", "o/a#--x"), "for an option or a command"],
  ["class {{", "Syntax error"],
])("%s is a warning", async (given, want) => {
  const warnings = [{ message: expect.stringContaining(want), place: { line: 2 } }];
  expect(await check({ "src/main.ts": `\n${given}` })).toMatchObject({ descriptors: [], warnings });
});

describe("two refs for one package", () => {
  test.each<[string[], FileTree, string[], number]>([
    [[npm("a", "^1.0.0"), npm("a", "^1.2.0")], {}, ["^1.2.0"], 0],
    [[npm("a", "^1.0.0"), npm("a", ">=1.5")], {}, ["^1.0.0 >=1.5"], 0],
    [[npm("a", "^1.0.0"), npm("a", "^2.0.0")], {}, [], 1],
    [[npm("a", "^1.0.0"), npm("a", "npm:b@^1.0.0")], {}, [], 1],
    [[npm("a", "^1.2.0")], { "package.json": { devDependencies: { a: "^1.0.0" } } }, [], 0],
    [[npm("a", "^1.2.0")], { "package.json": { dependencies: { a: "workspace:*" } } }, [], 0],
    [[npm("a", "^1.2.0")], { "package.json": { dependencies: { a: "^2.0.0" } } }, [], 1],
    [[bower("a", "Ui/a#^2.0.0"), bower("a", "ui/a#v2.1.0")], {}, ["ui/a#v2.1.0"], 0],
    [[bower("a", "Ui/a#v2.0.0"), bower("a", "Fork/a#v2.0.0")], {}, [], 1],
    [[bower("a", "Ui/a#v1.0.0"), bower("a", "Ui/a#main")], {}, [], 1],
    [
      [bower("a", "Ui/a#v1.0.0"), bower("a", "Ui/a#main")],
      { "bower.json": { resolutions: { a: "main" } } },
      ["Ui/a#v1.0.0"],
      0,
    ],
  ])("%j with %j", async (descriptors, files, want, conflicts) => {
    const report = await check({ "src/main.js": descriptors.join(";\n"), ...files });
    expect([report.missing.map(({ ref }) => ref), report.conflicts.length]).toEqual([want, conflicts]);
  });

  test("a conflict names both places, and nothing is written", async () => {
    const json = '{\n  "dependencies": {\n    "tabs": "^2.0.0"\n  }\n}';
    const project = new Project({ "package.json": json, "app.ts": `${STUB}\n${npm("menu")}` });
    const { status, stderr } = await project.run(["deps", "app.ts"]);
    expect(stderr).toMatch(
      /^app.ts:2:2 {2}error {2}"tabs" is wanted as \^1.0.0 here, and as \^2.0.0 at package.json:3\./,
    );
    expect([status, project.read("package.json")]).toEqual([2, json]);
  });
});

test.each([
  [
    '{\n\t"dependencies": {\n\t\t"a": "1",\n\t\t"z": "1"\n\t},\n\t"files": ["x"]\n}',
    '{\n\t"dependencies": {\n\t\t"a": "1",\n\t\t"m": "2",\n\t\t"z": "1"\n\t},\n\t"files": ["x"]\n}',
  ],
  ['{ "dependencies": { "z": "1", "a": "1" } }', '{ "dependencies": { "z": "1", "a": "1", "m": "2" } }'],
  ['{\n    "name": "x"\n}\n', '{\n    "name": "x",\n    "dependencies": {\n        "m": "2"\n    }\n}\n'],
  ["{}", '{\n  "dependencies": {\n    "m": "2"\n  }\n}'],
  ['{"dependencies":null}', '{"dependencies":{"m":"2"}}'],
])("an entry is added to %j in its own style", (given, want) => {
  expect(addToJson(given, { dependencies: { m: "2" } })).toBe(want);
});

test("--check reports, and --no-install writes both files with their mark and line ends", async () => {
  const project = new Project({
    "package.json": '\ufeff{\r\n  "name": "@me/shop"\r\n}\r\n',
    "comps.yaml": "components: [a]\nresolutions: { polymer: v2.0.0 }",
    "src/main.ts": `${STUB}\n${bower("menu", "Ui/menu#v1.0.0")}`,
  });
  const before = project.snapshot(".");
  const { status, stdout } = await project.run(["deps", "--check"]);
  expect([status, stdout, project.snapshot(".")]).toEqual([
    1,
    expect.stringContaining("Missing from package.json: tabs ^1.0.0, for src/main.ts:2:2"),
    before,
  ]);

  expect(await project.run(["deps", "--no-install"])).toMatchObject({ status: 0 });
  expect(project.read("package.json")).toBe(
    '\ufeff{\r\n  "name": "@me/shop",\r\n  "dependencies": {\r\n    "tabs": "^1.0.0"\r\n  }\r\n}\r\n',
  );
  expect(project.json("bower.json")).toEqual({
    name: "shop",
    private: true,
    dependencies: { menu: "Ui/menu#v1.0.0" },
    resolutions: { polymer: "v2.0.0" },
  });
  expect(await project.run(["deps", "--check"])).toMatchObject({ status: 0 });
});

test("it installs what a generated wrapper needs, and then what that package's own descriptors do", async () => {
  const kit = elementPackage("kit", "1.0.0", "ui-kit");
  const registry = await startRegistry([
    { ...kit, files: { "index.js": `${kit.files?.["index.js"]} () => ${npm("tabs")};` } },
    elementPackage("tabs", "1.0.0", "ui-tabs"),
  ]);
  try {
    const author = new Project();
    await author.run(["generate", "kit"], { env: registry.env });
    const project = new Project({ "ui-kit.ts": author.read("out/ui-kit.ts") });
    const result = await project.run(["deps", "ui-kit.ts"], {
      env: { ...registry.env, SCRIPT_MARK: project.path("script-ran") },
    });
    expect(result).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("Installed kit, tabs.") });
    expect(project.json("package.json").dependencies).toEqual({ kit: "^1.0.0", tabs: "^1.0.0" });
    expect([project.has("node_modules/tabs/index.js"), project.has("script-ran")]).toEqual([true, false]);
  } finally {
    await registry.close();
  }
});
