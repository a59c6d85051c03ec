/** A position in a file. The path is absolute; whoever prints it makes it relative. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** Something that static reading could not tell, and that running the component can. */
export interface Gap {
  /** The component's name in the manifest. */
  readonly component: string;
  /** Absent when it is not known which element is missing or incomplete. */
  readonly tag?: string;
  /** A property, method or attribute. Absent when the whole element is in doubt. */
  readonly member?: string;
  /** The import that leads to no file, if that is the cause. */
  readonly missingImport?: string;
}

export interface Diagnostic {
  /** A notice tells of a choice that needs no action, so `--strict` allows it. */
  readonly severity: "notice" | "warning" | "error";
  readonly message: string;
  /** What the user can do about it. */
  readonly remedy: string;
  /** Absent only when the cause is in no file, such as a command-line argument. */
  readonly place?: Place;
  /** Present on a warning that goes away once `observe` has looked at the element. */
  readonly gap?: Gap;
  /** The component whose source was skipped, in whole or in part. A run then removes none of its wrappers. */
  readonly skippedIn?: string;
}

export type Warn = (warning: Diagnostic) => void;

export function warning(place: Place | undefined, message: string, remedy: string): Diagnostic {
  return { severity: "warning", message, remedy, ...(place && { place }) };
}

export function withoutNotices(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity !== "notice");
}

/** A warning whose remedy is `observe`. `otherRemedy` is a sentence about what else may help, and comes first. */
export function gapWarning(gap: Gap, place: Place | undefined, message: string, otherRemedy?: string): Diagnostic {
  const observe = `To read it from the running code, run: wrapsmith observe ${gap.component}`;
  return { ...warning(place, message, otherRemedy ? `${otherRemedy} ${observe}` : observe), gap };
}

/** Bad input or a failed step: something to tell the user, as opposed to a fault in wrapsmith. */
export class WrapsmithError extends Error {
  override readonly name = "WrapsmithError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ message, remedy }) => `${message} ${remedy}`).join("\n"));
  }
}

export function failure(place: Place | undefined, message: string, remedy: string): WrapsmithError {
  return new WrapsmithError([{ ...warning(place, message, remedy), severity: "error" }]);
}
