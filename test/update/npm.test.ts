import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { elementPackage, startRegistry } from "../sources/registry.ts";
import { installedLibraries } from "../support/libraries.ts";
import { CLI, type FileTree, Project } from "../support/project.ts";

const LATER = ["1.1.0", "2.0.0"];

let registry: Awaited<ReturnType<typeof startRegistry>>;
beforeAll(async () => {
  const versions = ["1.0.0", ...LATER];
  registry = await startRegistry([
    ...["tabs", "menu", "other"].flatMap((name) =>
      versions.map((version) => elementPackage(`@ui/${name}`, version, `ui-${name}`)),
    ),
    ...versions.map((version) =>
      elementPackage("needy", version, "ui-needy", version === "2.0.0" ? { dependencies: { unpublished: "1" } } : {}),
    ),
  ]);
});
afterAll(() => registry.close());

const manifest = (range: string) => `components:\n  - "@ui/tabs" # in package.json\n  - ref: 'npm:@ui/menu@${range}'\n`;
const DEPENDENCIES = { "@ui/menu": "^1.0.0", "@ui/other": "^1.0.0", "@ui/tabs": "^1.0.0" };

/** A project that was installed and generated when 1.0.0 was the only version. */
async function outdatedProject(files: FileTree = {}, program = "npm", script?: string) {
  const project = new Project({
    "package.json": { private: true, license: "MIT", dependencies: DEPENDENCIES },
    ".yarnrc": `registry "${registry.url}"\ndisable-self-update-check true`,
    "comps.yaml": manifest("^1.0.0"),
    ...files,
  });
  if (script)
    project.symlink(`bin/${program}`, path.join(installedLibraries("package-managers"), "node_modules", script));
  const env = {
    ...registry.env,
    PATH: project.path("bin") + path.delimiter + process.env.PATH,
    SCRIPT_MARK: project.path("script-ran"),
  };
  for (const version of LATER) registry.withheld.add(version);
  expect(await project.exec(program, ["install"], { env: { ...env, CI: undefined } })).toMatchObject({ status: 0 });
  expect(await project.run(["generate"], { env })).toMatchObject({ status: 0 });
  registry.withheld.clear();
  fs.rmSync(env.SCRIPT_MARK, { force: true });
  return {
    project,
    env,
    run: (...args: string[]) => project.run(args, { env: { ...env, CI: "true" } }),
    installed: () => Object.keys(DEPENDENCIES).map((name) => project.json(`node_modules/${name}/package.json`).version),
    state: () => [
      project.snapshot("out"),
      ...["comps.yaml", "package.json", "package-lock.json"].map((name) => project.read(name)),
    ],
  };
}

test.each([
  ["npm", "package-lock.json", undefined, {}],
  ["pnpm", "pnpm-lock.yaml", "pnpm/bin/pnpm.cjs", { "pnpm-workspace.yaml": "onlyBuiltDependencies: ['@ui/tabs']" }],
  ["yarn 1", "yarn.lock", "yarn/bin/yarn.js", {}],
  [
    "yarn 4",
    "yarn.lock",
    "yarn-berry/bin/yarn.js",
    { "yarn.lock": "", ".yarnrc.yml": "nodeLinker: node-modules\nenableScripts: true" },
  ],
])(
  "%s moves the components within their ranges, then beyond, and nothing else",
  async (name, lockfile, script, files) => {
    const { project, run, installed } = await outdatedProject(files, name.split(" ")[0], script);

    expect(await run("update", "--fail-on", "breaking")).toEqual({
      status: 0,
      stderr: "",
      stdout: "The API has not changed.\n\nVersions:\n  @ui/menu: 1.0.0 → 1.1.0\n  @ui/tabs: 1.0.0 → 1.1.0\n",
    });
    expect(installed()).toEqual(["1.1.0", "1.0.0", "1.1.0"]);
    expect(project.read(lockfile)).toContain("1.1.0");
    expect([project.read("comps.yaml"), project.json("package.json").dependencies]).toEqual([
      manifest("^1.0.0"),
      DEPENDENCIES,
    ]);

    const beyond = await run("update", "--latest", "--fail-on", "breaking");
    expect(beyond).toMatchObject({
      status: 1,
      stderr: "",
      stdout: expect.stringContaining("<ui-tabs>: property since1 was removed"),
    });
    expect(installed()).toEqual(["2.0.0", "1.0.0", "2.0.0"]);
    expect(project.read(lockfile)).not.toContain("1.1.0");
    expect(project.read("comps.yaml")).toBe(manifest("^2.0.0"));
    expect(project.json("package.json").dependencies).toEqual({
      "@ui/menu": "^2.0.0",
      "@ui/other": "^1.0.0",
      "@ui/tabs": "^2.0.0",
    });
    expect(project.read("out/ui-menu.ts")).toContain("since2");
    expect(project.has("script-ran")).toBe(false);
  },
);

