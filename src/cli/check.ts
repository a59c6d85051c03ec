import { type Command, Option } from "commander";
import type { CheckReport } from "../check/finding.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { CheckOptions } from "../operations/check.ts";
import { EXIT } from "./exit-status.ts";
import * as terminal from "./terminal.ts";

const FORMATS = ["text", "json", "github"] as const;

interface CheckFlags extends Pick<CheckOptions, "manifest" | "out"> {
  readonly format: (typeof FORMATS)[number];
  readonly strict?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .summary("check the app's HTML and templates against the wrappers")
    .description(
      "Find misspelt attributes, properties, events, slots and tags, wrong values and bindings that can't work, in " +
        "HTML files and in Lit and Polymer templates.\n\nTo silence a line, put <!-- wrapsmith-ignore --> above it.",
    )
    .argument("[path...]", "files and folders (default: the working folder, without ignored and generated files)")
    .option("-m, --manifest <file>", "the manifest, if it is not in the working folder")
    .option("-o, --out <folder>", "the output folder (default: out)")
    .option("--strict", "exit 1 on warnings too")
    .addOption(new Option("-f, --format <format>", "how to print the findings").choices(FORMATS).default("text"))
    .addOption(new Option("--json", "short for --format json").implies({ format: "json" }))
    .action(async (paths: string[], { manifest, out, format, strict }: CheckFlags) => {
      const { check } = await import("../operations/check.ts");
      const report = await check({ paths, manifest, out });
      print(report, format);
      const failing = [...report.findings, ...report.warnings].filter((each) => strict || each.severity === "error");
      if (failing.length > 0) process.exitCode = EXIT.difference;
    });
}

function print(report: CheckReport, format: CheckFlags["format"]): void {
  const { findings, warnings, files, uses } = report;
  if (format === "json") {
    return terminal.printJson({
      ...report,
      findings: findings.map(withShortPath),
      warnings: warnings.map(withShortPath),
    });
  }
  const paint = terminal.painterFor(process.stdout);
  const lineOf = (each: Diagnostic): string =>
    format === "github"
      ? terminal.formatAnnotation(each, process.env.GITHUB_WORKSPACE ?? process.cwd())
      : // One line for each finding, which is what editors and grep expect.
        terminal.formatDiagnostic(each, paint).replace(/\n +/g, " ");
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const { counted } = terminal;
  terminal.printLines([
    ...[...warnings, ...findings].map(lineOf),
    `Checked ${counted(uses, "element")} in ${counted(files, "file")}: ` +
      `${counted(errors, "error")}, ${counted(findings.length - errors + warnings.length, "warning")}.`,
  ]);
}

function withShortPath<Each extends Diagnostic>(each: Each): Each {
  return { ...each, place: each.place && { ...each.place, file: terminal.relativePath(each.place.file) } };
}
