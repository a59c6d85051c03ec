import fs from "node:fs";

/** Timestamps move in ticks, and a second edit within one tick leaves no trace. FAT has the longest. */
const TICK_MS = { fine: 50, coarse: 2000 };

/**
 * Text that stays the same for as long as the file's content, or the folder's list and real path, do.
 * `undefined` if the last change is too recent for that to be certain.
 */
export function stampOf(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return "absent";
    const { ino, size, mtimeMs, ctimeMs } = stats;
    if (Date.now() - Math.max(mtimeMs, ctimeMs) < (ctimeMs % 1000 ? TICK_MS.fine : TICK_MS.coarse)) return undefined;
    // Archives and `cp -p` restore the time of modification. Nothing restores the time of change.
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}${stats.isDirectory() ? ` ${fs.realpathSync.native(path)}` : ""}`;
  } catch {
    return undefined;
  }
}
