import type { Diagnostic, Place } from "../diagnostics/diagnostic.ts";

export type CheckRule =
  | "unknown-tag"
  | "unknown-attribute"
  | "unknown-property"
  | "unknown-event"
  | "unknown-slot"
  | "invalid-value"
  | "read-only"
  | "no-change-event"
  | "deprecated"
  | "unknown-member";

/** A mistake in the app's markup. Only a deprecation is a warning. */
export interface CheckFinding extends Diagnostic {
  readonly rule: CheckRule;
  readonly place: Required<Place>;
}

export interface CheckReport {
  /** How many files were read. */
  readonly files: number;
  /** How many wrapped elements their markup has. */
  readonly uses: number;
  /** By file, then by line. */
  readonly findings: readonly CheckFinding[];
  /** One for each file that could not be read. */
  readonly warnings: readonly Diagnostic[];
}

/** A finding before it has a line and a column. */
export interface Mistake {
  readonly rule: CheckRule;
  readonly offset: number;
  readonly message: string;
  readonly remedy: string;
  /** Where its start tag begins, if that is elsewhere. A comment before the tag silences it too. */
  readonly tagOffset?: number;
}
