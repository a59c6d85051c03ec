import { expect, test } from "@jest/globals";
import path from "node:path";
import { parse } from "yaml";
import { createProject } from "../support/project.ts";
import { WIDGETS } from "./elements.ts";

const { "comps.yaml": _, ...SOURCES } = WIDGETS;

test("init writes a manifest that generate reads, and points editors to the schema", async () => {
  const project = createProject(SOURCES);
  expect(await project.run(["init", "./widgets", "-m", "config/comps.yaml"])).toMatchObject({ status: 0, stderr: "" });
  const [, schema = ""] = /^# yaml-language-server: \$schema=(\..*)/.exec(project.read("config/comps.yaml")) ?? [];
  expect(project.json(path.join("config", schema)).title).toBe("wrapsmith manifest");
  expect((await project.run(["generate", "-m", "config/comps.yaml"])).stdout).toMatch(/^2 elements/);
});

test("a package that isn't installed gets a ref to install it from", async () => {
  const project = createProject().link(["@polymer"]);
  await project.run(["init", "@polymer/paper-button", "@ui/menu", "@ui/tabs@^2"]);
  expect(parse(project.read("comps.yaml")).components).toEqual([
    "@polymer/paper-button",
    { name: "@ui/menu", ref: "npm:@ui/menu" },
    { name: "@ui/tabs", ref: "npm:@ui/tabs@^2" },
  ]);
});

test("with no packages it lists the dependencies that hold elements", async () => {
  const names = ["@polymer/paper-input", "@polymer/polymer", "lit", "semver", "wrapsmith"];
  const project = createProject({
    "package.json": { dependencies: Object.fromEntries(names.map((name) => [name, "*"])) },
    "bower.json": { dependencies: { polymer: "Polymer/polymer#^2", "ui-tabs": "^1.0.0" } },
  }).link(["@polymer", "lit", "semver"]);
  await project.run(["init"]);
  expect(parse(project.read("comps.yaml")).components).toEqual([
    "@polymer/paper-input",
    { name: "ui-tabs", ref: "ui-tabs#^1.0.0" },
  ]);
});

test("a manifest that exists is replaced only by force", async () => {
  const project = createProject(WIDGETS);
  expect(await project.run(["init", "tabs"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(project.read("comps.yaml")).toBe(WIDGETS["comps.yaml"]);
  await project.run(["init", "tabs", "--force"]);
  expect(project.read("comps.yaml")).toContain("npm:tabs");
});

test("--ci github keeps the manifest, and writes the workflow at the repository's root for the project's manager", async () => {
  const project = createProject({
    ".git/HEAD": "",
    "web/package.json": {},
    "web/pnpm-lock.yaml": "",
    "web/comps.yaml": "# mine",
  });
  expect(await project.run(["init", "--ci", "github"], { cwd: "web" })).toMatchObject({
    status: 0,
    stdout: "Wrote ../.github/workflows/wrapsmith.yml.\n",
  });
  expect(project.read(".github/workflows/wrapsmith.yml")).toMatch(/working-directory: "?web[^]*pnpm install/);
  expect(project.read("web/comps.yaml")).toBe("# mine");
});
