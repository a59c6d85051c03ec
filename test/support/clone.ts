import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { Project } from "./project.ts";

const env = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_ignore_scripts: "false",
};

export async function succeed(project: Project, program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.exec(program, args, { env });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} exited ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** A clone has nothing built. The repository's own `dist` is in use by other tests. */
export async function freshClone(): Promise<Project> {
  const clone = new Project();
  const unbuilt = (file: string): boolean =>
    !/^(node_modules|dist|\.git|test|examples|bench)$/.test(path.relative(OWN_ROOT, file));
  fs.cpSync(OWN_ROOT, clone.folder, { recursive: true, filter: unbuilt });
  await succeed(clone, "git", "init");
  await succeed(clone, "git", "add", ".");
  await succeed(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "All");
  return clone;
}
