import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import { fromCustomElementsManifest } from "../model/cem/read.ts";
import type { DescribedLibrary } from "../model/cem/read-types.ts";
import { readJsonObject, textIn } from "./json-file.ts";

const WHAT_TO_NAME = "Name a custom-elements.json, an output folder, or a package that ships one.";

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
