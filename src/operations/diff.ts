import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import { fromCustomElementsManifest } from "../model/cem/read.ts";
import type { DescribedLibrary } from "../model/cem/read-types.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { readJsonObject, textIn } from "../sources/json-file.ts";
import type { RunOptions } from "../pipeline/run-options.ts";

const WHAT_TO_NAME = "Name a custom-elements.json, an output folder, or a package that ships one.";

export interface DiffOptions extends Pick<RunOptions, "cwd"> {
  /** A Custom Elements Manifest, wrapsmith's or a vendor's, or a folder that has one. */
  readonly old: string;
  readonly new: string;
}

/** What changed in the elements' API, and whether that breaks an app. */
export async function diff(options: DiffOptions): Promise<ApiDiff> {
  const read = (name: string): DescribedLibrary => readDescription(path.resolve(options.cwd ?? ".", name));
  return compareDescriptions(read(options.old), read(options.new));
}

export async function compareDescriptions(before: DescribedLibrary, after: DescribedLibrary): Promise<ApiDiff> {
  return (await import("../model/diff/diff-libraries.ts")).diffLibraries(before, after);
}

export function descriptionFile(folder: string): string {
  return path.join(folder, "custom-elements.json");
}

/** Reads a Custom Elements Manifest, or the one in a folder. A vendor's gets its version from the package. */
export function readDescription(location: string): DescribedLibrary {
  const isFolder = disk.kind(location) === "folder";
  const packageJson = isFolder ? readJsonObject(path.join(location, "package.json"), disk) : undefined;
  const shipped = textIn(packageJson?.customElements);
  const file = !isFolder ? location : shipped ? path.join(location, shipped) : descriptionFile(location);
  const place = { file, line: 1 };
  if (/\.ya?ml$/i.test(file)) {
    throw failure(
      place,
      "This manifest names components, and says nothing of their API.",
      `Generate from it first. ${WHAT_TO_NAME}`,
    );
  }
  const json = readJsonObject(file, disk);
  if (!json) {
    const siblings = disk.list(path.dirname(file)).map(({ name }) => name);
    throw failure(place, "There is no such file.", didYouMean(path.basename(file), siblings) + WHAT_TO_NAME);
  }
  const library = fromCustomElementsManifest(json);
  if (!library)
    throw failure(place, 'This is not a Custom Elements Manifest: it has no list of "modules".', WHAT_TO_NAME);
  const name = library.components.length === 0 && textIn(packageJson?.name);
  return name ? { ...library, components: [{ name, version: textIn(packageJson?.version) }] } : library;
}
