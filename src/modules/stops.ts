import { warning } from "../diagnostics/diagnostic.ts";
import { MAX_CALL_DEPTH, MAX_STEPS } from "../evaluator/machine.ts";
import type { Module, Stop } from "./module.ts";
import type { Workspace } from "./workspace.ts";

/** An exception gets no warning here: most come from feature tests and polyfills, and cost no element anything. */
export function recordStop(workspace: Workspace, module: Module, stop: Stop): void {
  module.stops.push(stop);
  if (stop.reason !== "budget") return;
  workspace.warn(
    warning(
      { file: module.file, line: stop.line },
      `Evaluation stopped at its limit of ${MAX_STEPS / 1e6} million steps or ${MAX_CALL_DEPTH} nested calls.`,
      "What this statement defines may be missing. If it is not needed, list the file under `excludes`.",
    ),
  );
}
