import fs from "node:fs";
import path from "node:path";
import { failure, type Place } from "../diagnostics/diagnostic.ts";
import type { NpmProject } from "../sources/npm-project.ts";
import { commandOf, programOf } from "../sources/package-manager.ts";
import { FLAGS, noScriptsEnvironment } from "./flags.ts";
import { causeIn, runProgram } from "./run-program.ts";

/** Installs what package.json lists, at the lockfile's versions where they fit. */
export async function installDeclared(project: NpmProject, place?: Place): Promise<void> {
  const { always, keepDev, install } = FLAGS[project.manager];
  await runPackageManager(project, ["install", ...always, ...keepDev, ...install], place);
}

/** Installs each `name@range`, and notes it in package.json. */
export async function addPackages(project: NpmProject, specs: readonly string[], place?: Place): Promise<void> {
  const { manager, folder } = project;
  const { always, keepDev } = FLAGS[manager];
  const args = commandOf(manager, "add", [...always, ...keepDev, "--", ...specs], { ignoreWorkspaceRootCheck: true });
  // Without a package.json here, the manager would install into whichever folder above has a node_modules.
  const packageJson = path.join(folder, "package.json");
  const isNew = !fs.existsSync(packageJson);
  if (isNew) fs.writeFileSync(packageJson, `${JSON.stringify({ private: true, type: "module" }, null, 2)}\n`);
  try {
    await runPackageManager(project, args, place);
  } catch (error) {
    if (isNew) fs.rmSync(packageJson, { force: true });
    throw error;
  }
}

/** Gives what the manager printed, or throws the cause of its failure. */
export async function runPackageManager(project: NpmProject, args: readonly string[], place?: Place): Promise<string> {
  if (project.unsupportedManager) {
    throw failure(
      place,
      `The project uses ${project.unsupportedManager}, and wrapsmith can only run npm, pnpm, Yarn and Bun.`,
      "Install or update the packages yourself, then run: wrapsmith generate --no-install",
    );
  }
  const program = programOf(project.manager);
  const { outcome, stdout, stderr } = await runProgram(
    program,
    args,
    project.folder,
    noScriptsEnvironment(project.manager),
  );
  if (outcome === "done") return stdout;
  if (outcome === "missing") {
    const command = program === "npm" ? "Install Node.js with npm." : `Run: npm install --global ${program}`;
    throw failure(place, `The project uses ${program}, which is not on the PATH.`, command);
  }
  const output = `${stderr}\n${stdout}`;
  throw failure(place, `\`${program} ${args[0]}\` failed:\n${causeIn(output)}`, remedyFor(output));
}

function remedyFor(output: string): string {
  if (/ERESOLVE|PEER_DEP_ISSUES/.test(output)) {
    const [, name, version] = /Found: (@?[^@\s]+)@(\S+)/.exec(output) ?? [];
    const line = name ? `"overrides": { "${name}": "${version}" }` : "an override for the package";
    return `Choose refs that agree, or settle it in package.json with ${line}.`;
  }
  if (/NO_MATURE_MATCHING|minimum.?release.?age|quarantined|with a date before/i.test(output)) {
    return "Wait until the version is as old as your package manager requires, or give a range that allows an older one.";
  }
  if (/ETARGET|NO_MATCHING_VERSION|find any versions|No candidates found|No version matching/.test(output)) {
    return "Give a range that a published version satisfies.";
  }
  if (/\b(E404|404|Not found)\b/i.test(output)) return "Check the package's name, and your access to it.";
  return "Fix that and run again, or install by hand and pass --no-install.";
}
