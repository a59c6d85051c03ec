let isTuned = false;

/**
 * V8 optimises for programs that run for minutes. Over a few seconds, inlining costs more time to compile than it saves.
 * Call this only once there is work to do: it makes V8 discard its compiled copy of Node's own modules.
 */
export function tuneEngine(): void {
  // Another engine may not know the flag, and would say so on stderr.
  const isKnown = /^1[1-4]\./.test(process.versions.v8) && !process.versions.bun && !process.versions.deno;
  if (isTuned || !isKnown) return;
  isTuned = true;
  process.getBuiltinModule("node:v8").setFlagsFromString("--no-turbo-inlining");
}
