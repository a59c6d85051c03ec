import { describe, expect, test } from "@jest/globals";
import fs from "node:fs";
import { OWN_VERSION } from "../../src/files/own-package.ts";
import { createProject } from "../support/project.ts";
import { WIDGETS } from "./elements.ts";

test("generate writes, is then quiet, and --check names each difference without fixing it", async () => {
  const project = createProject(WIDGETS);
  expect(await project.run(["generate"])).toEqual({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^2 elements in out: \d+ files added\.\n$/),
  });
  expect(await project.run(["generate", "--check"])).toEqual({ status: 0, stderr: "", stdout: "out is up to date.\n" });

  fs.rmSync(project.path("widgets/ui-lamp.js"));
  fs.rmSync(project.path("out/ui-dial.ts"));
  const before = project.snapshot("out");
  const { status, stdout } = await project.run(["generate", "--check"]);
  expect(stdout.split("\n")).toEqual(
    expect.arrayContaining(["stale      out/index.ts", "missing    out/ui-dial.ts", "left over  out/ui-lamp.ts"]),
  );
  expect([status, project.snapshot("out")]).toEqual([1, before]);

  expect(JSON.parse((await project.run(["generate", "--json"])).stdout)).toMatchObject({
    elements: ["ui-dial"],
    upToDate: false,
    missing: ["ui-dial.ts"],
    leftOver: ["ui-lamp.ts"],
  });
});

test("a manifest's paths start at its own folder, and an output inside a component is not read back", async () => {
  const project = createProject({
    ...WIDGETS,
    "widgets/my comps.yaml": "components: [{ name: widgets, ref: 'file:.' }]",
  });
  const args = ["generate", "-m", "widgets/my comps.yaml", "-o", "widgets/typed"];
  await project.run(args);
  expect(await project.run(args)).toEqual({
    status: 0,
    stderr: "",
    stdout: "2 elements in widgets/typed: up to date.\n",
  });
});

describe("a file that doesn't parse", () => {
  const broken = { ...WIDGETS, "widgets/ui-lamp.js": '\ncustomElements.define("ui-lamp", class {{);' };

  test("is a warning, and the rest goes on", async () => {
    const { status, stderr, stdout } = await createProject(broken).run(["generate"]);
    expect(stderr).toMatch(/^widgets\/ui-lamp.js:2:\d+ {2}warning {2}.+\n {2}.+\n$/);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^1 element in out: .*, 1 warning\./)]);
  });

  test("fails --strict, which then writes nothing", async () => {
    const project = createProject(broken);
    const { status, stderr } = await project.run(["generate", "--strict"]);
    expect(stderr).toMatch(/warning[^]*error {2}There is a warning, and --strict allows none/);
    expect([status, project.has("out")]).toEqual([2, false]);
  });

  test("is an annotation under GitHub Actions, with its path from the repository's root", async () => {
    const project = createProject(broken);
    const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: project.folder };
    const { stderr } = await project.run(["generate", "-m", "../comps.yaml", "-o", "../out"], { env, cwd: "widgets" });
    expect(stderr).toMatch(/^::warning file=widgets\/ui-lamp.js,line=2,col=\d+,title=wrapsmith::.+\n$/);
  });
});

test("bad input exits 2 with no stack trace, and leaves the output as it was", async () => {
  const project = createProject(WIDGETS);
  await project.run(["generate"]);
  const before = project.snapshot("out");
  project.write({ "typo.yaml": "components: [a]\nemitt: js", "absent.yaml": "components:\n  - no-such-package" });
  for (const [args, want] of [
    ["generate -m typo.yaml", 'typo.yaml:2:1  error  "emitt" is not a key of the manifest.\n  Did you mean "emit"?\n'],
    [
      "generate -m absent.yaml",
      'absent.yaml:2:5  error  "no-such-package" is not installed.\n  Run: npm install no-such-package\n',
    ],
    ["generate -m comps.yml", 'Did you mean "comps.yaml"?'],
    ["generate comps.yaml", "write: --manifest comps.yaml"],
    ["generate ./widgets -m comps.yaml", "Both a manifest and packages are named."],
    ["generate -o .", "The output folder holds this, which is an input."],
    ["generate ", "A package's name is empty."],
    ["generate --chek", "Did you mean --check?"],
    ["genrate", "Did you mean generate?"],
    ["generate-wrapper --bower-needs-map Mover", "Write it as in:"],
    ["generate-wrapper -p ../up", `npm doesn't take "../up"`],
  ] as const) {
    const { status, stdout, stderr } = await project.run(args.split(" "));
    expect([args, status, stdout, stderr]).toEqual([args, 2, "", expect.stringContaining(want)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(project.snapshot("out")).toEqual(before);
});

test("with --json a failure is JSON too", async () => {
  const { status, stdout } = await createProject({ "comps.yaml": "components: [a, a]" }).run(["generate", "--json"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    2,
    { errors: [{ message: '"a" is not installed.' }], warnings: [{ place: { line: 1 } }] },
  ]);
});

test("a terminal sees progress, which is cleared at the end", async () => {
  const project = createProject({ ...WIDGETS, "terminal.cjs": "process.stderr.isTTY = true;" });
  const { stderr } = await project.run(["generate"], {
    env: { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm" },
  });
  expect(stderr.split("\r\x1b[2K")).toEqual(["", "Reading widgets…", "Rendering the wrappers…", "Writing…", ""]);
});

test("--version and --help", async () => {
  const project = createProject();
  expect(await project.run(["--version"])).toEqual({ status: 0, stdout: `${OWN_VERSION}\n`, stderr: "" });
  const { status, stdout } = await project.run(["--help"]);
  expect([status, stdout.match(/(?<=^ {2})[a-z-]+(?= \[)/gm)]).toEqual([
    0,
    expect.arrayContaining(["generate", "generate-wrapper", "init", "inspect", "deps"]),
  ]);
});

test("the library has the same operations, with types", async () => {
  const project = createProject({
    ...WIDGETS,
    "elsewhere/script.mjs": `
      import { generate, inspect, WrapsmithError } from "wrapsmith";
      const report = await generate({ cwd: "..", out: "typed" });
      const { library } = await inspect({ cwd: "..", packages: ["./widgets/ui-dial.js"] });
      const error = await generate({ manifest: "gone.yaml" }).catch((error) => error);
      const message = error instanceof WrapsmithError && error.diagnostics[0].message;
      console.log(JSON.stringify([report.elements, library.elements[0].methods[0].name, message]));
      // @ts-expect-error An option of the wrong type.
      () => generate({ check: "yes" });`,
  });
  const { stdout } = await project.exec(process.execPath, ["script.mjs"], { cwd: "elsewhere" });
  expect([JSON.parse(stdout), project.has("typed/ui-dial.ts")]).toEqual([
    [["ui-dial", "ui-lamp"], "spin", "There is no such manifest."],
    true,
  ]);
  expect(await project.typeErrors("elsewhere/script.mjs")).toBe("");
});
