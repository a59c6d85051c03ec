import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ManifestOptions } from "./open-manifest.ts";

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

/** The lists of files say what the output folder was like before the run. Unless `check` was set, it is now up to date. */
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
  /** The tags whose wrappers are among `leftOver`. Absent when there are none. */
  readonly removedElements?: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export function mayInstall({ check, install }: GenerateOptions): boolean {
  return !check && install !== false;
}
