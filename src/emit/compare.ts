import fs from "node:fs";
import path from "node:path";
import { failure, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { checkPaths, type OutputFile } from "./output-file.ts";
import { entryAt, isGenerated, parseRecord, RECORD, recordText, type DiskEntry } from "./ownership.ts";
import { isWithin, realPath } from "./real-path.ts";

export interface OutputOptions {
  readonly outDir: string;
  /** The manifest, the components' folders and the templates. An output folder that holds any of them is refused. */
  readonly sources?: readonly string[];
}

/** How the output folder differs from what it should hold. Paths are below the folder, with forward slashes. */
export interface Comparison {
  readonly missing: readonly string[];
  readonly stale: readonly string[];
  /** Files that wrapsmith wrote, and would not write now. */
  readonly leftOver: readonly string[];
  readonly unchanged: readonly string[];
}

/** Throws if the folder can't take generated files. It is cheap, so it can run before the sources are read. */
export function checkOutputFolder({ outDir, sources = [] }: OutputOptions): void {
  const folder = realPath(outDir);
  const remedy = "Choose a folder of its own for the output, with --out.";
  const held = sources.find((source) => isWithin(folder, realPath(source)) || isWithin(outDir, source));
  if (held !== undefined) {
    throw failure({ file: path.resolve(held), line: 1 }, "The output folder holds this, which is an input.", remedy);
  }
  let existing = folder;
  while (!fs.existsSync(existing)) existing = path.dirname(existing);
  if (!fs.statSync(existing).isDirectory()) {
    throw failure({ file: existing, line: 1 }, "This is a file, where the output needs a folder.", remedy);
  }
}

/** Git may check a file out with other line ends than it was written with. */
function isSameText(a: string, b: string): boolean {
  return a === b || a.replaceAll("\r\n", "\n") === b.replaceAll("\r\n", "\n");
}

function inTheWay(file: string, entry: DiskEntry, isRecorded: boolean): Diagnostic {
  const [where, what] = entry.kind === "obstacle" ? [entry.path, entry.what] : [file, "file"];
  const message =
    isRecorded && entry.kind === "file"
      ? "This file has lost wrapsmith's header, so it may hold work of yours, and it is not written over."
      : `wrapsmith didn't write this ${what}, and it is in the way of a generated file.`;
  const remedy = "Move or remove it, or choose another output folder with --out.";
  return { severity: "error", place: { file: where, line: 1 }, message, remedy };
}

export interface Survey extends Comparison {
  /** The files that the folder should hold, with the record. */
  readonly wanted: readonly OutputFile[];
  /** What is in the way of those, by path. Each also counts as stale. */
  readonly conflicts: ReadonlyMap<string, Diagnostic>;
}

export function survey(files: readonly OutputFile[], folder: string): Survey {
  const outDir = path.resolve(folder);
  const record = entryAt(outDir, RECORD);
  const recorded = parseRecord(record.kind === "file" ? record.text : "");
  const result = { missing: [] as string[], stale: [] as string[], unchanged: [] as string[] };
  const wanted: OutputFile[] = [];
  const conflicts = new Map<string, Diagnostic>();
  const classify = (file: OutputFile, entry: DiskEntry, isRecorded: boolean): void => {
    const isSame = entry.kind === "file" && isSameText(entry.text, file.text);
    const isFree = entry.kind === "absent" || (entry.kind === "file" && isGenerated(file.path, entry.text, isRecorded));
    if (!isSame && !isFree) {
      if (file.optional) return;
      const conflict = inTheWay(path.join(outDir, file.path), entry, isRecorded);
      conflicts.set(conflict.place!.file, conflict);
    }
    result[isSame ? "unchanged" : entry.kind === "absent" ? "missing" : "stale"].push(file.path);
    wanted.push(file);
  };
  for (const file of files) classify(file, entryAt(outDir, file.path), recorded.has(file.path));
  const paths = new Set(wanted.map((file) => file.path));
  classify({ path: RECORD, text: recordText(paths) }, record, true);

  const leftOver = [...recorded].filter((file) => {
    const entry = paths.has(file) ? undefined : entryAt(outDir, file);
    return entry?.kind === "file" && isGenerated(file, entry.text, true);
  });
  return { ...result, leftOver, wanted, conflicts };
}

/** A failure of the file system as something to tell the user. Any other error stays as it is. */
export function explain(error: unknown, outDir: string, outcome: string): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (!syscall) return error;
  const isFull = code === "ENOSPC" || code === "EDQUOT" || code === "EFBIG";
  const message = `${isFull ? "There is no room for the output" : "The output folder can't be used"} (${code}).`;
  const remedy = isFull ? "Free some space, and run again." : "Check the folder's permissions, and run again.";
  return failure({ file: path.resolve(outDir), line: 1 }, `${message} ${outcome}`, remedy);
}

/** Compares the files with the output folder, and writes nothing. */
export function compareWithDisk(files: readonly OutputFile[], options: OutputOptions): Comparison {
  try {
    checkPaths(files, options.outDir);
    checkOutputFolder(options);
    const { wanted, conflicts, ...comparison } = survey(files, options.outDir);
    return comparison;
  } catch (error) {
    throw explain(error, options.outDir, "Nothing was changed.");
  }
}

export function isUpToDate({ missing, stale, leftOver }: Comparison): boolean {
  return !missing.length && !stale.length && !leftOver.length;
}
