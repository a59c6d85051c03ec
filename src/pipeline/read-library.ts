import path from "node:path";
import type { ComponentAnalysis } from "../analysis/analyze.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import { disk, type Files } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { Library } from "../model/library.ts";
import { link } from "../model/link/link.ts";
import type { ComponentSettings } from "../model/link/settings.ts";
import { applyObservations } from "../observe/apply-observations.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import type { Progress, RunOptions } from "./run-options.ts";

export interface ReadOptions extends Pick<RunOptions, "onProgress"> {
  readonly files?: Files;
  readonly warn: Warn;
}

/** `components` are the manifest's, in its order. */
export async function readLibrary(
  manifest: Manifest,
  components: readonly LocatedComponent[],
  options: ReadOptions,
): Promise<Library> {
  return libraryOf(manifest, components, await analyzeComponents(components, options), options);
}

export async function analyzeComponents(
  components: readonly LocatedComponent[],
  { files = disk, onProgress }: Omit<ReadOptions, "warn">,
): Promise<ComponentAnalysis[]> {
  const { analyze } = await import("../analysis/analyze.ts");
  return analyze(components, { files, onProgress: (_, index) => onProgress?.(reading(components, index)) });
}

export function reading(components: readonly LocatedComponent[], index: number): Progress {
  const count = components.length > 1 ? ` (${index + 1} of ${components.length})` : "";
  return { stage: "read", text: `Reading ${components[index]?.info.name}${count}` };
}

/** Static reading, then the observations, then the manifest's overrides: each corrects the one before. */
export async function libraryOf(
  manifest: Manifest,
  components: readonly LocatedComponent[],
  analyses: readonly ComponentAnalysis[],
  { files = disk, warn }: ReadOptions,
): Promise<Library> {
  const { components: entries, externals, namespace } = manifest;
  const results = await applyObservations(manifest, components, analyses, files);
  for (const { warnings } of results) warnings.forEach((warning) => warn(warning));
  const settings = entries.map((entry, index) => anchored(entry, components[index]));
  return link(
    results.map(({ api }) => api),
    { settings, externals, namespace, warn },
  );
}

/** A local component is imported by its absolute path, which the model doesn't know. */
function anchored(settings: ComponentSettings, component: LocatedComponent | undefined): ComponentSettings {
  if (component?.info.origin !== "file") return settings;
  const overrides = settings.overrides.map((override) => {
    return override.import ? { ...override, import: path.join(component.folder, override.import) } : override;
  });
  return { ...settings, overrides };
}
