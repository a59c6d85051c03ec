import path from "node:path";
import { chooseComponents } from "../observe/choose-components.ts";
import { observationsPath, readObservations } from "../observe/observations-file.ts";
import type { ObserveReport } from "../observe/observe-report.ts";
import { writeObservations } from "../observe/write-observations.ts";
import { excludingOutput } from "../pipeline/output.ts";
import { enforceStrict, type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { locateComponents } from "../sources/locate-components.ts";

export interface ObserveOptions extends RunOptions {
  /** The manifest's path. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** Names from the manifest, or packages and paths as `generate` takes them. All of the manifest's, unless given. */
  readonly components?: readonly string[];
  /** The output folder, whose files are not loaded if a local component holds it. `out`, unless given. */
  readonly out?: string;
  /** The seconds that one element or file may take. */
  readonly timeout?: number;
}

/**
 * Records what static reading lacks or got wrong in `comps.observed.json`. This runs third-party code, in Chromium.
 * Throws a `WrapsmithError` on bad input or if no element could be observed, and then leaves the file as it was.
 */
export function observe(options: ObserveOptions = {}): Promise<ObserveReport> {
  return withWarnings(async (warnings) => {
    const { warn } = warnings;
    const { manifest, chosen } = await chooseComponents(options, warn);
    const out = path.resolve(options.cwd ?? ".", options.out ?? "out");
    const components = excludingOutput(locateComponents(manifest, { warn }), out);
    const earlier = readObservations(manifest);
    const { observeComponents } = await import("../observe/observe-components.ts");
    const results = await observeComponents({ ...options, manifest, components, chosen, earlier, warn });
    enforceStrict(options, warnings);

    const entries = new Map(Object.entries(earlier?.components ?? {}));
    const isInManifest = (name: string): boolean => components.some(({ info }) => info.name === name);
    const removed = options.components?.length ? [] : [...entries.keys()].filter((name) => !isInManifest(name));
    for (const name of removed) entries.delete(name);
    for (const { report, observation } of results) entries.set(report.name, observation);
    const file = observationsPath(manifest);
    const changed = writeObservations(file, entries, earlier);
    return { file, changed, components: results.map(({ report }) => report), removed, warnings: warnings.list };
  });
}
