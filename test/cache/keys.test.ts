import { describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { Stamps } from "../../src/cache/stamp.ts";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { Project, type FileTree } from "../support/project.ts";
import { CACHE, createApp, letTimestampsSettle, manifest, packageJson, replaceIn, traced } from "./app.ts";

/** An app that has been generated, with a cache that trusts its timestamps. */
async function generatedApp(files?: FileTree): Promise<Project> {
  const app = createApp(files);
  await letTimestampsSettle();
  await traced(app);
  return app;
}

const isAsWithoutCache = async (app: Project): Promise<boolean> =>
  (await traced(app, { cache: false, check: true })).report.upToDate;

test.each([{}, { check: true }])("when nothing has changed, %j does no work and reports the same", async (options) => {
  const app = createApp({ "node_modules/lamp/broken.js": "export class {{" });
  replaceIn(app, "node_modules/lamp/index.js", "export", 'import "./broken.js"; export');
  await traced(app);
  const { report, didWork } = await traced(app, options);
  expect(didWork).toBe(false);
  expect(report.warnings).toHaveLength(1);
  expect(report).toEqual((await traced(app, { ...options, cache: false })).report);
  await expect(traced(app, { ...options, strict: true })).rejects.toThrow("--strict allows none");
});

describe("a change reaches the output, and only the components that depend on it are read again", () => {
  const WITH_TEMPLATES = {
    "comps.yaml": manifest(["dial", "knob", "lamp"], "templates: ./templates\n"),
    "templates/wrappers/after-class.hbs": "// first\n",
  };
  interface Row {
    readonly given?: FileTree;
    readonly change: FileTree;
    readonly read: readonly string[];
    readonly want: readonly [file: string, text: string];
  }
  test.each<[string, Row]>([
    [
      "a component that others don't use",
      {
        change: {
          "node_modules/lamp/index.js": 'customElements.define("ui-lamp", class extends HTMLElement { watts = 1 })',
        },
        read: ["lamp"],
        want: ["ui-lamp.ts", "watts"],
      },
    ],
    [
      "a component that extends another",
      {
        change: {
          "node_modules/knob/index.js": 'customElements.define("ui-knob", class extends HTMLElement { size = 1 })',
        },
        read: ["knob"],
        want: ["ui-knob.ts", "size"],
      },
    ],
    [
      "a dependency that only the first of two components had to read",
      {
        change: {
          "node_modules/mixins/index.js": "export const Turning = (base) => class extends base { speed = 0 };",
        },
        read: ["dial", "knob"],
        want: ["custom-elements.json", "speed"],
      },
    ],
    [
      "declarations where there were none",
      {
        change: { "node_modules/lamp/index.d.ts": 'export class Lamp extends HTMLElement { lit: "on" | false }' },
        read: ["lamp"],
        want: ["ui-lamp.ts", '"on"'],
      },
    ],
    [
      "a nearer copy of a dependency",
      {
        change: {
          "node_modules/dial/node_modules/mixins/package.json": packageJson("mixins"),
          "node_modules/dial/node_modules/mixins/index.js":
            "export const Turning = (b) => class extends b { near = 1 };",
        },
        read: ["dial", "knob"],
        want: ["custom-elements.json", "near"],
      },
    ],
    [
      "a component's version",
      {
        change: { "node_modules/lamp/package.json": packageJson("lamp", { version: "1.2.3" }) },
        read: ["lamp"],
        want: ["ui-lamp.ts", "1.2.3"],
      },
    ],
    [
      "a component added to the manifest",
      {
        given: { "comps.yaml": manifest(["dial", "knob"]) },
        change: { "comps.yaml": manifest(["lamp", "dial", "knob"]) },
        read: ["lamp"],
        want: ["index.ts", "ui-lamp"],
      },
    ],
    [
      "a target in the manifest",
      {
        change: { "comps.yaml": manifest(["dial", "knob", "lamp"], "targets: [react]\n") },
        read: [],
        want: ["react/index.ts", "ui-lamp"],
      },
    ],
    [
      "an edited template",
      {
        given: WITH_TEMPLATES,
        change: { "templates/wrappers/after-class.hbs": "// second\n" },
        read: [],
        want: ["ui-lamp.ts", "// second"],
      },
    ],
    [
      "a new template",
      {
        given: WITH_TEMPLATES,
        change: { "templates/notes/all.txt.hbs": "noted" },
        read: [],
        want: ["notes/all.txt", "noted"],
      },
    ],
    ["a new .prettierrc", { change: { ".prettierrc": "singleQuote: true" }, read: [], want: ["index.ts", "from './"] }],
    [
      "an edited .prettierrc",
      {
        given: { ".prettierrc": "singleQuote: true" },
        change: { ".prettierrc": "singleQuote: false" },
        read: [],
        want: ["index.ts", 'from "./'],
      },
    ],
    [
      "an .editorconfig",
      { change: { ".editorconfig": "[*]\nindent_style = tab\n" }, read: [], want: ["ui-lamp.ts", "\tabstract"] },
    ],
  ])("%s", async (_, { given, change, read, want: [file, text] }) => {
    const app = await generatedApp(given);
    expect(app.snapshot("out")[file] ?? "").not.toContain(text);
    app.write(change);
    expect((await traced(app)).read).toEqual(read);
    expect(app.read(`out/${file}`)).toContain(text);
    expect(await isAsWithoutCache(app)).toBe(true);
  });
});

test("an edit that keeps the file's size and time of modification is seen", async () => {
  const app = createApp();
  const file = "node_modules/lamp/index.js";
  fs.utimesSync(app.path(file), 1e9, 1e9);
  await letTimestampsSettle();
  await traced(app);
  replaceIn(app, file, "lit", "hot");
  fs.utimesSync(app.path(file), 1e9, 1e9);
  await letTimestampsSettle();
  await traced(app);
  expect(app.read("out/ui-lamp.ts")).toContain("hot");
});

test("files that are written again with the same content, as by an install, are no change", async () => {
  const app = await generatedApp();
  const files = app.snapshot("node_modules/dial");
  fs.rmSync(app.path("node_modules/dial"), { recursive: true });
  for (const [name, text] of Object.entries(files)) app.write({ [`node_modules/dial/${name}`]: text });
  expect((await traced(app)).didWork).toBe(false);
});

test("a link that leads elsewhere now is a change", async () => {
  const mixin = (name: string) => `export const Turning = (base) => class extends base { ${name} = 0; };`;
  const app = createApp({ "one/index.js": mixin("first"), "two/index.js": mixin("second") });
  app.write({ "one/package.json": packageJson("mixins"), "two/package.json": packageJson("mixins") });
  for (const [folder, member] of Object.entries({ one: "first", two: "second" })) {
    fs.rmSync(app.path("node_modules/mixins"), { recursive: true });
    app.symlink("node_modules/mixins", app.path(folder));
    await letTimestampsSettle();
    await traced(app);
    expect(app.read("out/custom-elements.json")).toContain(member);
  }
});

test("a folder's stamp changes when a link above it leads to it by another way", async () => {
  const project = new Project({ "one/kit/src/a.js": "" });
  project.symlink("current", project.path("one"));
  const stamp = async () => {
    await letTimestampsSettle();
    const stamps = new Stamps();
    return ["current", "current/kit", "current/kit/src"].map((folder) => stamps.of(project.path(folder))).at(-1);
  };
  const before = await stamp();
  expect(await stamp()).toBe(before);

  // The folder itself keeps its inode and its times.
  fs.renameSync(project.path("one"), project.path("two"));
  fs.rmSync(project.path("current"));
  project.symlink("current", project.path("two"));
  expect(await stamp()).not.toBe(before);
});

test("only the files whose text differs are written", async () => {
  const app = await generatedApp();
  const identities = () =>
    Object.keys(app.snapshot("out")).map((file) => `${file} ${fs.statSync(app.path("out", file)).ctimeMs}`);
  const before = identities();
  await letTimestampsSettle();
  replaceIn(app, "node_modules/lamp/index.js", "lit", "hot");
  await traced(app);
  const written = identities().filter((each) => !before.includes(each));
  expect(written.map((each) => each.split(" ")[0])).toEqual(["custom-elements.json", "ui-lamp.ts"]);
});

test("an edited or removed output file is found by --check, and fixed without reading a source", async () => {
  const app = await generatedApp();
  const whole = app.snapshot("out");
  replaceIn(app, "out/ui-lamp.ts", "boolean", "unknown");
  fs.rmSync(app.path("out/ui-dial.ts"));
  for (const check of [true, true, false]) {
    const { report, read } = await traced(app, { check });
    expect([report.stale, report.missing, read]).toEqual([["ui-lamp.ts"], ["ui-dial.ts"], []]);
  }
  expect(app.snapshot("out")).toEqual(whole);
});

test.each<[string, (file: string, text: string) => void]>([
  ["cut short", (file, text) => fs.writeFileSync(file, text.slice(0, text.length / 2))],
  ["empty", (file) => fs.writeFileSync(file, "")],
  ["valid JSON with other content", (file, text) => fs.writeFileSync(file, text.replaceAll("ui-lamp", "ui-damp"))],
  ["a folder in place of each file", (file) => (fs.rmSync(file), fs.mkdirSync(file))],
])("a damaged cache is ignored: %s", async (_, damage) => {
  const app = await generatedApp();
  const files = Object.entries(app.snapshot(CACHE));
  expect(files).toHaveLength(3);
  for (const [name, text] of files) damage(app.path(CACHE, name), text);
  const { report, read } = await traced(app);
  expect(read).toEqual(["dial", "knob", "lamp"]);
  expect(report).toMatchObject({ upToDate: true, elements: ["ui-dial", "ui-knob", "ui-lamp"], warnings: [] });
});

test("a cache that can't be written costs nothing but time", async () => {
  const app = createApp({ "node_modules/.cache": "a file" });
  expect((await traced(app)).report.elements).toHaveLength(3);
});

test("--check reads the cache, and writes nothing to it", async () => {
  const app = createApp();
  await traced(app, { check: true });
  expect(app.has(CACHE)).toBe(false);
  await traced(app);
  const kept = app.snapshot(CACHE);
  replaceIn(app, "node_modules/lamp/index.js", "lit", "hot");
  expect((await traced(app, { check: true })).read).toEqual(["lamp"]);
  expect(app.snapshot(CACHE)).toEqual(kept);
});

test("--no-cache neither writes nor reads the cache", async () => {
  const app = createApp();
  expect((await app.run(["generate", "--no-cache"])).status).toBe(0);
  expect(app.has(CACHE)).toBe(false);
  await traced(app);
  expect((await traced(app, { cache: false })).read).toEqual(["dial", "knob", "lamp"]);
});

test("a module that prettier's configuration imports is among the inputs", async () => {
  const app = createApp({
    "prettier.config.js": 'export { default } from "./style.js";',
    "style.js": "export default { singleQuote: false };",
  });
  await app.run(["generate"]);
  replaceIn(app, "style.js", "false", "true");
  await app.run(["generate"]);
  expect(app.read("out/index.ts")).toContain("from './");
});

test("another version of wrapsmith doesn't use this one's results", async () => {
  const copy = new Project().symlink("node_modules", path.join(OWN_ROOT, "node_modules"));
  for (const name of ["dist", "generators", "package.json"])
    fs.cpSync(path.join(OWN_ROOT, name), copy.path(name), { recursive: true });
  const app = createApp({
    "steps.js": `import { generate } from ${JSON.stringify(copy.path("dist/index.js"))};
      await generate({ onProgress: ({ stage }) => console.log(stage) });`,
  });
  const readCount = async () => (await app.exec(process.execPath, ["steps.js"])).stdout.match(/read/g)?.length ?? 0;
  expect([await readCount(), await readCount()]).toEqual([3, 0]);
  copy.write({ "package.json": { ...copy.json("package.json"), version: "99.0.0" } });
  expect(await readCount()).toBe(3);
});

test("a global base class that changes reaches every component that has it, not only the first", async () => {
  const names = ["base", "first", "second"];
  const user = (name: string) => `customElements.define("x-${name}", class extends Base {});`;
  const app = await generatedApp({
    "comps.yaml": { components: names.map((name) => ({ name, ref: `file:./${name}` })) },
    "base/index.js": `window.Base = class extends HTMLElement { size = 1; }; ${user("base")}`,
    "first/index.js": user("first"),
    "second/index.js": user("second"),
  });
  replaceIn(app, "base/index.js", "size = 1", 'size = "s"');
  await traced(app);
  expect(names.filter((name) => app.read(`out/x-${name}.ts`).includes("get size(): string"))).toEqual(names);
  expect(await isAsWithoutCache(app)).toBe(true);
});
