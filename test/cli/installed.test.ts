import { expect, test } from "@jest/globals";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { freshClone, succeed } from "../support/clone.ts";
import { Project } from "../support/project.ts";

async function packed(): Promise<string> {
  const clone = (await freshClone()).symlink("node_modules", path.join(OWN_ROOT, "node_modules"));
  return clone.path((await succeed(clone, "npm", "pack", "--silent")).trim().split("\n").at(-1)!);
}

// The test of the getting-started page installs from a git URL.
test("installed into an empty project from a tarball, one command writes a wrapper that compiles", async () => {
  const project = new Project({ "package.json": { private: true } });
  await succeed(project, "npm", "install", "--save-dev", await packed());
  expect(await succeed(project, "npx", "--no", "wrapsmith", "generate", "@polymer/paper-button")).toContain(
    "1 element in out",
  );

  project.write({
    "use.ts": 'import { PaperButton } from "./out/index.js";\nPaperButton.create({ raised: true }).disabled = true;',
  });
  expect(await project.typeErrors("use.ts")).toBe("");
  expect(project.has("node_modules/wrapsmith/manifest.schema.json")).toBe(true);

  // Bower is optional, so this install has none. With an empty PATH, neither a global one nor git can be reached.
  const command = ["node_modules/wrapsmith/dist/cli.js", "generate", "./tabs#1.0.0"];
  const { status, stderr } = await project.exec(process.execPath, command, { env: { PATH: "" } });
  expect([status, stderr]).toEqual([
    2,
    "error  This ref needs Bower, which is not installed.\n  Run: npm install -D bower\n",
  ]);
}, 240_000);
