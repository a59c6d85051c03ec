import fs from "node:fs";
import { failure } from "../diagnostics/diagnostic.ts";
import { decode } from "./decode.ts";

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

export type EntryKind = "file" | "folder";

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind | "link";
}

/** Every input is read through this, so that a cache can learn all that a result depends on. */
export interface Files {
  /** The decoded text, or `undefined` if there is no such file. */
  read(path: string): string | undefined;
  /** Follows links. */
  kind(path: string): EntryKind | undefined;
  /** In code-unit order, whatever the file system and locale. Empty if there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  realPath(path: string): string;
}

function stat(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a link loop or an impossible name: nothing is there.
    return undefined;
  }
}

export const disk: Files = {
  read(path) {
    const stats = stat(path);
    if (!stats?.isFile()) return undefined;
    const place = { file: path, line: 1 };
    if (stats.size > MAX_FILE_BYTES) {
      const limit = `${MAX_FILE_BYTES / 1024 / 1024} MB`;
      throw failure(place, `The file is larger than the limit of ${limit}.`, "Split it, or list it under `excludes`.");
    }
    try {
      return decode(fs.readFileSync(path), path);
    } catch (error) {
      throw failure(
        place,
        `The file can't be read (${(error as NodeJS.ErrnoException).code}).`,
        "Check its permissions.",
      );
    }
  },
  kind(path) {
    const stats = stat(path);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  },
  list(folder) {
    if (!stat(folder)?.isDirectory()) return [];
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .map((entry): FolderEntry => {
        return { name: entry.name, kind: entry.isSymbolicLink() ? "link" : entry.isDirectory() ? "folder" : "file" };
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  },
  realPath(path) {
    try {
      return fs.realpathSync.native(path);
    } catch {
      return path;
    }
  },
};
