import path from "node:path";
import { storeFor, unchangedOutcome } from "../cache/cache.ts";
import type { Store } from "../cache/store.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ManifestOptions } from "./open-manifest.ts";
import { enforceStrict, withWarnings } from "./run-options.ts";

export interface GenerateOptions extends ManifestOptions {
  /** The output folder. `out`, unless given. */
  readonly out?: string;
  /** Only compare with the disk: write and install nothing. */
  readonly check?: boolean;
  /** `false` stays offline, and fails on what is missing. */
  readonly install?: boolean;
  /** `false` neither reads nor writes `node_modules/.cache/wrapsmith`. */
  readonly cache?: boolean;
}

/** The lists of files say what the output folder was like before the run. Unless `check` was set, it is mended. */
export interface Report {
  /** The output folder's absolute path. The paths of files are below it. */
  readonly out: string;
  /** The tags that have wrappers. */
  readonly elements: readonly string[];
  readonly installed: readonly string[];
  readonly upToDate: boolean;
  readonly missing: readonly string[];
  readonly stale: readonly string[];
  readonly leftOver: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `WrapsmithError` on bad input or a failed step, and then leaves the output folder as it was. */
export async function generate(options: GenerateOptions = {}): Promise<Report> {
  const { out, store } = placesOf(options);
  const unchanged = store && (await unchangedOutcome(store, mayInstall(options)));
  if (!unchanged) return (await import("./pipeline.ts")).runOnce(options, out, store);
  return withWarnings(async (warnings) => {
    unchanged.warnings.forEach(warnings.warn);
    enforceStrict(options, warnings);
    const files = { upToDate: true, missing: [], stale: [], leftOver: [] };
    return { out, elements: unchanged.elements, installed: [], ...files, warnings: warnings.list };
  });
}

export function placesOf(options: GenerateOptions): { readonly out: string; readonly store: Store | undefined } {
  const out = path.resolve(options.cwd ?? ".", options.out ?? "out");
  return { out, store: options.cache === false ? undefined : storeFor(options, out, options.check ?? false) };
}

export function mayInstall({ check, install }: GenerateOptions): boolean {
  return !check && install !== false;
}
