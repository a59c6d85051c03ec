import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { parse } from "yaml";
import { ALL_CLIENTS, outdatedProject, PACKAGES, type Registry } from "../package-managers/clients.ts";
import { startRegistry } from "../sources/registry.ts";
import { CLI, Project } from "../support/project.ts";

let registry: Registry;
beforeAll(async () => {
  const wrapsmith = {
    json: { name: "wrapsmith", version: "1.0.0", bin: { wrapsmith: "cli.mjs" } },
    files: { "cli.mjs": `#!/usr/bin/env node\nawait import(${JSON.stringify(CLI)});\n` },
  };
  registry = await startRegistry([...PACKAGES, wrapsmith]);
});
afterAll(() => registry.close());

test.each(ALL_CLIENTS)("the workflow for %s installs, updates and makes a whole patch", async (client) => {
  const { project, run, env, lockfile } = await outdatedProject(client, registry, {
    "package.json": { license: "MIT", dependencies: { tabs: "^1.0.0" }, devDependencies: { wrapsmith: "1.0.0" } },
    "comps.yaml": "components: [tabs]",
    ".gitignore": "node_modules\n.yarn\n",
  });
  expect(await run("init", "--ci", "github")).toMatchObject({ status: 0 });
  const { steps } = parse(project.read(".github/workflows/wrapsmith.yml")).jobs.update;
  const scriptOf = (name: string) => steps.find((step: { name?: string }) => step.name === name).run;
  const temp = new Project();
  const script = [
    "git init -q && git add --all && git -c user.name=test -c user.email=test@example.invalid commit -qm Start",
    "rm -rf node_modules",
    // The client is on the PATH already.
    scriptOf("Install").replace("corepack enable", ""),
    scriptOf("Update"),
    "git diff --cached --name-only > $RUNNER_TEMP/changed",
  ];
  const result = await project.exec("bash", ["-ec", script.join("\n")], { env: { ...env, RUNNER_TEMP: temp.folder } });
  expect(result).toMatchObject({ status: 0 });
  expect(temp.read("proposal/report.md")).toMatch(/^#[^]*1\.1\.0/);
  expect(
    temp
      .read("changed")
      .trim()
      .split("\n")
      .filter((file) => !file.startsWith("out/")),
  ).toEqual([lockfile]);
  expect(await run("generate", "--check")).toMatchObject({ status: 0 });
});
