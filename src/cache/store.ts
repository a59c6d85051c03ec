import fs from "node:fs";
import path from "node:path";
import { makeFolder } from "../files/make-folder.ts";
import { digest } from "./digest.ts";

/** Whoever uses other options or another output folder gets another store. This many are kept. */
const MAX_STORES = 16;

/** Plain data on disk, by name. What is damaged counts as absent, and a failure to write is no failure of the run. */
export class Store {
  readonly folder: string;

  /** It lies in the `node_modules/.cache` of the project that `start` is in. */
  constructor(
    start: string,
    identity: unknown,
    private readonly isReadOnly: boolean,
  ) {
    this.folder = path.join(projectOf(start) ?? start, "node_modules", ".cache", "wrapsmith", digest(identity));
  }

  load<Data>(name: string): Data | undefined {
    try {
      const text = fs.readFileSync(path.join(this.folder, name), "utf8");
      const json = text.slice(text.indexOf("\n") + 1);
      return text.startsWith(`${digest(name + json)}\n`) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  save(name: string, data: unknown): void {
    if (this.isReadOnly) return;
    const json = JSON.stringify(data);
    const [file, draft] = [path.join(this.folder, name), path.join(this.folder, `${name}.${process.pid}.tmp`)];
    try {
      if (makeFolder(this.folder)) this.#removeOldest();
      try {
        fs.writeFileSync(draft, `${digest(name + json)}\n${json}`);
        fs.renameSync(draft, file);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    } catch {
      // A read-only or full disk costs only the next run's time.
    }
  }

  #removeOldest(): void {
    const parent = path.dirname(this.folder);
    const stores = fs.readdirSync(parent).map((name) => {
      return { folder: path.join(parent, name), used: fs.lstatSync(path.join(parent, name)).mtimeMs };
    });
    for (const { folder } of stores.sort((a, b) => b.used - a.used).slice(MAX_STORES))
      fs.rmSync(folder, { recursive: true });
  }
}

function projectOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  return folder === path.dirname(folder) ? undefined : projectOf(path.dirname(folder));
}
