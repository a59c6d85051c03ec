import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { disk } from "../files/files.ts";
import { replaceFile } from "../files/replace-file.ts";
import { makeFolder } from "../files/make-folder.ts";

/** Below a kept folder, these belong to other tools, and no step of an update writes to them. */
const FOREIGN = new Set([".git", "node_modules"]);

/** Copies of files and folders, to put back if a later step fails. They are on disk, so they outlive a failed restore. */
export class Checkpoint {
  readonly folder: string = fs.mkdtempSync(path.join(os.tmpdir(), "wrapsmith-update-"));
  private readonly copies = new Map<string, string>();

  /** A path where nothing is yet is kept too: restoring it removes what has come since. */
  keep(original: string): void {
    const real = disk.realPath(original);
    if (this.copies.has(real)) return;
    const copy = path.join(this.folder, `${this.copies.size}-${path.basename(real)}`);
    mirror(real, copy, fs.copyFileSync);
    this.copies.set(real, copy);
  }

  /** Tries every path, and returns those that it could not put back. */
  restore(): string[] {
    return [...this.copies].flatMap(([original, copy]) => {
      try {
        mirror(copy, original, restoreFile);
        return [];
      } catch {
        return [original];
      }
    });
  }

  discard(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** A file that is as it was stays untouched, so that no watcher rebuilds and a full disk needs no room for it. */
function restoreFile(copy: string, original: string): void {
  const content = fs.readFileSync(copy);
  if (!fs.existsSync(original) || !fs.readFileSync(original).equals(content)) replaceFile(original, content);
}

/** Makes `to` like `from`. Links are copied as links, never followed. */
function mirror(from: string, to: string, copyFile: (from: string, to: string) => void): void {
  const kind = kindOf(from);
  const present = kindOf(to);
  if (present && (present !== kind || kind === "link")) fs.rmSync(to, { recursive: true, force: true });
  if (kind === "link") fs.symlinkSync(fs.readlinkSync(from), to);
  if (kind === "file") copyFile(from, to);
  if (kind !== "folder") return;
  makeFolder(to);
  const wanted = new Set(fs.readdirSync(from));
  // Removing comes first, since it makes room.
  const names = [...fs.readdirSync(to).filter((name) => !wanted.has(name)), ...wanted];
  for (const name of names.filter((each) => !FOREIGN.has(each))) {
    mirror(path.join(from, name), path.join(to, name), copyFile);
  }
}

function kindOf(file: string): "file" | "folder" | "link" | "other" | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  return stats.isSymbolicLink() ? "link" : stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other";
}
