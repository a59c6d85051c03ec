import path from "node:path";
import { type Diagnostic, failure, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { didYouMean, nearest } from "../diagnostics/nearest.ts";
import { disk, type Files } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import type { LocatedComponent } from "./located-component.ts";
import { type Lookup, lookUp } from "./look-up.ts";
import { addCommand, declaredDependency, findNpmProject, installedPackages, programOf } from "./npm-project.ts";

export interface LocateOptions {
  readonly files?: Files;
  readonly warn: Warn;
}

/** One result for each of the manifest's components, in its order. Never installs: throws, naming all that is missing. */
export function locateComponents(manifest: Manifest, { files = disk, warn }: LocateOptions): LocatedComponent[] {
  const lookups = manifest.components.map((entry) => lookUp(entry, manifest, files));
  const lacking = lookups.filter(({ entry, component, otherVersion }) => {
    return !component || (otherVersion && entry.ref.kind === "npm");
  });
  const uninstalled = lacking.filter(isInstallable);
  const errors = [
    ...unfindable(lacking, manifest, files),
    ...(uninstalled.length > 0 ? notInstalled(uninstalled, manifest, files) : []),
    ...lookups.flatMap((lookup) => missingRegisterModule(lookup, files)),
  ];
  if (errors.length > 0) throw new WrapsmithError(errors);
  for (const { entry, otherVersion } of lookups.filter((lookup) => lookup.otherVersion)) {
    const message = `"${entry.name}" is installed at ${otherVersion}, which is not what its ref asks for.`;
    warn(
      warning(
        entry.place,
        message,
        "It is read as it is. To replace it, run `wrapsmith generate` without --no-install.",
      ),
    );
  }
  return lookups.flatMap(({ component }) => component ?? []);
}

function missingRegisterModule({ entry, component }: Lookup, files: Files): readonly Diagnostic[] {
  const file = component?.register;
  if (file === undefined || files.kind(file) === "file") return [];
  const siblings = files.list(path.dirname(file)).map(({ name }) => name);
  const remedy = `${didYouMean(path.basename(file), siblings)}The path starts at the manifest's folder.`;
  const message = `There is no file "${path.basename(file)}" to register the elements of "${entry.name}".`;
  return failure(entry.register?.place, message, remedy).diagnostics;
}

export function isInstallable({ entry }: Lookup): boolean {
  return entry.ref.kind === "npm" || entry.ref.kind === "bower";
}

/** Errors for the missing components that have no ref to install from. */
export function unfindable(lookups: readonly Lookup[], manifest: Manifest, files: Files): Diagnostic[] {
  const entries = lookups.filter(({ component }) => !component).map(({ entry }) => entry);
  const packages = entries.filter(({ ref }) => ref.kind === "installed");
  const local = entries.flatMap(({ ref, refPlace }) => {
    if (ref.kind !== "file") return [];
    const siblings = files.list(path.dirname(ref.path)).map(({ name }) => name);
    const start = manifest.file ? "the manifest's folder" : "the current folder";
    const remedy = `${didYouMean(path.basename(ref.path), siblings)}The path starts at ${start}.`;
    return failure(refPlace, `There is no file or folder "${ref.text.slice("file:".length)}".`, remedy).diagnostics;
  });
  return [...(packages.length > 0 ? missingPackages(packages, manifest, files) : []), ...local];
}

/** The installed package that `name` is probably a misspelling of. */
export function misspeltPackage(name: string, folder: string, files: Files): string | undefined {
  return nearest(name, installedPackages(folder, files), name.length < 8 ? 1 : 2);
}

function missingPackages(entries: readonly ComponentEntry[], manifest: Manifest, files: Files): Diagnostic[] {
  const project = findNpmProject(manifest.folder, files);
  const add = addCommand(project.manager);
  const errors: WrapsmithError[] = [];
  const plain = entries.filter(({ name, place }) => {
    const match = !declaredDependency(project.json, name) && misspeltPackage(name, manifest.folder, files);
    const remedy = `Did you mean "${match}"? Otherwise run: ${add} ${name}`;
    if (match) errors.push(failure(place, `"${name}" is not installed.`, remedy));
    return !match;
  });
  const [first] = plain;
  if (first) {
    const undeclared = plain.map(({ name }) => name).filter((name) => !declaredDependency(project.json, name));
    const command = undeclared.length > 0 ? `${add} ${undeclared.join(" ")}` : `${programOf(project.manager)} install`;
    const remedy = plugAndPlay(manifest, files) ?? `Run: ${command}`;
    errors.push(failure(first.place, areMissing(plain.map(({ name }) => `"${name}"`)), remedy));
  }
  return errors.flatMap(({ diagnostics }) => diagnostics);
}

function notInstalled(lookups: readonly Lookup[], manifest: Manifest, files: Files): readonly Diagnostic[] {
  const names = lookups.map(({ entry: { name, ref }, otherVersion }) => {
    return `"${name}" (${"text" in ref ? ref.text : name}${otherVersion ? `; ${otherVersion} is there` : ""})`;
  });
  const isNpm = lookups.some(({ entry }) => entry.ref.kind === "npm");
  const remedy =
    (isNpm && plugAndPlay(manifest, files)) ||
    `To install ${names.length > 1 ? "them" : "it"}, run \`wrapsmith generate\` without --no-install or --check.`;
  return failure(lookups[0]?.entry.place, areMissing(names), remedy).diagnostics;
}

function plugAndPlay({ folder }: Manifest, files: Files): string | undefined {
  if (!files.kind(path.join(findNpmProject(folder, files).root, ".pnp.cjs"))) return undefined;
  return "Plug'n'Play leaves no files to read. Put `nodeLinker: node-modules` in .yarnrc.yml, and run: yarn install";
}

function areMissing(names: readonly string[]): string {
  return names.length === 1
    ? `${names[0]} is not installed.`
    : [`${names.length} components are not installed:`, ...names].join("\n");
}
