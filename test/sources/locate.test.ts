import { describe, expect, test } from "@jest/globals";
import { type Diagnostic, WrapsmithError } from "../../src/diagnostics/diagnostic.ts";
import { manifestFromArguments } from "../../src/manifest/from-arguments.ts";
import { readManifest } from "../../src/manifest/read-manifest.ts";
import { locateComponents } from "../../src/sources/locate-components.ts";
import { findNpmProject } from "../../src/sources/npm-project.ts";
import { oneLine } from "../manifest/read.ts";
import { type FileTree, Project } from "../support/project.ts";

async function locate(entries: string, files: FileTree | Project, manifest = "comps.yaml") {
  const project = (files instanceof Project ? files : new Project(files)).write({
    [manifest]: `components: [${entries}]`,
  });
  const diagnostics: Diagnostic[] = [];
  const options = { warn: (each: Diagnostic) => diagnostics.push(each) };
  try {
    const [component] = locateComponents(await readManifest(project.path(manifest), options), options);
    return { ...component, folder: component?.folder.slice(project.folder.length + 1), said: diagnostics.map(oneLine) };
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    return { said: error.diagnostics.map(oneLine) };
  }
}

const tabs = { "node_modules/@ui/tabs/package.json": { name: "@ui/tabs", version: "2.1.0", license: "MIT" } };
const declaring = (range: string): FileTree => ({
  ...tabs,
  "package.json": { devDependencies: { "@ui/tabs": range } },
});
const aliased = { "node_modules/old/package.json": { name: "@ui/tabs", version: "1.0.0" } };
const record = {
  version: "2.0.3",
  _release: "2.0.3",
  _target: "^2.0.0",
  _originalSource: "Ui/tabs",
  _resolution: { tag: "v2.0.3", commit: "abc1234def" },
};
const bower = {
  "bower_components/tabs/.bower.json": record,
  "bower_components/tabs/bower.json": { license: ["MIT", "ISC"] },
};

describe("a component that is there", () => {
  test.each<[string, string, FileTree, object]>([
    [
      "a package",
      '"@ui/tabs"',
      tabs,
      { folder: "node_modules/@ui/tabs", info: { origin: "npm", version: "2.1.0", license: "MIT", ref: "^2.1.0" } },
    ],
    ["takes the project's range", '"@ui/tabs"', declaring("~2.1"), { info: { ref: "~2.1" } }],
    ["but not a workspace's", '"@ui/tabs"', declaring("workspace:*"), { info: { ref: "^2.1.0" } }],
    ["nor a path", '"@ui/tabs"', declaring("file:/home/me/tabs.tgz"), { info: { ref: "^2.1.0" } }],
    ["an alias", "old", aliased, { info: { name: "old", ref: "npm:@ui/tabs@^1.0.0" } }],
    [
      "an npm ref, whose name is a label",
      '{ name: tabs, ref: "npm:@ui/tabs@^2" }',
      tabs,
      { info: { name: "@ui/tabs", ref: "^2" } },
    ],
    [
      "an npm ref under its alias",
      '{ name: old, ref: "npm:@ui/tabs@1" }',
      { ...tabs, ...aliased },
      { info: { name: "old", ref: "npm:@ui/tabs@1" } },
    ],
    [
      "a folder",
      '{ name: w, ref: "file:./é w", lazy: true }',
      { "é w/package.json": { version: "1.0.0" } },
      { folder: "é w", info: { origin: "file", ref: "file:./é w", version: "1.0.0", lazy: true } },
    ],
    [
      "a file",
      '{ ref: "file:./w/a (1).js" }',
      { "w/a (1).js": "" },
      { folder: "w", includes: [{ pattern: "a \\(1\\).js" }] },
    ],
    [
      "a Bower ref",
      '{ ref: "ui/tabs#^2.0.1" }',
      bower,
      {
        folder: "bower_components/tabs",
        info: { origin: "bower", ref: "ui/tabs#^2.0.1", version: "2.0.3", license: "MIT OR ISC" },
      },
    ],
    ["a Bower ref by commit", '{ ref: "Ui/tabs#abc1234" }', bower, { info: { version: "2.0.3" } }],
    ["a name that Bower installed", "tabs", bower, { info: { origin: "bower", ref: "Ui/tabs#^2.0.0" } }],
    [
      "a copy made by hand, where .bowerrc says",
      '{ ref: "Ui/tabs#9.0.0" }',
      { ".bowerrc": { directory: "web/lib" }, "web/lib/tabs/tabs.html": "" },
      { folder: "web/lib/tabs" },
    ],
    [
      "paths, from the components folder",
      '{ ref: "Ui/tabs", paths: [tabs/a.html, icons/b.html] }',
      bower,
      { includes: [{ pattern: "a.html" }, { pattern: "../icons/b.html" }] },
    ],
  ])("%s", async (_, entry, files, want) => {
    expect(await locate(entry, files)).toMatchObject({ ...want, said: [] });
  });

  test("a link in a workspace's root, as pnpm and workspaces make them", async () => {
    const project = new Project({ "packages/tabs/package.json": { name: "@ui/tabs", version: "3.0.0" } });
    project.symlink("node_modules/@ui/tabs", project.path("packages/tabs"));
    expect(await locate('"@ui/tabs"', project, "apps/shop/comps.yaml")).toMatchObject({
      folder: "node_modules/@ui/tabs",
      info: { ref: "^3.0.0" },
    });
  });

  test.each(["Ui/tabs#1.0.0", "Fork/tabs#2.0.3"])(
    "a Bower component that is not %s is read with a warning",
    async (ref) => {
      expect(await locate(`{ ref: "${ref}" }`, bower)).toMatchObject({
        folder: "bower_components/tabs",
        said: [expect.stringContaining("not what its ref asks for")],
      });
    },
  );
});

