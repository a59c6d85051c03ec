import { type Command, InvalidArgumentError } from "commander";
import type { ReportFormat } from "../reports/markup.ts";
import type { VerifyOptions } from "../operations/verify.ts";
import { addFormatFlags } from "./diff.ts";
import { EXIT } from "./exit-status.ts";
import { withProgress } from "./progress.ts";
import { printDiagnostics } from "./terminal.ts";

const MAX_SECONDS = 86_400;

export const BROWSER_NOTICE =
  "This command runs third-party code. It runs in the browser, with all network access blocked. " +
  "It needs Chromium or Chrome, and the packages esbuild and playwright-core.";

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .summary("compare the wrappers with the live elements (runs third-party code)")
    .description(
      "Load each wrapper in Chromium, compare it with the live element, and print how to fix each mismatch." +
        `\n\n${BROWSER_NOTICE}`,
    )
    .argument("[tag...]", "the elements to verify (default: all)")
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-o, --out <folder>", "the output folder (default: out)")
    .option("--timeout <seconds>", "the time that one element may take (default: 60)", seconds);
  addFormatFlags(command).action(async (tags: string[], flags: VerifyOptions & { readonly format: ReportFormat }) => {
    const { verify } = await import("../operations/verify.ts");
    const { formatVerification } = await import("../reports/verify-report.ts");
    const { manifest, out, timeout, format } = flags;
    const report = await withProgress((onProgress) => verify({ tags, manifest, out, timeout, onProgress }));
    printDiagnostics(report.warnings);
    process.stdout.write(formatVerification(report, format));
    if (report.mismatches.length > 0) process.exitCode = EXIT.difference;
  });
}

export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds, above 0 and at most ${MAX_SECONDS}.`);
}
