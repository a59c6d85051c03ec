import fs from "node:fs";
import path from "node:path";
import { type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { replaceFile } from "../files/replace-file.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { NpmProject } from "../sources/npm-project.ts";
import { commandOf } from "../sources/package-manager.ts";
import { runBower } from "./bower.ts";
import { catalogFile } from "./declared-range.ts";
import { type Dependency, type NpmDependency, projectsOf } from "./dependencies.ts";
import { FLAGS } from "./flags.ts";
import { heldBack } from "./held-back.ts";
import { bowerRequestOf } from "./install-components.ts";
import { installDeclared, runPackageManager } from "./package-manager.ts";
import { requireRanges } from "./require-ranges.ts";

/** Installs the newest version that each range allows. */
export async function installNewest(
  dependencies: readonly Dependency[],
  manifest: Manifest,
  warn: Warn,
): Promise<void> {
  await upgradeNpmPackages(dependencies, warn);
  await upgradeBowerComponents(dependencies, manifest);
}

/** `ranges` take the place of what the manifest or the project asks for. */
export async function upgradeNpmPackages(
  dependencies: readonly Dependency[],
  warn: Warn,
  ranges: ReadonlyMap<Dependency, string> = new Map(),
): Promise<void> {
  for (const project of projectsOf(dependencies)) {
    const own = dependencies.flatMap((each) =>
      each.origin === "npm" && each.project.folder === project.folder ? [each] : [],
    );
    const place = own[0]?.entry.place;
    // A ref in the manifest governs, and the project's own range is made to follow it.
    const wanted = own.flatMap((dependency) => {
      const { name, source, entry } = dependency;
      const range = ranges.get(dependency) ?? (entry.ref.kind === "npm" ? entry.ref.range : undefined);
      return range ? [{ name, source, range }] : [];
    });
    // Most managers refuse to update, or undo a new range, while the lockfile is behind package.json.
    if (wanted.length > 0) await requireRanges(project, wanted, place);
    else if (project.manager !== "npm") await installDeclared(project, place);
    await moveLockfile(project, own);
    const mayHoldBack = ["npm", "yarn"].includes(project.manager) && (ranges.size > 0 || isWorkspace(project));
    if (mayHoldBack) await moveHeldBack(project, own, warn);
  }
}

export async function upgradeBowerComponents(dependencies: readonly Dependency[], manifest: Manifest): Promise<void> {
  const names = dependencies.filter(({ origin }) => origin === "bower").map(({ name }) => name);
  if (names.length > 0) await runBower(bowerRequestOf(manifest), ["update", ...names]);
}

async function moveLockfile(project: NpmProject, dependencies: readonly NpmDependency[]): Promise<void> {
  const { manager } = project;
  const { always, upgrade } = FLAGS[manager];
  const place = dependencies[0]?.entry.place;
  // pnpm 12 finds an alias only by the name that it stands for.
  const names = new Set(dependencies.flatMap(({ name, source }) => (manager === "pnpm" ? [name, source] : [name])));
  const files = [path.join(project.folder, "package.json"), catalogFile(project)].filter((each) => fs.existsSync(each));
  const originals = files.map((file) => ({ file, bytes: fs.readFileSync(file) }));
  await runPackageManager(project, commandOf(manager, "upgrade", [...upgrade, ...always, "--", ...names]), place);

  // Bun has no way to move the lockfile alone: it raises the ranges too.
  const rewritten = originals.filter(({ file, bytes }) => !fs.readFileSync(file).equals(bytes));
  for (const { file, bytes } of rewritten) replaceFile(file, bytes);
  if (rewritten.length > 0) await installDeclared(project, place);
}

function isWorkspace({ folder, root, json }: NpmProject): boolean {
  return folder !== root || json?.workspaces !== undefined;
}

/** Narrows the ranges for one install, and then puts them back. */
async function moveHeldBack(project: NpmProject, dependencies: readonly NpmDependency[], warn: Warn): Promise<void> {
  const wanted = await heldBack(project, dependencies);
  if (wanted.length === 0) return;
  const place = dependencies.find(({ name }) => name === wanted[0]?.name)?.entry.place;
  const file = path.join(project.folder, "package.json");
  const bytes = fs.readFileSync(file);
  try {
    await requireRanges(project, wanted, place);
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    const [cause] = error.diagnostics;
    // Waiting out a minimum release age is what the user asked the manager for.
    if (/with a date before/.test(cause?.message ?? "")) return;
    const names = wanted.map(({ name }) => `"${name}"`).join(", ");
    const message = `The newest allowed version of ${names} can't be installed. ${cause?.message}`;
    return warn(warning(place, message, cause?.remedy ?? "Update it with your package manager."));
  }
  replaceFile(file, bytes);
  await installDeclared(project, place);
}
