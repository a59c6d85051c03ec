import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI } from "./libraries.js";
import { ENV } from "./measure.js";

/** A person doesn't save twice in less. */
const PAUSE_MS = 1000;
const PATIENCE_MS = 120_000;

/** The seconds from each save of a source file to the watcher's report that it has rewritten a wrapper. */
export async function watchLatencies({ folder, edit }, count) {
  const file = path.join(folder, "node_modules", edit.file);
  const original = fs.readFileSync(file, "utf8");
  const watcher = spawn(process.execPath, [CLI, "generate", "--watch", "--json"], {
    cwd: folder,
    env: ENV,
    stdio: ["ignore", "pipe", "inherit"],
    timeout: PATIENCE_MS,
  });
  const ended = once(watcher, "close");
  const reports = readline.createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const latencies = [];
  try {
    await reports.next();
    while (latencies.length < count) {
      await sleep(PAUSE_MS);
      const started = performance.now();
      fs.writeFileSync(file, original.replace(edit.words, `${edit.words} ${latencies.length}`));
      const { value = "{}" } = await reports.next();
      latencies.push((performance.now() - started) / 1000);
      if (!JSON.parse(value).stale?.some((each) => each.endsWith(".ts")))
        throw new Error(`The edit of ${file} changed no wrapper: ${value}`);
    }
    return latencies;
  } finally {
    watcher.kill();
    await ended;
    fs.writeFileSync(file, original);
  }
}
