import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { Library } from "../model/library.ts";
import { MANIFEST_PACKAGE } from "../model/link/member-overrides.ts";
import { ancestry } from "../model/link/map-members.ts";
import type { Source } from "../model/members.ts";
import { locateComponents } from "../sources/locate-components.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { findPackage } from "../sources/npm-project.ts";
import { type ManifestOptions, openManifest } from "../pipeline/open-manifest.ts";
import { readLibrary } from "../pipeline/read-library.ts";
import { enforceStrict, withWarnings } from "../pipeline/run-options.ts";

export interface InspectOptions extends ManifestOptions {
  /** Keep only these elements, and their behaviours. */
  readonly tags?: readonly string[];
}

export interface Inspection {
  readonly library: Library;
  readonly warnings: readonly Diagnostic[];
  /** The absolute path of the file that a fact was read from. */
  fileOf(source: Source): string | undefined;
}

/** Reads the elements' API. Installs nothing and writes nothing. */
export function inspect(options: InspectOptions = {}): Promise<Inspection> {
  return withWarnings(async (warnings) => {
    const { warn } = warnings;
    const manifest = await openManifest(options, warn);
    const components = locateComponents(manifest, { warn });
    const library = await readLibrary(manifest, components, { ...options, warn });
    enforceStrict(options, warnings);
    return {
      library: options.tags?.length ? narrowed(library, options.tags) : library,
      warnings: warnings.list,
      fileOf: fileFinder(manifest, components),
    };
  });
}

function narrowed(library: Library, tags: readonly string[]): Library {
  const known = library.elements.map(({ tag }) => tag);
  const unknown = tags.find((tag) => !known.includes(tag));
  if (unknown !== undefined) {
    throw failure(
      undefined,
      `There is no element <${unknown}>.`,
      `${didYouMean(unknown, known)}Leave --tag out to see them all.`,
    );
  }
  const elements = library.elements.filter(({ tag }) => tags.includes(tag));
  const used = new Set(elements.flatMap(ancestry(library.behaviors)));
  return { ...library, elements, behaviors: library.behaviors.filter((each) => used.has(each)), assets: [] };
}

function fileFinder(manifest: Manifest, components: readonly LocatedComponent[]): Inspection["fileOf"] {
  const foldersOf = (name: string): (string | undefined)[] => [
    ...components.filter(({ info }) => info.name === name).map(({ folder }) => folder),
    // A dependency is beside a Bower component, and under pnpm only its dependant can reach it.
    ...components.map(({ folder, info }) => {
      return info.origin === "bower" ? path.join(folder, "..", name) : dependencyOf(folder, name);
    }),
    ...components.filter(({ info }) => info.origin === "file").map(({ folder }) => folder),
  ];
  const known = new Map<string, (string | undefined)[]>([[MANIFEST_PACKAGE, [manifest.folder]]]);
  return (source) => {
    const folders = known.get(source.package) ?? [...new Set(foldersOf(source.package))];
    known.set(source.package, folders);
    return folders.map((folder) => folder && path.join(folder, source.file)).find((file) => file && disk.kind(file));
  };
}

/** By the path that the user knows, unless links make that another copy. */
function dependencyOf(folder: string, name: string): string | undefined {
  const [known, real] = [folder, disk.realPath(folder)].map((start) => findPackage(name, start));
  return known && real && disk.realPath(known) === disk.realPath(real) ? known : real;
}
