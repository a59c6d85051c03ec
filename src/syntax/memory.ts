import { WrapsmithError, warning } from "../diagnostics/diagnostic.ts";

const MB = 1024 * 1024;
/** Asking V8 about its heap is not free, and a shorter file can't make the difference. */
const MIN_CHECKED_LENGTH = 200_000;
/** Measured on minified bundles and on files of nothing but small functions, and rounded up. */
const BYTES_PER_TOKEN = 170;
/** A function also becomes a value of the evaluator, with a prototype and a variable. */
const BYTES_PER_FUNCTION = 1000;
/** V8 counts the young generation in its limit, and gives up before the old one is quite full. */
const RESERVE = 80 * MB;

const TOKEN = /"[^"\n]{0,2000}"|'[^'\n]{0,2000}'|\/\*[^]{0,5000}?\*\/|[\w$]+|[^\s\w$)\]};,]/g;
const FUNCTION = /\bfunction\b|\bclass\b|=>/g;

/** It ends the run instead of skipping the file: a result must not depend on how much memory a machine has. */
export class OutOfMemory extends WrapsmithError {}

/** Throws if the file's syntax tree wouldn't fit in the heap, since V8 would end the process with no word of the cause. */
export function requireMemoryFor(file: string, text: string): void {
  if (text.length < MIN_CHECKED_LENGTH) return;
  const { heap_size_limit: limit, used_heap_size: used } = process.getBuiltinModule("node:v8").getHeapStatistics();
  const free = limit - used - RESERVE;
  if (text.length * 2 * BYTES_PER_TOKEN < free) return;
  let needed = 0;
  for (TOKEN.lastIndex = 0; TOKEN.test(text);) needed += BYTES_PER_TOKEN;
  for (FUNCTION.lastIndex = 0; FUNCTION.test(text);) needed += BYTES_PER_FUNCTION;
  if (needed < free) return;
  const inMb = (bytes: number): number => Math.max(0, Math.round(bytes / MB));
  const enough = 2 ** Math.ceil(Math.log2(inMb(used + needed * 1.5 + RESERVE)));
  const message = `Reading this file needs about ${inMb(needed)} MB of memory, and Node's heap has ${inMb(free)} MB left.`;
  const remedy = `Run again with NODE_OPTIONS=--max-old-space-size=${enough}, or list the file under \`excludes\`.`;
  throw new OutOfMemory([{ ...warning({ file, line: 1 }, message, remedy), severity: "error" }]);
}
