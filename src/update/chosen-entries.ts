import { failure } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";

/** The manifest's entries with these names. With no names, all of them. */
export function chosenEntries(manifest: Manifest, chosen: readonly string[] = []): readonly ComponentEntry[] {
  const names = manifest.components.map(({ name }) => name);
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const place = manifest.file ? { file: manifest.file, line: 1 } : undefined;
    const remedy = `${didYouMean(unknown, names)}Name none to update all.`;
    throw failure(place, `The manifest has no component "${unknown}".`, remedy);
  }
  return manifest.components.filter(({ name }) => chosen.length === 0 || chosen.includes(name));
}
