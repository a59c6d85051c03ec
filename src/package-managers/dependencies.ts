import path from "node:path";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import { findBowerProject } from "../sources/bower-project.ts";
import { foldersUpFrom } from "../sources/json-file.ts";
import { lookUp } from "../sources/look-up.ts";
import { declaredDependency, findNpmProject, type NpmProject } from "../sources/npm-project.ts";
import { declaredRange, dependencyIn, type WrittenRange } from "./declared-range.ts";

interface BaseDependency {
  readonly entry: ComponentEntry;
  /** Its folder's name. */
  readonly name: string;
  /** What to ask for its versions: a package's name, or a Bower source. */
  readonly source: string;
  /** The range that governs it: the manifest's ref, or else the project's own dependency. */
  readonly written?: WrittenRange;
}

export interface NpmDependency extends BaseDependency {
  readonly origin: "npm";
  /** The project whose package.json lists it. */
  readonly project: NpmProject;
}

export interface BowerDependency extends BaseDependency {
  readonly origin: "bower";
}

export type Dependency = NpmDependency | BowerDependency;

/** How each of the entries got onto the disk. Local files have no versions, and are left out. */
export function dependenciesOf(entries: readonly ComponentEntry[], manifest: Manifest, warn: Warn): Dependency[] {
  return entries.flatMap((entry): Dependency[] => {
    const info = lookUp(entry, manifest, disk).component?.info;
    if (info?.origin === "bower") return [bowerDependency(entry, manifest)];
    if (info?.origin !== "npm") return [];
    const dependency = npmDependency(entry, info.name, manifest);
    const { project, name } = dependency;
    // Only npm updates a package by name wherever it lies in the tree.
    if (project.manager === "npm" || entry.ref.kind === "npm" || declaredDependency(project.json, name))
      return [dependency];
    warn(warning(entry.place, `"${name}" is in no package.json, so it is not updated.`, "Add it to the dependencies."));
    return [];
  });
}

function npmDependency(entry: ComponentEntry, name: string, manifest: Manifest): NpmDependency {
  const nearest = findNpmProject(manifest.folder);
  const inWorkspace = foldersUpFrom(nearest.folder).slice(0, foldersUpFrom(nearest.folder).indexOf(nearest.root) + 1);
  const owner = inWorkspace.find((folder) => dependencyIn(path.join(folder, "package.json"), name));
  const project = owner ? findNpmProject(owner) : nearest;
  const { ref } = entry;
  const declared = declaredRange(project, name);
  if (ref.kind !== "npm")
    return { origin: "npm", entry, name, project, source: declared?.source ?? name, written: declared };
  // A ref with no range asks for nothing that would justify changing what a whole workspace shares.
  const written = ref.range === "*" && declared?.isInCatalog ? declared : inRef(entry, ref.range);
  return { origin: "npm", entry, name, project, source: ref.package, written };
}

function bowerDependency(entry: ComponentEntry, manifest: Manifest): BowerDependency {
  const { name, ref } = entry;
  const anchored = (source: string, folder: string) =>
    /^\.\.?([/\\]|$)/.test(source) ? path.resolve(folder, source) : source;
  if (ref.kind === "bower") {
    return {
      origin: "bower",
      entry,
      name,
      source: anchored(ref.source, manifest.folder),
      written: inRef(entry, ref.target),
    };
  }
  const { folder } = findBowerProject(manifest.folder);
  const declared = dependencyIn(path.join(folder, "bower.json"), name);
  const prefix = declared?.text.slice(0, declared.text.lastIndexOf("#") + 1) ?? "";
  const written = declared && { place: declared.place, prefix, range: declared.text.slice(prefix.length) };
  return { origin: "bower", entry, name, source: anchored(prefix.slice(0, -1), folder) || name, written };
}

/** A ref that ends in no range allows every version. */
function inRef({ ref, refPlace }: ComponentEntry, range: string): WrittenRange | undefined {
  if (!refPlace || !("text" in ref) || !ref.text.endsWith(range)) return undefined;
  return { place: refPlace, prefix: ref.text.slice(0, -range.length), range };
}

export function projectsOf(dependencies: readonly Dependency[]): NpmProject[] {
  const projects = dependencies.flatMap((each) => (each.origin === "npm" ? [each.project] : []));
  return [...new Map(projects.map((project) => [project.folder, project])).values()];
}
