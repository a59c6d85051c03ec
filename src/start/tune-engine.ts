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

/** Call this only once there is work to do: it makes V8 discard its compiled copy of Node's own modules. */
export function tuneEngine(): void {
  // Another engine may not know the flags, and would say so on stderr.
  if (!/^1[1-4]\./.test(process.versions.v8) || process.versions.bun || process.versions.deno) return;
  for (const flag of FLAGS) process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}
