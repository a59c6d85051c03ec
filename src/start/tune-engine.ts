import fs from "node:fs";
import os from "node:os";

const FLAGS = [
  // V8 optimises for programs that run for minutes. Over seconds, inlining takes longer to compile than it saves.
  "--no-turbo-inlining",
  // On a machine with much memory, V8 lets the heap grow to four times what is live before it collects.
  "--heap-growing-percent=30",
  // Syntax trees live until the end, so each collection of a small nursery only copies them again.
  "--semi-space-growth-factor=16",
  // The code cache is made at the end of a run, from the functions that are still compiled.
  "--no-flush-bytecode",
];

/** V8 has this many threads for compiling and collecting, however few cores the machine has. */
const HELPER_THREADS = 4;
const HELPER_NICENESS = 10;

/** Call this only once there is work to do: it makes V8 discard its compiled copy of Node's own modules. */
export function tuneEngine(): void {
  // Another engine may not know the flags, and would say so on stderr.
  if (!/^1[1-4]\./.test(process.versions.v8) || process.versions.bun || process.versions.deno) return;
  // Loaded first, while their compiled copies are good.
  for (const name of ["node:crypto", "node:worker_threads", "node:child_process"]) process.getBuiltinModule(name);
  for (const flag of FLAGS) process.getBuiltinModule("node:v8").setFlagsFromString(flag);
  if (process.platform === "linux" && os.availableParallelism() <= HELPER_THREADS) favourMainThread();
}

/**
 * On two cores the main thread would wait a tenth of the run for its turn among the helpers. On Linux each thread has a
 * priority of its own, and later threads and child processes take the main thread's.
 */
function favourMainThread(): void {
  try {
    const threads = fs.readdirSync("/proc/self/task").map(Number);
    // A container may show another system's /proc, whose numbers mean other processes here.
    if (!threads.includes(process.pid)) return;
    const niceness = Math.min(os.getPriority() + HELPER_NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of threads) if (thread !== process.pid) os.setPriority(thread, niceness);
  } catch {
    // A sandbox may refuse, and this only saves time.
  }
}
