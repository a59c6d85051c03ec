import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { failure } from "../diagnostics/diagnostic.ts";
import { makeFolder } from "../files/make-folder.ts";

// A run prepares its files in a folder of its own inside the output folder, and that folder is also its lock: a run
// goes ahead only if, having made its folder, it sees no other. No run ever takes over another's lock, so there is no
// race over a dead one: anyone may remove it.

const WORKSPACE = /^\.wrapsmith-run-([0-9a-f]+)-(\d+)-[0-9a-f]+$/;

/** A run on another machine can't be asked, and a process id can be reused. A live run touches its folder with each file. */
const ABANDONED_AFTER_MS = 30_000;
const GIVE_UP_AFTER_MS = 120_000;

const HOST = createHash("sha256").update(os.hostname()).digest("hex").slice(0, 8);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isAbandoned(folder: string): boolean {
  const [, host, pid] = WORKSPACE.exec(path.basename(folder)) ?? [];
  if (host === HOST && !isRunning(Number(pid))) return true;
  const touched = fs.lstatSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Math.abs(Date.now() - touched) > ABANDONED_AFTER_MS;
}

/** The folders of runs that are under way, or were killed. */
export function workspacesIn(outDir: string): string[] {
  const names = fs.existsSync(outDir) ? fs.readdirSync(outDir) : [];
  return names.filter((name) => WORKSPACE.test(name)).map((name) => path.join(outDir, name));
}

function remove(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true });
}

/** Runs `work` with an empty scratch folder, while no other run writes to the output folder. */
export async function withWorkspace<Result>(outDir: string, work: (scratch: string) => Result): Promise<Result> {
  for (const started = Date.now(); Date.now() - started < GIVE_UP_AFTER_MS; await sleep(10 + Math.random() * 90)) {
    // First, as they may be what fills the disk.
    workspacesIn(outDir).filter(isAbandoned).forEach(remove);
    const own = path.join(outDir, `.wrapsmith-run-${HOST}-${process.pid}-${randomBytes(4).toString("hex")}`);
    makeFolder(own);
    try {
      if (workspacesIn(outDir).length === 1) return work(own);
    } finally {
      remove(own);
    }
  }
  const message = `Another run has been writing to this folder for ${GIVE_UP_AFTER_MS / 1000} seconds.`;
  throw failure({ file: outDir, line: 1 }, message, "Wait for it to end, or stop it, and run again.");
}
