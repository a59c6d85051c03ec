import fs from "node:fs";
import path from "node:path";
import { WrapsmithError } from "../diagnostics/diagnostic.ts";
import { checkOutputFolder, explain, isUpToDate, survey, type Comparison, type OutputOptions } from "./compare.ts";
import { makeFolder } from "../files/make-folder.ts";
import { checkPaths, type OutputFile } from "./output-file.ts";
import { RECORD, recordText } from "./ownership.ts";
import { withWorkspace, workspacesIn } from "./workspace.ts";

/** What a run did. Paths are below the output folder, with forward slashes. */
export interface WriteResult {
  readonly created: readonly string[];
  readonly updated: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
}

function resultOf({ missing, stale, leftOver, unchanged }: Comparison): WriteResult {
  const visible = (files: readonly string[]): string[] => files.filter((file) => file !== RECORD);
  return { created: visible(missing), updated: visible(stale), removed: leftOver, unchanged: visible(unchanged) };
}

/** Removes a file, and the folders above it that it leaves empty. */
function removeFile(outDir: string, file: string): void {
  fs.rmSync(path.join(outDir, file), { force: true });
  for (let folder = path.posix.dirname(file); folder !== "."; folder = path.posix.dirname(folder)) {
    if (fs.readdirSync(path.join(outDir, folder)).length) return;
    fs.rmdirSync(path.join(outDir, folder));
  }
}

/**
 * All new text is written aside first, so a full disk changes nothing. Then each file is renamed into place, so none
 * is ever partial. Meanwhile the record lists the old files and the new, so the next run can repair what a kill leaves.
 */
function apply(files: readonly OutputFile[], outDir: string, scratch: string, onStaged: () => void): Comparison {
  const found = survey(files, outDir);
  if (found.conflicts.size) throw new WrapsmithError([...found.conflicts.values()]);
  let count = 0;
  const stage = (file: OutputFile): (() => void) => {
    const staged = path.join(scratch, String(count++));
    fs.writeFileSync(staged, file.text, { flag: "wx" });
    return () => {
      makeFolder(path.dirname(path.join(outDir, file.path)));
      fs.renameSync(staged, path.join(outDir, file.path));
    };
  };
  const changed = new Set([...found.missing, ...found.stale]);
  const everything = [...found.wanted.map((file) => file.path), ...found.leftOver].filter((file) => file !== RECORD);
  const steps = [
    ...(changed.has(RECORD) ? [stage({ path: RECORD, text: recordText(everything) })] : []),
    ...found.leftOver.map((file) => () => removeFile(outDir, file)),
    ...found.wanted.filter((file) => changed.has(file.path)).map(stage),
  ];
  onStaged();
  for (const step of steps) step();
  return found;
}

/** Makes the output folder hold the files. It touches only what differs, and only what wrapsmith wrote. */
export async function writeOutput(files: readonly OutputFile[], options: OutputOptions): Promise<WriteResult> {
  const outDir = path.resolve(options.outDir);
  let outcome = "Nothing was changed.";
  const onStaged = (): void => void (outcome = "Some files were not replaced; the next run repairs that.");
  try {
    checkPaths(files, outDir);
    checkOutputFolder(options);
    // While another run is at work, what the folder holds says nothing.
    const found = workspacesIn(outDir).length ? undefined : survey(files, outDir);
    if (found && isUpToDate(found)) return resultOf(found);
    return resultOf(await withWorkspace(outDir, (scratch) => apply(files, outDir, scratch, onStaged)));
  } catch (error) {
    throw explain(error, outDir, outcome);
  }
}
