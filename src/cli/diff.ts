import { type Command, Option } from "commander";
import { type Impact, IMPACTS, reaches } from "../model/diff/change.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { REPORT_FORMATS, type ReportFormat } from "../reports/markup.ts";
import { EXIT } from "./exit-status.ts";
import { printDiagnostics } from "./terminal.ts";

export interface DiffFlags {
  readonly format: ReportFormat;
  readonly failOn?: Impact;
}

export function addFormatFlags(command: Command): Command {
  return command
    .addOption(new Option("-f, --format <format>", "how to print the report").choices(REPORT_FORMATS).default("text"))
    .addOption(new Option("--json", "short for --format json").implies({ format: "json" }));
}

export function addDiffFlags(command: Command): Command {
  const failOn = new Option("--fail-on <impact>", "exit 1 if a change is of this kind or worse").choices(IMPACTS);
  return addFormatFlags(command).addOption(failOn);
}

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .summary("list the API changes between two versions")
    .description(
      "List what was added, removed and changed between two versions of some elements, and say whether each change " +
        "is breaking, additive or documentation only.",
    )
    .argument("<old>", "a custom-elements.json, an output folder, or a package that ships one")
    .argument("<new>", "the same, of the newer version")
    .option(
      "--app [path...]",
      "start with the app's lines that a breaking change touches (default: the working folder)",
    );
  addDiffFlags(command).action(async (old: string, current: string, flags: DiffFlags & { app?: string[] | true }) => {
    const { diff } = await import("../operations/diff.ts");
    const report = await diff({ old, new: current, app: flags.app === true ? ["."] : flags.app });
    printDiagnostics(report.warnings ?? []);
    await printDiff(report, flags);
  });
}

export async function printDiff(difference: ApiDiff, { format, failOn }: DiffFlags): Promise<void> {
  const { formatDiff } = await import("../reports/diff-report.ts");
  process.stdout.write(formatDiff(difference, format));
  if (failOn && reaches(difference.changes, failOn)) process.exitCode = EXIT.difference;
}
