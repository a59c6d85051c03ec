import fs from "node:fs";
import path from "node:path";

/**
 * Makes a folder and those above it, and says whether it was missing. Node's own `recursive` never returns where a file
 * system refuses a new folder with ENOENT, as virtual ones do.
 */
export function makeFolder(folder: string): boolean {
  if (fs.existsSync(folder)) return false;
  if (path.dirname(folder) !== folder) makeFolder(path.dirname(folder));
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    // Another run was first.
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  return true;
}
