import fs from "node:fs";
import path from "node:path";

/** Timestamps move in ticks, and a second edit within one tick leaves no trace. FAT has the longest. */
const TICK_MS = { fine: 50, coarse: 2000 };

/** One look at the disk. Each path is stamped once. */
export class Stamps {
  readonly #stamps = new Map<string, string | undefined>();
  /** The folders that are their own real path. So is any folder in them that is no link, which spares asking. */
  readonly #real = new Set<string>();

  /**
   * Text that stays the same for as long as the file's content, or the folder's list and real path, do.
   * `undefined` if the last change is too recent for that to be certain.
   */
  of(file: string): string | undefined {
    if (!this.#stamps.has(file)) this.#stamps.set(file, this.#take(file));
    return this.#stamps.get(file);
  }

  #take(file: string): string | undefined {
    try {
      const entry = fs.lstatSync(file, { throwIfNoEntry: false });
      const stats = entry?.isSymbolicLink() ? fs.statSync(file, { throwIfNoEntry: false }) : entry;
      if (!stats) return "absent";
      const { ino, size, mtimeMs, ctimeMs } = stats;
      const tick = ctimeMs % 1000 ? TICK_MS.fine : TICK_MS.coarse;
      if (Date.now() - Math.max(mtimeMs, ctimeMs) < tick) return undefined;
      // Archives and `cp -p` restore the time of modification. Nothing restores the time of change.
      const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
      if (!stats.isDirectory()) return stamp;
      const real = stats === entry && this.#real.has(path.dirname(file)) ? file : fs.realpathSync.native(file);
      if (real !== file) return `${stamp} ${real}`;
      this.#real.add(file);
      return stamp;
    } catch {
      return undefined;
    }
  }
}
