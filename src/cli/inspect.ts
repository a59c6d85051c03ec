import type { Command } from "commander";
import { withProgress } from "./progress.ts";
import { painterFor, printDiagnostics, printJson, printLines } from "./terminal.ts";

interface Flags {
  readonly manifest?: string;
  readonly tag?: string[];
  readonly sources?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .summary("print the elements' API")
    .description("Print the API of the elements in packages, folders or files, or else in the manifest's components.")
    .argument("[package-or-file...]", "an installed package, or the path of a folder or a file")
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-t, --tag <tag>", "show this element alone; may be repeated", (tag, tags?: string[]) => [
      ...(tags ?? []),
      tag,
    ])
    .option("-s, --sources", "show the file and line that each fact came from")
    .option("--strict", "fail if there is a warning")
    .option("--json", "print a Custom Elements Manifest")
    .action(async (packages: string[], { manifest, tag: tags, sources = false, strict, json }: Flags) => {
      const { inspect } = await import("../operations/inspect.ts");
      const inspection = await withProgress((onProgress) => inspect({ packages, manifest, tags, strict, onProgress }));
      printDiagnostics(inspection.warnings);
      if (json) {
        const { toCustomElementsManifest } = await import("../model/cem/write.ts");
        printJson(toCustomElementsManifest(inspection.library, { sources }));
      } else {
        const { inspectionText } = await import("./inspection-text.ts");
        printLines(inspectionText(inspection, { sources, paint: painterFor(process.stdout) }));
      }
    });
}
