import { plainJson } from "../diagnostics/plain-text.ts";
import type { GenerateOptions, Report } from "../pipeline/generate-options.ts";
import { watch } from "../operations/watch.ts";
import { withProgress } from "./progress.ts";
import { failureReport, reportError } from "./report-error.ts";
import { printDiagnostics, printLines } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Prints each run's result until a signal comes. With `json`, each is one line. */
export async function runWatch(
  options: GenerateOptions,
  json: boolean | undefined,
  textOf: (report: Report) => string[],
): Promise<void> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  // A second signal finds no handler, and ends the process at once.
  for (const signal of SIGNALS) process.once(signal, stop);
  process.stdout.once("error", stop);

  let show: GenerateOptions["onProgress"];
  const events = watch({ ...options, signal: controller.signal, onProgress: (progress) => show?.(progress) });
  for (let isFirst = true; ; isFirst = false) {
    const { done, value } = await withProgress((onProgress) => {
      show = onProgress;
      return events.next();
    });
    if (done) return;
    const { report, error, milliseconds } = value;
    if (report) printDiagnostics(report.warnings);
    else reportError(error, false);
    if (json) {
      printLines([plainJson({ ...(report ?? failureReport(error)), milliseconds }).replace(/\n */g, "")]);
    } else {
      if (report) printLines([`${textOf(report).join("\n")} (${milliseconds} ms)`]);
      if (isFirst || !report) printLines(["Watching for changes. Press Ctrl+C to stop."]);
    }
  }
}
