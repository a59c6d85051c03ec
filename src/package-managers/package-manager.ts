import fs from "node:fs";
import path from "node:path";
import { failure, type Place } from "../diagnostics/diagnostic.ts";
import { type NpmProject, type PackageManager, programOf } from "../sources/npm-project.ts";
import { causeIn, runProgram } from "./run-program.ts";

/** Under NODE_ENV=production the managers would otherwise remove the dev dependencies, and wrapsmith with them. */
export const INSTALL_FLAGS: Readonly<Record<PackageManager, readonly string[]>> = {
  npm: ["--ignore-scripts", "--no-audit", "--no-fund", "--no-progress", "--include=dev"],
  pnpm: ["--ignore-scripts", "--config.confirm-modules-purge=false", "--config.production=false"],
  yarn: ["--ignore-scripts", "--non-interactive", "--no-progress", "--production=false"],
  "yarn-berry": ["--mode=skip-build"],
};

/** These also reach the installs that a manager starts by itself, as it does for a git dependency. */
const NO_SCRIPTS = { npm_config_ignore_scripts: "true", YARN_ENABLE_SCRIPTS: "false" };

/** Installs what package.json lists, at the lockfile's versions where they fit. */
export async function installDeclared(project: NpmProject, place?: Place): Promise<void> {
  // In CI these two refuse to touch a lockfile that is behind package.json.
  const flags = { npm: [], pnpm: ["--no-frozen-lockfile"], yarn: [], "yarn-berry": ["--no-immutable"] }[
    project.manager
  ];
  await runPackageManager(project, ["install", ...INSTALL_FLAGS[project.manager], ...flags], place);
}

/** Installs each `name@range`, and notes it in package.json. */
export async function addPackages(project: NpmProject, specs: readonly string[], place?: Place): Promise<void> {
  const { manager, folder } = project;
  const atRoot = manager === "pnpm" || manager === "yarn" ? ["--ignore-workspace-root-check"] : [];
  const args = [manager === "npm" ? "install" : "add", ...INSTALL_FLAGS[manager], ...atRoot, "--", ...specs];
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
  const program = programOf(project.manager);
  const { outcome, stdout, stderr } = await runProgram(program, args, project.folder, NO_SCRIPTS);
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
  if (/ETARGET|NO_MATCHING_VERSION|find any versions|No candidates found/.test(output)) {
    return "Give a range that a published version satisfies.";
  }
  if (/\b(E404|404|Not found)\b/i.test(output)) return "Check the package's name, and your access to it.";
  return "Mend that and run again, or install by hand and pass --no-install.";
}
