import { loadEntry } from "./chunk-loader.ts";
import { withCodeCache } from "./code-cache.ts";
import { tuneEngine } from "./tune-engine.ts";

/** Runs the command line. Unlike the library, it has the process to itself, so it may tune V8. */
export function startCommand(entry: string): void {
  const command = /^[a-z-]+$/.exec(process.argv[2] ?? "")?.[0] ?? "";
  let isTuned = false;
  // V8 marks compiled code with its flags of the moment, and the first chunks are loaded before those are changed.
  const atFirst = withCodeCache(command, () => !isTuned);
  // All work is done by then. Left alone, Node would go on to free the heap piece by piece.
  process.once("beforeExit", () => process.exit());
  loadEntry(entry, atFirst, () => {
    tuneEngine();
    isTuned = true;
    return withCodeCache(command);
  });
}
