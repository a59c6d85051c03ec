import type { Command } from "commander";
import type { UpdateOptions } from "../operations/update.ts";
import { addDiffFlags, type DiffFlags, printDiff } from "./diff.ts";
import { withProgress } from "./progress.ts";
import { printDiagnostics } from "./terminal.ts";

export function addUpdate(program: Command): void {
  const command = program
    .command("update")
    .summary("move to newer versions, regenerate, and say what changed")
    .description(
      "Move the components to the newest versions that their ranges allow, regenerate, and report the API changes. " +
        "If a step fails, the manifest, the lockfile and the output stay as they were.",
    )
    .argument("[component...]", "the components to update (default: all)")
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-o, --out <folder>", "the output folder (default: out)")
    .option("--latest", "go beyond the ranges, and rewrite them")
    .option("--strict", "fail, and change nothing, if there is a warning");
  addDiffFlags(command).action(async (components: string[], flags: DiffFlags & UpdateOptions) => {
    const { update } = await import("../operations/update.ts");
    const { manifest, out, latest, strict } = flags;
    // The first signal lets the update put everything back. A second one ends the process as usual.
    const interruption = new AbortController();
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(name, () => interruption.abort());
    const { signal } = interruption;
    const report = await withProgress((onProgress) =>
      update({ components, manifest, out, latest, strict, signal, onProgress }),
    );
    printDiagnostics(report.warnings);
    await printDiff(report, flags);
  });
}