describe("a component that is not", () => {
  test.each<[string, FileTree, string]>([
    ['"@ui/tbs"', tabs, `1:14 "@ui/tbs" is not installed. Did you mean "@ui/tabs"? Otherwise run: npm install @ui/tbs`],
    [
      "left, right",
      { "pnpm-lock.yaml": "" },
      `2 components are not installed:\n"left"\n"right" Run: pnpm add left right`,
    ],
    ["left", { "package.json": { dependencies: { left: "1" } }, "yarn.lock": "" }, "Run: yarn install"],
    ["left", { ".pnp.cjs": "" }, "nodeLinker: node-modules"],
    ['{ ref: "npm:left" }', { ".pnp.cjs": "" }, "nodeLinker: node-modules"],
    ['{ ref: "file:./vendr" }', { "vendor/a.js": "" }, `There is no file or folder "./vendr". Did you mean "vendor"?`],
    [
      '{ ref: "npm:@ui/tabs@^3" }, { ref: "Ui/menu#1" }',
      tabs,
      `"@ui/tabs" (npm:@ui/tabs@^3; 2.1.0 is there)\n"menu" (Ui/menu#1)`,
    ],
    [
      '"@ui/tabs"',
      { "node_modules/@ui/tabs/package.json": '{\n"name": "x",\n}' },
      "3:undefined This is not valid JSON.",
    ],
  ])("%s", async (entries, files, want) => {
    expect(await locate(entries, files)).toEqual({ said: [expect.stringContaining(want)] });
  });
});

test.each<[FileTree, string, string]>([
  [{ "app/package.json": {} }, "npm", "app/package-lock.json"],
  [{ "app/package.json": {}, "package.json": {}, "yarn.lock": "" }, "npm", "app/package-lock.json"],
  [{ "app/package.json": {}, "package.json": { workspaces: ["app"] }, "yarn.lock": "" }, "yarn", "yarn.lock"],
  [{ "app/package.json": {}, "pnpm-workspace.yaml": "" }, "pnpm", "pnpm-lock.yaml"],
  [{ "app/package.json": {}, "app/yarn.lock": "__metadata:\n" }, "yarn-berry", "app/yarn.lock"],
  [
    { "app/package.json": { packageManager: "pnpm@10.0.0" }, "app/package-lock.json": "" },
    "pnpm",
    "app/pnpm-lock.yaml",
  ],
])("the package manager of %j", (files, manager, lockfile) => {
  const project = new Project(files);
  expect(findNpmProject(project.path("app"))).toMatchObject({ manager, lockfile: project.path(lockfile) });
});

test.each([
  ["@ui/tabs", { kind: "installed" }],
  ["vendor", { kind: "installed" }],
  ["@ui/tabs@^2", { kind: "npm", package: "@ui/tabs", range: "^2" }],
  ["tabs@next", { kind: "npm", package: "tabs", range: "next" }],
  ["./vendor", { kind: "file", text: "file:./vendor" }],
  ["vendor/a.js", { kind: "file", text: "file:./vendor/a.js" }],
  ["gone.html", { kind: "file" }],
  ["Ui/tabs#v2", { kind: "bower", source: "Ui/tabs" }],
  ["../tabs#v2", { kind: "bower", source: "../tabs" }],
])("the argument %s", (given, want) => {
  expect(manifestFromArguments([given], new Project({ "vendor/a.js": "" }).folder).components[0]?.ref).toMatchObject(
    want,
  );
});
