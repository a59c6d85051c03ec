import path from "node:path";
import { storeFor, unchangedOutcome } from "../cache/cache.ts";
import type { Store } from "../cache/store.ts";
import { type GenerateOptions, mayInstall, type Report } from "../pipeline/generate-options.ts";
import { enforceStrict, withWarnings } from "../pipeline/run-options.ts";

/** Throws a `WrapsmithError` on bad input or a failed step, and then leaves the output folder as it was. */
export async function generate(options: GenerateOptions = {}): Promise<Report> {
  const { out, store } = placesOf(options);
  const unchanged = store && (await unchangedOutcome(store, mayInstall(options)));
  if (!unchanged) return (await import("../pipeline/pipeline.ts")).runOnce(options, out, store);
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
