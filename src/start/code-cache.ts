import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import type { Compile } from "./chunk-loader.ts";

/**
 * V8 runs these files as code, so they lie beside the code that they are made from, and not in a folder that others can
 * write to. A chunk's name has the hash of its content, and V8 itself refuses data from another version or other flags.
 */
const FOLDER = fileURLToPath(new URL("code-cache/", import.meta.url));

/**
 * Compiles with what an earlier run of the command has compiled. If there is none, this run leaves it for the next,
 * provided that `isUsable` holds at its end.
 */
export function withCodeCache(command: string, isUsable = (): boolean => true): Compile {
  const unsaved = new Map<string, vm.Script>();
  // A run that fails has compiled little of what the next one needs.
  process.once("exit", (status) => status === 0 && isUsable() && save(unsaved));
  return (source, filename) => {
    const file = path.join(FOLDER, `${command}-${path.basename(filename, ".js")}-${process.versions.v8}`);
    const cachedData = fs.existsSync(file) ? unlessFailing(() => fs.readFileSync(file)) : undefined;
    const script = new vm.Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) unsaved.set(file, script);
    return script;
  };
}

function save(scripts: ReadonlyMap<string, vm.Script>): void {
  unlessFailing(() => {
    for (const [file, script] of scripts) {
      fs.mkdirSync(FOLDER, { recursive: true });
      fs.accessSync(FOLDER, fs.constants.W_OK);
      // Renamed into place, so that another run never reads half of it.
      fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
      fs.renameSync(`${file}.${process.pid}`, file);
    }
  });
}

/** The installed package may be read-only, and the cache only saves time. */
function unlessFailing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
