import { type Command, InvalidArgumentError, Option } from "commander";
import { listed } from "../diagnostics/listed.ts";
import { plainText } from "../diagnostics/plain-text.ts";
import type { CatalogReport, ServeCatalogOptions } from "../operations/catalog.ts";
import { withProgress } from "./progress.ts";
import { reportError } from "./report-error.ts";
import { counted, printDiagnostics, printLines, relativePath } from "./terminal.ts";

export function addCatalog(program: Command): void {
  program
    .command("catalog")
    .summary("browse and try the elements")
    .description(
      "Serve the elements' documentation with live examples, and follow changes. " +
        "The elements run in your browser, each in a sandboxed frame. It needs the package esbuild.",
    )
    .argument("[package...]", "a package or a path, in place of a manifest")
    .option("-m, --manifest <file>", "the manifest (default: comps.yaml)")
    .option("-o, --out <folder>", "the wrappers' folder, for the code to copy (default: out)")
    .option("--build <folder>", "write a static site there, instead of serving")
    .addOption(
      new Option("--port <number>", "the port (default: 6180, or a free one)").argParser(port).conflicts("build"),
    )
    .option("--strict", "fail, and write nothing, if there is a warning")
    .action(async (packages: string[], { build, ...flags }: ServeCatalogOptions & { readonly build?: string }) => {
      if (build === undefined) return serve({ ...flags, packages });
      const { buildCatalog } = await import("../operations/catalog.ts");
      const report = await withProgress((onProgress) =>
        buildCatalog({ ...flags, packages, folder: build, onProgress }),
      );
      printDiagnostics(report.warnings);
      printLines([
        ...themeLines(report),
        `Wrote a catalog of ${counted(report.elements.length, "element")} to ${build}.`,
      ]);
    });
}

async function serve(options: ServeCatalogOptions): Promise<void> {
  const { serveCatalog } = await import("../operations/catalog.ts");
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => controller.abort());
  let isFirst = true;
  for await (const { url, report, error } of serveCatalog({ ...options, signal: controller.signal })) {
    if (!report) {
      reportError(error, false);
      continue;
    }
    printDiagnostics(report.warnings);
    const line = `Serving ${counted(report.elements.length, "element")} at ${url}`;
    printLines(isFirst ? [...themeLines(report), line, "Watching for changes. Press Ctrl+C to stop."] : [line]);
    isFirst = false;
  }
}

function themeLines({ themes }: CatalogReport): string[] {
  const names = listed(themes.map((file) => relativePath(file)));
  return themes.length > 0
    ? [plainText(`The previews use ${names}. To choose, set catalog.styles in the manifest.`)]
    : [];
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}
