import { disk } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import { entryOf } from "../model/observed/observations.ts";
import { readObservations } from "../observe/observations-file.ts";
import { lookUp } from "../sources/look-up.ts";

/** The names of the observed components that were chosen for the update, or that it moved along with them. */
export function componentsToObserve(manifest: Manifest, chosen: readonly ComponentEntry[]): string[] {
  const observations = readObservations(manifest)?.components;
  if (!observations) return [];
  return manifest.components.flatMap((entry) => {
    const info = lookUp(entry, manifest, disk).component?.info;
    const observed = info && entryOf(observations, info.name);
    const isChosen = chosen.some(({ name }) => name === entry.name);
    return observed && (isChosen || observed.version !== info.version) ? [entry.name] : [];
  });
}
