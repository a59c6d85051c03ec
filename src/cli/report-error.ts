import { type Diagnostic, failure, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { printDiagnostics, printJson } from "./terminal.ts";

const SYSTEM_REMEDIES: Readonly<Record<string, string>> = {
  EACCES: "Check the permissions of that path.",
  EPERM: "Check the permissions of that path.",
  EROFS: "Choose a place that can be written to.",
  ENOSPC: "Free some space on the disk, and run again.",
  EDQUOT: "Free some space on the disk, and run again.",
};

/** With `json`, stdout still gets one JSON document, so that a script need not read stderr. */
export function reportError(error: unknown, json: boolean): void {
  printDiagnostics(diagnosticsOf(error));
  if (process.env.WRAPSMITH_DEBUG) console.error(error);
  if (json) printJson(failureReport(error));
}

export function failureReport(error: unknown): { errors: Diagnostic[]; warnings: Diagnostic[] } {
  const diagnostics = diagnosticsOf(error);
  const of = (severity: string): Diagnostic[] => diagnostics.filter((each) => each.severity === severity);
  return { errors: of("error"), warnings: of("warning") };
}

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof WrapsmithError) return error.diagnostics;
  const { message = String(error), code = "", syscall } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (syscall)
    return failure(undefined, message, SYSTEM_REMEDIES[code] ?? "Check that path, and run again.").diagnostics;
  const remedy = "This is a fault in wrapsmith. Please report it, with the output of a run under WRAPSMITH_DEBUG=1.";
  return failure(undefined, `Unexpected failure: ${message}`, remedy).diagnostics;
}
