import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Claim, Mismatch } from "./mismatch.ts";

export interface VerifyReport {
  /** How many elements were loaded. */
  readonly elements: number;
  /** How many of the wrappers' claims the elements bore out. */
  readonly confirmed: number;
  readonly undecided: readonly (Claim & { readonly tag: string })[];
  readonly mismatches: readonly Mismatch[];
  readonly warnings: readonly Diagnostic[];
}
