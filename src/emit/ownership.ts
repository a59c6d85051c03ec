import fs from "node:fs";
import path from "node:path";
import { hasComments, MARK, NOTICE } from "../../generators/shared/header.ts";
import { compareText } from "../model/names.ts";
import { isSafePath } from "./output-file.ts";

/** Lists the files that wrapsmith wrote. A header alone can't tell them from a user's copy, and JSON has none. */
export const RECORD = ".wrapsmith-files";

/** The mark must stand this near the top. */
const HEADER_LENGTH = 200;

export type DiskEntry =
  | { readonly kind: "absent" }
  | { readonly kind: "file"; readonly text: string }
  /** Something at `path`, which is the file's own or a folder's above it, that must not be written to or through. */
  | { readonly kind: "obstacle"; readonly path: string; readonly what: string };

/** What is at a path below the output folder. It follows no link. */
export function entryAt(outDir: string, file: string): DiskEntry {
  const names = file.split("/");
  for (let count = 1; count <= names.length; count++) {
    const current = path.join(outDir, ...names.slice(0, count));
    const stats = fs.lstatSync(current, { throwIfNoEntry: false });
    if (!stats) return { kind: "absent" };
    if (count === names.length ? stats.isFile() : stats.isDirectory()) continue;
    const what = stats.isSymbolicLink() ? "link" : stats.isDirectory() ? "folder" : "file";
    return { kind: "obstacle", path: current, what };
  }
  try {
    return { kind: "file", text: fs.readFileSync(path.join(outDir, file), "utf8") };
  } catch (error) {
    // Another run has just removed it.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return { kind: "absent" };
    throw error;
  }
}

export function recordText(files: Iterable<string>): string {
  const lines = [`# ${NOTICE}`, "# Commit it: only the files that it lists are ever removed."];
  return `${[...lines, ...[...new Set(files)].sort(compareText).map((file) => `./${file}`)].join("\n")}\n`;
}

/** Anyone can edit the record, so a path that could lead elsewhere is dropped. */
export function parseRecord(text: string): Set<string> {
  const lines = text.split(/\r?\n/).filter((line) => line.startsWith("./"));
  return new Set(lines.map((line) => line.slice(2)).filter(isSafePath));
}

/** Whether wrapsmith wrote the file that is there now. */
export function isGenerated(file: string, text: string, isRecorded: boolean): boolean {
  // A power cut can leave a file empty, and an empty file holds nobody's work.
  if (isRecorded && text === "") return true;
  const canHoldMark = hasComments(file) || file === "package.json" || file === "custom-elements.json";
  return canHoldMark ? text.slice(0, HEADER_LENGTH).includes(MARK) : isRecorded;
}
