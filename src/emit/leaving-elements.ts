import path from "node:path";
import { failure, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { listed } from "../diagnostics/listed.ts";
import { explain } from "./compare.ts";
import type { OutputFile } from "./output-file.ts";
import { entryAt, isGenerated, parseRecord, RECORD } from "./ownership.ts";

/** An element whose wrapper is in the output folder, and not among the new files. */
export interface LeavingElement {
  readonly tag: string;
  /** As the wrapper's descriptor names it. */
  readonly component: string | undefined;
}

const TOP_LEVEL_SCRIPT = /^([^/]+)(?<!\.d)\.[jt]s$/;
const REGISTER_CALL = /Register\w*\(\s*["']([^"']+)["'],\s*\{\s*native:/;
const IMPORT_CALL = /Import\w*\(\{\s*name:\s*(["'])(.*?)\1,\s*ref:/;

export function leavingElements(files: readonly OutputFile[], outDir: string): LeavingElement[] {
  const stemOf = (file: string): string | undefined => TOP_LEVEL_SCRIPT.exec(file)?.[1];
  const staying = new Set(files.map((file) => stemOf(file.path)));
  const textOf = (file: string): string => {
    const entry = entryAt(path.resolve(outDir), file);
    return entry.kind === "file" ? entry.text : "";
  };
  try {
    return [...parseRecord(textOf(RECORD))]
      .filter((file) => stemOf(file) !== undefined && !staying.has(stemOf(file)))
      .flatMap((file) => {
        const text = textOf(file);
        const tag = isGenerated(file, text, true) ? REGISTER_CALL.exec(text)?.[1] : undefined;
        return tag === undefined ? [] : { tag, component: IMPORT_CALL.exec(text)?.[2] };
      });
  } catch (error) {
    throw explain(error, outDir, "Nothing was changed.");
  }
}

/** An element that is missing while a source of its component was skipped has most likely not left the package. */
export function refuseAccidentalRemoval(leaving: readonly LeavingElement[], warnings: readonly Diagnostic[]): void {
  const causeOf = ({ component }: LeavingElement): Diagnostic | undefined =>
    warnings.find(({ skippedIn }) => skippedIn !== undefined && skippedIn === component);
  const atRisk = leaving.filter(causeOf);
  if (!atRisk[0]) return;
  const tags = listed(atRisk.map(({ tag }) => `<${tag}>`));
  throw failure(
    causeOf(atRisk[0])?.place,
    `Skipping this source would remove the ${atRisk.length > 1 ? "wrappers" : "wrapper"} of ${tags}, so nothing was written.`,
    "Fix the source, or install the earlier version. If the removal is right, list the file under `excludes`, or delete the wrapper.",
  );
}
