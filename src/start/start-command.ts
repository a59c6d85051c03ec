import { loadEntry } from "./chunk-loader.ts";
import { withCodeCache } from "./code-cache.ts";
import { tuneEngine } from "./tune-engine.ts";

/** Runs the command line. Unlike the library, it has the process to itself, so it may tune V8. */
export function startCommand(entry: string): void {
  loadEntry(entry, () => {
    tuneEngine();
    return withCodeCache(/^[a-z-]+$/.exec(process.argv[2] ?? "")?.[0] ?? "");
  });
}
