import type { Command } from "commander";
import { withoutNotices } from "../diagnostics/diagnostic.ts";
import { listed } from "../diagnostics/listed.ts";
import { plainText } from "../diagnostics/plain-text.ts";
import { generate } from "../operations/generate.ts";
import type { GenerateOptions, Report } from "../pipeline/generate-options.ts";
import { EXIT } from "./exit-status.ts";
import { withProgress } from "./progress.ts";
import { counted, printDiagnostics, printJson, printLines, relativePath } from "./terminal.ts";

/** What `generate` and `generate-wrapper` share. */
export interface RunFlags {
  readonly check?: boolean;
  readonly install: boolean;
  readonly cache: boolean;
  readonly watch?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export function addRunFlags(command: Command): Command {
  return command
    .option("--check", "write and install nothing; exit 1 if the output is out of date")
    .option("-w, --watch", "keep running, and generate again after each change")
    .option("--no-install", "stay offline, and name what is missing")
    .option("--no-cache", "do all the work again, and keep none of it")
    .option("--strict", "fail, and write nothing, if there is a warning")
    .option("--json", "print the report as JSON");
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .summary("write the wrappers")
    .description("Write wrappers for the manifest's components, or for the packages named.")
    .argument("[package...]", "a package, a path or a ref, in place of a manifest")
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-o, --out <folder>", "the output folder (default: out)");
  addRunFlags(command).action((packages: string[], { manifest, out, ...flags }: RunFlags & GenerateOptions) => {
    return runGenerate({ packages, manifest, out }, flags);
  });
}

export async function runGenerate(options: GenerateOptions, { json, watch, ...flags }: RunFlags): Promise<void> {
  if (watch) {
    const { runWatch } = await import("./watch.ts");
    return runWatch({ ...options, ...flags }, json, (report) => textOf(report, flags.check));
  }
  const report = await withProgress((onProgress) => generate({ ...options, ...flags, onProgress }));
  printDiagnostics(report.warnings);
  if (json) printJson(report);
  else printLines(textOf(report, flags.check));
  if (flags.check && !report.upToDate) process.exitCode = EXIT.difference;
}

function textOf(report: Report, isCheck = false): string[] {
  return (isCheck ? checkText(report) : writeText(report)).map(plainText);
}

function writeText(report: Report): string[] {
  const { out, elements, installed, missing, stale, leftOver, removedElements, upToDate } = report;
  const warnings = withoutNotices(report.warnings);
  const changes = Object.entries({ added: missing, changed: stale, removed: leftOver }).flatMap(([verb, files]) => {
    return files.length > 0 ? `${counted(files.length, "file")} ${verb}` : [];
  });
  const outcome = [
    ...(upToDate ? ["up to date"] : changes),
    ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
  ];
  return [
    ...(installed.length > 0 ? [`Installed ${installed.join(", ")}.`] : []),
    ...(removedElements ? [`Removed ${listed(removedElements.map((tag) => `<${tag}>`))}.`] : []),
    `${counted(elements.length, "element")} in ${relativePath(out)}: ${outcome.join(", ")}.`,
  ];
}

function checkText({ out, missing, stale, leftOver, upToDate }: Report): string[] {
  const folder = relativePath(out);
  if (upToDate) return [`${folder} is up to date.`];
  const lines = Object.entries({ stale, missing, "left over": leftOver }).flatMap(([state, files]) => {
    return files.map((file) => `${state.padEnd(9)}  ${folder}/${file}`);
  });
  return [
    ...lines,
    `${folder} is out of date in ${counted(lines.length, "file")}. Run the same command without --check.`,
  ];
}
