import fs from "node:fs";
import path from "node:path";
import { disk } from "../files/files.ts";
import { type Inputs, pathOf, verbOf } from "./inputs.ts";

/** An editor saves in several steps, and a package manager in thousands. A run waits for a pause this long. */
const QUIET_MS = 10;
const MAX_DELAY_MS = 1000;
/** Network drives and containers send no events, and a system has only so many watches to give. */
const POLL_MS = 2000;

/** The names that matter in a folder. */
type Interest = Set<string> | "all";

/** Watches the folders that a run has looked in, for what it found there and for what it didn't. */
export class Changes {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  #interests = new Map<string, Interest>();
  #onEvent: (() => void) | undefined;

  /** Resolves when the disk would answer the run otherwise, or when the signal aborts. */
  next(seen: readonly Inputs[], signal?: AbortSignal): Promise<void> {
    this.#interests = interestsOf(seen);
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      let firstEvent: number | undefined;
      const finish = (error?: unknown): void => {
        clearTimeout(timer);
        this.#onEvent = undefined;
        signal?.removeEventListener("abort", stop);
        if (error) reject(error);
        else resolve();
      };
      const stop = (): void => finish();
      const look = (): void => {
        try {
          firstEvent = undefined;
          this.#renewWatchers();
          if (signal?.aborted || seen.some((inputs) => inputs.hasChanged())) finish();
          else timer = setTimeout(look, POLL_MS);
        } catch (error) {
          finish(error);
        }
      };
      this.#onEvent = () => {
        if (Date.now() - (firstEvent ??= Date.now()) > MAX_DELAY_MS) return;
        clearTimeout(timer);
        timer = setTimeout(look, QUIET_MS);
      };
      signal?.addEventListener("abort", stop);
      // Something may have changed while the run was at work.
      look();
    });
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.#drop(folder);
  }

  #renewWatchers(): void {
    for (const folder of this.#watchers.keys()) if (!this.#interests.has(folder)) this.#drop(folder);
    for (const folder of this.#interests.keys()) {
      if (this.#watchers.has(folder) || !fs.existsSync(folder)) continue;
      try {
        const watcher = fs.watch(folder, (type, name) => this.#notice(folder, type, name));
        this.#watchers.set(folder, watcher);
        watcher.on("error", () => this.#drop(folder));
      } catch {
        // Polling covers it.
      }
    }
  }

  #notice(folder: string, type: fs.WatchEventType, name: string | null): void {
    const interest = this.#interests.get(folder);
    if (name && interest !== "all" && !interest?.has(name)) return;
    // A watch stays with the folder that was there, and a new one of the same name needs its own.
    const replaced = name && type === "rename" ? path.join(folder, name) : undefined;
    if (replaced && this.#watchers.has(replaced)) {
      for (const each of this.#watchers.keys()) if ((each + path.sep).startsWith(replaced + path.sep)) this.#drop(each);
    }
    this.#onEvent?.();
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}

function interestsOf(seen: readonly Inputs[]): Map<string, Interest> {
  const interests = new Map<string, Interest>();
  const add = (file: string): void => {
    const folder = path.dirname(file);
    if (folder === file) return;
    const known = interests.get(folder);
    if (known !== "all") interests.set(folder, (known ?? new Set<string>()).add(path.basename(file)));
    if (!known) add(folder);
  };
  for (const inputs of seen) {
    for (const question of inputs.questions) {
      const file = pathOf(question);
      add(file);
      if (verbOf(question) === "list") interests.set(file, "all");
      // An edit to a linked file shows only in the folder that really holds it.
      if (inputs.isLink(question)) add(disk.realPath(file));
    }
  }
  return interests;
}
