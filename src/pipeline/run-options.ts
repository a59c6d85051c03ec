import { type Diagnostic, failure, type Warn, withoutNotices, WrapsmithError } from "../diagnostics/diagnostic.ts";

export interface Progress {
  readonly stage: "install" | "read" | "render" | "write" | "verify" | "observe";
  /** A few words for a person, such as "Reading @polymer/paper-button (3 of 12)". */
  readonly text: string;
}

/** What every operation takes. */
export interface RunOptions {
  /** Where relative paths start. The process's working folder, unless given. */
  readonly cwd?: string;
  /** Fail, before anything is written, if there is a warning. */
  readonly strict?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Warnings {
  readonly warn: Warn;
  readonly list: readonly Diagnostic[];
}

/** Gathers each warning once. If the work fails, its error lists them first, as one of them is often the cause. */
export async function withWarnings<Result>(work: (warnings: Warnings) => Promise<Result>): Promise<Result> {
  const list: Diagnostic[] = [];
  const seen = new Set<string>();
  const warn: Warn = (warning) => {
    const key = JSON.stringify([warning.place, warning.message]);
    if (!seen.has(key)) list.push(warning);
    seen.add(key);
  };
  try {
    return await work({ warn, list });
  } catch (error) {
    throw error instanceof WrapsmithError ? new WrapsmithError([...list, ...error.diagnostics]) : error;
  }
}

export function enforceStrict({ strict }: RunOptions, warnings: Warnings): void {
  const list = withoutNotices(warnings.list);
  if (!strict || list.length === 0) return;
  const count = list.length === 1 ? "is a warning" : `are ${list.length} warnings`;
  throw failure(undefined, `There ${count}, and --strict allows none.`, "Fix the cause, or run without --strict.");
}
