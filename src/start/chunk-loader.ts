// Node 20 keeps no compiled code between runs of an ES module, but it can for a script. So the build turns each chunk
// of the bundle into a script that holds one function (scripts/build/chunk-scripts.mjs), and this loads them.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import vm from "node:vm";

type Exports = Record<string, unknown>;
type Chunk = (
  load: (name: string) => Exports,
  importModule: (name: string) => Promise<unknown>,
  url: string,
) => Exports;

export type Compile = (source: string, file: string) => vm.Script;

const FOLDER = fileURLToPath(new URL("chunks/", import.meta.url));

const plainly: Compile = (source, filename) => new vm.Script(source, { filename });

/**
 * Runs a chunk, and gives its exports. `onDemand` is called when the first chunk is imported dynamically, which means
 * that there is work to do, and says how to compile from then on.
 */
export function loadEntry(entry: string, atFirst = plainly, onDemand = (): Compile => plainly): Exports {
  const loaded = new Map<string, Exports>();
  let compile: Compile | undefined;

  function load(name: string): Exports {
    if (!loaded.has(name)) {
      const file = path.join(FOLDER, name);
      const chunk: Chunk = (compile ?? atFirst)(fs.readFileSync(file, "utf8"), file).runInThisContext();
      loaded.set(name, chunk(load, importModule, pathToFileURL(file).href));
    }
    return loaded.get(name)!;
  }

  async function importModule(name: string): Promise<unknown> {
    if (!name.startsWith("./")) return import(name);
    compile ??= onDemand();
    return load(name);
  }

  return load(entry);
}
