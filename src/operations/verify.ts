import path from "node:path";
import { openManifest } from "../pipeline/open-manifest.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { checkElements } from "../verify/check-elements.ts";
import { reportOf, type VerifyReport } from "../verify/verify-report.ts";
import { worthObserving } from "../verify/worth-observing.ts";
import { chosenElements, wrappedElements } from "../verify/wrapped-elements.ts";

export interface VerifyOptions extends Omit<RunOptions, "strict"> {
  /** The manifest's path. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** The output folder. `out`, unless given. */
  readonly out?: string;
  /** The elements to verify. All, unless given. */
  readonly tags?: readonly string[];
  /** The seconds that one element may take. */
  readonly timeout?: number;
}

/** Compares the wrappers in the output folder with the live elements. This runs third-party code, in Chromium. */
export function verify(options: VerifyOptions = {}): Promise<VerifyReport> {
  return withWarnings(async ({ warn, list: warnings }) => {
    const out = path.resolve(options.cwd ?? ".", options.out ?? "out");
    const manifest = await openManifest({ cwd: options.cwd, manifest: options.manifest }, warn);
    // A package that is not installed says nothing about its wrappers.
    const components = locateComponents(manifest, { warn });
    const all = wrappedElements(out);
    const elements = chosenElements(all, options.tags ?? []);
    const verdicts = await checkElements(elements, { ...options, all, out, manifest, warn });
    const report = reportOf(elements, verdicts, warnings);
    const toObserve = worthObserving(report.mismatches, manifest, components);
    return toObserve.length > 0 ? { ...report, toObserve } : report;
  });
}
