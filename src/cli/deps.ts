import type { Command } from "commander";
import { plainText } from "../diagnostics/plain-text.ts";
import type { DepsOptions, DepsReport } from "../operations/deps.ts";
import { EXIT } from "./exit-status.ts";
import { withProgress } from "./progress.ts";
import { counted, placeText, printDiagnostics, printJson, printLines } from "./terminal.ts";

const FILES = { npm: "package.json", bower: "bower.json" } as const;

export function addDeps(program: Command): void {
  program
    .command("deps")
    .summary("collect an app's descriptors into package.json and bower.json, and install")
    .description(
      "Follow an app's imports, add every @NpmImport and @BowerImport to package.json and bower.json, and install.",
    )
    .argument("[entry...]", "a script or a page (default: index.html, or the package's entry points)")
    .option("-m, --manifest <file>", "the manifest whose resolutions apply (default: comps.yaml, if there is one)")
    .option("--check", "write and install nothing; exit 1 if something is missing or in conflict")
    .option("--no-install", "write the two files, and stay offline")
    .option("--strict", "fail if there is a warning")
    .option("--json", "print the report as JSON")
    .action(async (entries: string[], { json, ...flags }: DepsOptions & { readonly json?: boolean }) => {
      const { deps } = await import("../operations/deps.ts");
      const report = await withProgress((onProgress) => deps({ ...flags, entries, onProgress }));
      printDiagnostics([...report.warnings, ...report.conflicts]);
      if (json) printJson(report);
      else printLines(reportText(report, flags.check).map(plainText));
      if (flags.check && report.missing.length + report.conflicts.length > 0) process.exitCode = EXIT.difference;
    });
}

function reportText({ descriptors, missing, conflicts, installed }: DepsReport, check: boolean | undefined): string[] {
  const packages = new Set(descriptors.map(({ registry, name }) => `${registry} ${name}`));
  const outcome = [
    ...(missing.length > 0 ? [`${missing.length} ${check ? "missing" : "added"}`] : []),
    ...(conflicts.length > 0 ? [counted(conflicts.length, "conflict")] : []),
  ];
  return [
    ...missing.map(({ registry, name, ref, place }) => {
      return `${check ? "Missing from" : "Added to"} ${FILES[registry]}: ${name} ${ref}, for ${placeText(place)}`;
    }),
    ...(installed.length > 0 ? [`Installed ${installed.join(", ")}.`] : []),
    `The app's descriptors name ${counted(packages.size, "package")}: ${outcome.join(", ") || "nothing to add"}.`,
  ];
}
