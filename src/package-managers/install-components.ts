import path from "node:path";
import { WrapsmithError } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import { bowerRecord, findBowerProject, isAtTarget, targetOf } from "../sources/bower-project.ts";
import { type JsonObject, objectIn, textIn } from "../sources/json-file.ts";
import { isInstallable, unfindable } from "../sources/locate-components.ts";
import { type Lookup, lookUp } from "../sources/look-up.ts";
import { declaredDependency, findNpmProject } from "../sources/npm-project.ts";
import { type BowerRequest, runBower } from "./bower.ts";
import { installDeclared } from "./package-manager.ts";
import { requireRanges } from "./require-ranges.ts";

export interface InstallOptions {
  /** Called before an installer runs, with the names that it will install. */
  readonly onInstall?: (names: readonly string[]) => void;
}

/** Installs what the manifest's refs name and the disk lacks, or has at another version. Gives those names. */
export async function installComponents(manifest: Manifest, { onInstall }: InstallOptions = {}): Promise<string[]> {
  const lookups = manifest.components.map((entry) => lookUp(entry, manifest, disk));
  const lacking = lookups.filter((lookup) => isInstallable(lookup) && isLacking(lookup)).map(({ entry }) => entry);
  // A run that is bound to fail should not change the project first. An install may bring a package with it, though.
  const hopeless = lookups.filter(({ entry }) => entry.ref.kind === "file");
  const errors = lacking.length > 0 ? unfindable(hopeless, manifest, disk) : [];
  if (errors.length > 0) throw new WrapsmithError(errors);

  const fromNpm = lacking.filter(({ ref }) => ref.kind === "npm");
  if (fromNpm.length > 0) {
    onInstall?.(fromNpm.map(({ name }) => name));
    await installWithNpm(fromNpm, manifest);
  }
  const unmet = unmetResolutions(manifest);
  const fromBower = [
    ...new Set([...lacking.filter(({ ref }) => ref.kind === "bower").map(({ name }) => name), ...unmet]),
  ];
  if (fromBower.length > 0) {
    onInstall?.(fromBower);
    // Bower doesn't reopen a conflict that it has settled unless it is forced to.
    await runBower(bowerRequestOf(manifest), unmet.length > 0 ? ["install", "--force"] : ["install"]);
  }
  return [...fromNpm.map(({ name }) => name), ...fromBower];
}

function isLacking({ component, otherVersion }: Lookup): boolean {
  return !component || otherVersion !== undefined;
}

async function installWithNpm(entries: readonly ComponentEntry[], manifest: Manifest): Promise<void> {
  const project = findNpmProject(manifest.folder);
  const place = entries[0]?.place;
  // On a fresh checkout the lockfile knows the version, and adding the package again would move it.
  const isOnlyAbsent = (entry: ComponentEntry): boolean => {
    const names = entry.ref.kind === "npm" ? [entry.name, entry.ref.package] : [];
    return names.some((name) => declaredDependency(project.json, name)) && !lookUp(entry, manifest, disk).component;
  };
  if (entries.some(isOnlyAbsent)) await installDeclared(project, place);

  const wanted = entries.flatMap((entry) => {
    const lookup = lookUp(entry, manifest, disk);
    if (entry.ref.kind !== "npm" || !isLacking(lookup)) return [];
    return {
      name: lookup.component?.info.name ?? entry.ref.package,
      source: entry.ref.package,
      range: entry.ref.range,
    };
  });
  if (wanted.length > 0) await requireRanges(project, wanted, place);
}

/**
 * The packages that Bower chose by a resolution which has since changed. Where all who need a package are content with
 * it, Bower consults no resolution, so one that differs is no reason to install.
 */
function unmetResolutions({ folder, components: entries, resolutions }: Manifest): string[] {
  const refs = entries.flatMap(({ name, ref }) => (ref.kind === "bower" ? [{ [name]: ref.text }] : []));
  if (refs.length === 0) return [];
  const { components } = findBowerProject(folder);
  const recordOf = (name: string): JsonObject | undefined => bowerRecord(path.join(components, name), disk);
  return Object.entries(resolutions).flatMap(([name, resolution]) => {
    const record = recordOf(name);
    if (!record || isAtTarget(record, resolution)) return [];
    const needs = [...refs, ...disk.list(components).map((each) => objectIn(recordOf(each.name)?.dependencies))];
    return needs.every((need) => isAtTarget(record, targetOf(textIn(need[name]) ?? "*"))) ? [] : name;
  });
}

/** All of the manifest's Bower refs, as their versions are settled together. */
export function bowerRequestOf({ folder, components, resolutions }: Manifest): BowerRequest {
  const entries = components.flatMap(({ name, ref, place }) => (ref.kind === "bower" ? [{ name, ref, place }] : []));
  return {
    folder,
    dependencies: Object.fromEntries(entries.map(({ name, ref }) => [name, ref.text])),
    resolutions,
    places: new Map(entries.map(({ name, place }) => [name, place])),
    place: entries[0]?.place,
  };
}
