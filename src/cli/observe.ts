import type { Command } from "commander";
import { plainText } from "../diagnostics/plain-text.ts";
import type { ComponentReport, ObserveReport } from "../observe/observe-report.ts";
import type { ObserveOptions } from "../operations/observe.ts";
import { withProgress } from "./progress.ts";
import { counted, printDiagnostics, printJson, printLines, relativePath } from "./terminal.ts";
import { BROWSER_NOTICE, seconds } from "./verify.ts";

export function addObserve(program: Command): void {
  program
    .command("observe")
    .summary("record what only the running elements show (runs third-party code)")
    .description(
      "Run the components in Chromium, and record what reading their files missed or got wrong in " +
        `comps.observed.json, beside the manifest. Commit that file: generate merges it.\n\n${BROWSER_NOTICE}`,
    )
    .argument(
      "[component...]",
      "names from the manifest, or installed packages and paths (default: the whole manifest)",
    )
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-o, --out <folder>", "the output folder, which is never loaded (default: out)")
    .option("--timeout <seconds>", "the time that one element or file may take (default: 60)", seconds)
    .option("--strict", "fail, and write nothing, if there is a warning")
    .option("--json", "print the report as JSON")
    .action(async (components: string[], { json, ...flags }: ObserveOptions & { readonly json?: boolean }) => {
      const { observe } = await import("../operations/observe.ts");
      const report = await withProgress((onProgress) => observe({ ...flags, components, onProgress }));
      printDiagnostics(report.warnings);
      if (json) printJson(report);
      else printLines(reportLines(report).map(plainText));
    });
}

function reportLines({ file, changed, components, removed }: ObserveReport): string[] {
  return [
    ...components.map(componentLine),
    ...removed.map((name) => `${name}: removed, as the manifest no longer has it.`),
    changed
      ? `Wrote ${relativePath(file)}. Commit it, and run: wrapsmith generate`
      : `${relativePath(file)} is up to date.`,
  ];
}

function componentLine({ name, observed, added, corrected, failed }: ComponentReport): string {
  const counts = Object.entries({ new: added, corrected, failed }).flatMap(([word, { length }]) =>
    length ? `${length} ${word}` : [],
  );
  return `${name}: ${[`${counted(observed.length, "element")} observed`, ...counts].join(", ")}.`;
}
