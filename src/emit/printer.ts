import fs from "node:fs";
import os from "node:os";
import { Worker } from "node:worker_threads";
import type { Options } from "prettier";
import type { Answer, FormatJob } from "./prettier.ts";
import type { Notice, Reply, Request } from "./printer-thread.ts";

/** Prettier, in this thread or another. */
export interface Printer {
  configurationsOf(files: readonly string[]): Promise<Answer<Options>[]>;
  format(job: FormatJob): Promise<Answer<string>>;
  /** Tells of a job before its user's options are known, so that an idle thread can start on it. */
  expect(job: FormatJob, isConfigured: boolean): void;
  close(): void;
}

export const localPrinter: Printer = {
  configurationsOf: async (files) => (await import("./prettier.ts")).configurationsOf(files),
  format: async (job) => (await import("./prettier.ts")).format(job),
  expect() {},
  close() {},
};

/** It is there in the bundle, and not when the sources run as they are. */
const THREAD = new URL("../printer-thread.js", import.meta.url);

export function hasSecondCore(): boolean {
  return os.availableParallelism() > 1;
}

/** Starts prettier in a thread of its own, which loads it while this one reads the sources. */
export function startPrinter(): Printer {
  if (!fs.existsSync(THREAD)) return localPrinter;
  // A file's trees are garbage once it is printed, so a small nursery is as fast as the usual 48 MB.
  const worker = new Worker(THREAD, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 12 } });
  const waiting = new Map<number, (reply: Reply | undefined) => void>();
  let count = 0;
  let hasEnded = false;
  worker.on("message", (reply: Reply) => waiting.get(reply.id)?.(reply));
  // The work is then done in this thread, which also shows the error if it was the work's.
  worker.on("error", () => {});
  worker.on("exit", () => {
    hasEnded = true;
    for (const settle of waiting.values()) settle(undefined);
  });
  worker.unref();

  async function call<Result>(request: Request["call"], locally: () => Promise<Result>): Promise<Result> {
    if (hasEnded) return locally();
    const id = count++;
    worker.ref();
    worker.postMessage({ id, call: request } satisfies Request);
    const reply = await new Promise<Reply | undefined>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    if (waiting.size === 0) worker.unref();
    return reply ? (reply.result as Result) : locally();
  }
  return {
    configurationsOf: (files) => call({ files }, () => localPrinter.configurationsOf(files)),
    format: (job) => call({ job }, () => localPrinter.format(job)),
    expect: (expected, isConfigured) => worker.postMessage({ expected, isConfigured } satisfies Notice),
    close: () => void worker.terminate(),
  };
}