test("only the named component moves, and with no output yet the installed version is the old one", async () => {
  const { project, run, installed } = await outdatedProject();
  fs.rmSync(project.path("out"), { recursive: true });
  const { versions, counts } = JSON.parse((await run("update", "@ui/tabs", "--latest", "--json")).stdout);
  expect(versions).toEqual([{ component: "@ui/tabs", before: "1.0.0", after: "2.0.0" }]);
  expect(counts).toEqual({ breaking: 1, additive: 1, documentation: 0 });
  expect(installed()).toEqual(["1.0.0", "1.0.0", "2.0.0"]);
  expect(await run("update", "@ui/tab")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "@ui/tabs"?'),
  });
});

describe("everything is as it was", () => {
  test("after a failed install", async () => {
    const { run, state } = await outdatedProject({
      "package.json": { dependencies: { ...DEPENDENCIES, needy: "^1.0.0" } },
      "comps.yaml": `${manifest("^1.0.0")}  - needy\n`,
    });
    const before = state();
    expect(await run("update", "--latest")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/404[^]*unpublished/),
    });
    expect(state()).toEqual(before);
  });

  describe("node_modules too", () => {
    let outdated: Awaited<ReturnType<typeof outdatedProject>>;
    let before: unknown;
    beforeAll(async () => {
      outdated = await outdatedProject({
        "comps.yaml": `${manifest("^1.0.0")}    overrides: { ui-menu: { since1: { readonly: true } } }\n`,
      });
      before = [outdated.state(), outdated.installed()];
    });
    const expectNoChange = () => expect([outdated.state(), outdated.installed()]).toEqual(before);

    test("when the new version fails to generate", async () => {
      expect(await outdated.run("update", "--latest", "--strict")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("since1"),
      });
      expectNoChange();
    });

    test("when the disk fills after some of the output is replaced", async () => {
      const { project, env } = outdated;
      const fillDisk = `import fs from "node:fs";
        const { renameSync } = fs;
        let replaced = 0;
        fs.renameSync = (from, to) => {
          if (to.includes("/out/") && ++replaced === 2) throw Object.assign(new Error("disk full"), { code: "ENOSPC", syscall: "rename" });
          renameSync(from, to);
        };`;
      project.write({ "fill-disk.mjs": fillDisk });
      const result = await project.exec(process.execPath, ["--import", "./fill-disk.mjs", CLI, "update"], { env });
      expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/ENOSPC|disk/) });
      expectNoChange();
    });

    test("when it is told to stop", async () => {
      const { project, env } = outdated;
      const child = spawn(process.execPath, [CLI, "update", "--latest"], {
        cwd: project.folder,
        env: { ...process.env, ...env },
      });
      const closed = once(child, "close");
      while (child.exitCode === null && !project.read("package-lock.json").includes("2.0.0"))
        await new Promise((resolve) => setTimeout(resolve, 10));
      child.kill("SIGTERM");
      expect(await closed).toEqual([2, null]);
      expectNoChange();
    });
  });
});
