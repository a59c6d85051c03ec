import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { findNpmProject } from "../../src/sources/npm-project.ts";
import { startRegistry } from "../sources/registry.ts";
import { CLI, type FileTree, Project } from "../support/project.ts";
import { clientProject, PACKAGES } from "./clients.ts";

test.each<[string, FileTree, string, string]>([
  ["no sign of a manager", {}, "npm", "package-lock.json"],
  ["Bun's lockfile", { "bun.lock": "" }, "bun", "bun.lock"],
  ["Bun's older lockfile", { "bun.lockb": "" }, "bun", "bun.lockb"],
  ["a stray npm lockfile beside Bun's", { "bun.lock": "", "package-lock.json": "" }, "bun", "bun.lock"],
  ["Deno's lockfile beside npm's", { "deno.lock": "", "package-lock.json": "" }, "npm", "package-lock.json"],
  ["packageManager", { "package.json": { packageManager: "bun@1.3.0" }, "yarn.lock": "" }, "bun", "bun.lock"],
  [
    "devEngines",
    { "package.json": { devEngines: { packageManager: { name: "yarn", version: "^4" } } } },
    "yarn-berry",
    "yarn.lock",
  ],
  ["Yarn 1's lockfile", { "yarn.lock": "" }, "yarn", "yarn.lock"],
  ["Yarn 4's lockfile", { "yarn.lock": "__metadata:\n" }, "yarn-berry", "yarn.lock"],
  ["pnpm's workspace file", { "pnpm-workspace.yaml": "" }, "pnpm", "pnpm-lock.yaml"],
])("%s", (_, files, manager, lockfile) => {
  const project = new Project({ "package.json": {}, ...files });
  expect(findNpmProject(project.folder)).toMatchObject({ manager, lockfile: project.path(lockfile) });
});

test("a manager that wrapsmith can't run is named, and npm doesn't take its place", async () => {
  const files = { "comps.yaml": "components: [{ ref: npm:tabs }]", "deno.lock": "{}", "package.json": "{}" };
  const project = new Project(files);
  for (const args of [["generate"], ["init", "--ci", "github"]]) {
    const result = await project.run(args, { env: { PATH: project.path("bin") } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("The project uses deno") });
  }
  expect(project.snapshot(".")).toEqual(files);
});

test("on a simulated Windows, pnpm 12 is started through the .cmd file that npm makes for it", async () => {
  const registry = await startRegistry(PACKAGES.slice(0, 4));
  const { project, env, installed } = clientProject("pnpm 12", registry, {
    "package.json": {},
    "pnpm-workspace.yaml": "",
    "comps.yaml": `components: [{ ref: "npm:tabs@>=1 <2" }]`,
    "windows.mjs": `Object.defineProperty(process, "platform", { value: "win32" });`,
    // It takes the line after /c, drops the outer quotes, and leaves the rest to a shell that quotes alike.
    "cmd.exe": `#!/bin/sh\nfor line; do :; done\nline=\${line#?}\neval "\${line%?}"\n`,
  });
  project.write({ "npm/pnpm.cmd": `exec "${env.PATH.split(path.delimiter)[0]}/pnpm" "$@"\n` });
  for (const file of ["cmd.exe", "npm/pnpm.cmd"]) fs.chmodSync(project.path(file), 0o755);
  const windows = { PATH: project.path("npm"), PATHEXT: ".exe;.cmd", comspec: project.path("cmd.exe") };
  const result = await project
    .exec(process.execPath, ["--import", "./windows.mjs", CLI, "generate"], { env: { ...env, ...windows } })
    .finally(() => registry.close());
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(installed("tabs")).toEqual(["1.1.0"]);
});
