/** A position in a file. The path is absolute; whoever prints it makes it relative. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

export interface Diagnostic {
  readonly severity: "warning" | "error";
  readonly message: string;
  /** What the user can do about it. */
  readonly remedy: string;
  /** Absent only when the cause is in no file, such as a command-line argument. */
  readonly place?: Place;
}

export type Warn = (warning: Diagnostic) => void;

export function warning(place: Place | undefined, message: string, remedy: string): Diagnostic {
  return { severity: "warning", message, remedy, ...(place && { place }) };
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
