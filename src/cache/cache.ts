import os from "node:os";
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { DEFAULT_MANIFEST } from "../manifest/manifest.ts";
import type { ManifestOptions } from "../pipeline/open-manifest.ts";
import { digest } from "./digest.ts";
import { confirm } from "./inputs.ts";
import type { Ledger } from "./ledger.ts";
import { Store } from "./store.ts";

/** A run that ended well. While its ledger holds, another would report the same and write nothing. */
export interface LastRun {
  /** What it read, and what it left in the output folder. */
  readonly ledger: Ledger;
  /** Absent if the output folder was out of date and stayed so. */
  readonly outcome?: {
    readonly elements: readonly string[];
    readonly warnings: readonly Diagnostic[];
    /** It was not allowed to install, and a run that is might have to. */
    readonly mayLackInstall: boolean;
    /** Present if prettier's options don't follow from files alone. */
    readonly formatting?: { readonly files: readonly string[]; readonly digest: string };
  };
}

export const LAST_RUN = "last-run";

/** The last run's record is read before anything can tell that wrapsmith has changed. A new shape needs a new number. */
const FORMAT = 2;

/** Runs share a store only if they agree in all that shapes the output and is not in a file. */
export function storeFor(options: ManifestOptions, out: string, isReadOnly: boolean): Store {
  const { packages = [], packageName, externals } = options;
  const cwd = path.resolve(options.cwd ?? ".");
  const manifest = packages.length > 0 ? options.manifest : path.resolve(cwd, options.manifest ?? DEFAULT_MANIFEST);
  const { bower_cwd, bower_directory } = process.env;
  const setting = { FORMAT, OWN_ROOT, node: process.version, home: os.homedir(), bower_cwd, bower_directory };
  const start = manifest && packages.length === 0 ? path.dirname(manifest) : cwd;
  return new Store(start, { cwd, manifest, packages, packageName, externals, out, setting }, isReadOnly);
}

/** What the last run found, if nothing has changed since. This loads no parser, template engine or formatter. */
export async function unchangedOutcome(store: Store, mayInstall: boolean): Promise<LastRun["outcome"]> {
  const { ledger, outcome } = store.load<LastRun>(LAST_RUN) ?? {};
  if (!ledger || !outcome || (mayInstall && outcome.mayLackInstall)) return undefined;
  const confirmed = confirm(ledger);
  if (!confirmed) return undefined;
  if (outcome.formatting) {
    const { configurationsOf } = await import("../emit/prettier.ts");
    const now = await configurationsOf(outcome.formatting.files);
    if (digest(now) !== outcome.formatting.digest) return undefined;
  }
  if (confirmed !== ledger) store.save(LAST_RUN, { ledger: confirmed, outcome });
  return outcome;
}
