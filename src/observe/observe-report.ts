import type { Diagnostic } from "../diagnostics/diagnostic.ts";

/** The lists are of tags, unless they say otherwise. */
export interface ComponentReport {
  readonly name: string;
  readonly version?: string;
  /** The elements that ran. */
  readonly observed: readonly string[];
  /** Those that static reading didn't find. */
  readonly added: readonly string[];
  /** Those that static reading found, and got incomplete or wrong. */
  readonly corrected: readonly string[];
  /** The elements that threw, hung or didn't load. The reason is a third party's text. */
  readonly failed: readonly { readonly tag: string; readonly reason: string }[];
  /** The paths of entry files that threw or hung. */
  readonly failedFiles: readonly string[];
}

export interface ObserveReport {
  /** The absolute path of the file of observations. */
  readonly file: string;
  /** Whether its content is now another. */
  readonly changed: boolean;
  readonly components: readonly ComponentReport[];
  /** The components whose entries were removed, as the manifest no longer has them. */
  readonly removed: readonly string[];
  readonly warnings: readonly Diagnostic[];
}
