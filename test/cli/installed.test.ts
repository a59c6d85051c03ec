import { beforeAll, expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { Project } from "../support/project.ts";

/** A clone has only what is committed, and nothing built. The repository's own `dist` is in use by other tests. */
const clone = new Project();
const env = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_ignore_scripts: "false",
};

async function succeed(project: Project, program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.exec(program, args, { env });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} exited ${status}:\n${stdout}${stderr}`);
  return stdout;
}

beforeAll(async () => {
  const unbuilt = (file: string): boolean =>
    !/^(node_modules|dist|\.git|test|examples|bench)$/.test(path.relative(OWN_ROOT, file));
  fs.cpSync(OWN_ROOT, clone.folder, { recursive: true, filter: unbuilt });
  await succeed(clone, "git", "init");
  await succeed(clone, "git", "add", ".");
  await succeed(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "All");
});

async function packed(): Promise<string> {
  clone.symlink("node_modules", path.join(OWN_ROOT, "node_modules"));
  return clone.path((await succeed(clone, "npm", "pack", "--silent")).trim().split("\n").at(-1)!);
}

test.each([
  ["npm pack", packed],
  ["a git URL", async () => `git+${pathToFileURL(clone.folder).href}`],
])(
  "installed into an empty project from %s, one command writes a wrapper that compiles",
  async (_, source) => {
    const project = new Project({ "package.json": { private: true } });
    await succeed(project, "npm", "install", "--save-dev", await source());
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
  },
  240_000,
);
