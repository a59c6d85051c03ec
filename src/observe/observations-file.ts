import path from "node:path";
import { disk, type Files } from "../files/files.ts";
import { relativeTo } from "../files/relative-to.ts";
import { type ComponentEntry, DEFAULT_MANIFEST, type Manifest } from "../manifest/manifest.ts";
import { compact } from "../model/compact.ts";
import { pascalCase } from "../model/names.ts";
import type { ObservedSettings } from "../model/observed/observations.ts";
import { type ObservationsFile, parseObservations } from "../model/observed/parse.ts";

/** `comps.observed.json` beside `comps.yaml`. Two manifests in one folder each have their own. */
export function observationsPath({ file = DEFAULT_MANIFEST, folder }: Pick<Manifest, "file" | "folder">): string {
  return path.join(folder, `${path.parse(file).name}.observed.json`);
}

/** `undefined` if there is no such file. Throws if it is damaged. */
export function readObservations(manifest: Manifest, files: Files = disk): ObservationsFile | undefined {
  const file = observationsPath(manifest);
  const text = files.read(file);
  return text === undefined ? undefined : parseObservations(text, file);
}

export function settingsOf(entry: ComponentEntry, { folder }: Manifest): ObservedSettings | undefined {
  const patterns = (list: ComponentEntry["includes"]) =>
    list.length ? list.map(({ value }) => value).sort() : undefined;
  const settings = compact({
    excludes: patterns(entry.excludes),
    includes: patterns([...entry.includes, ...entry.paths]),
    register: entry.register && relativeTo(folder, entry.register.value),
  });
  return Object.keys(settings).length > 0 ? settings : undefined;
}

export function isOmitted({ overrides }: ComponentEntry, tag: string): boolean {
  return overrides.some(({ target, omit }) => omit && (target === tag || target === pascalCase(tag)));
}
