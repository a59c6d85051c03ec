import { isDeepStrictEqual } from "node:util";
import { parentPort } from "node:worker_threads";
import { type Answer, configurationOf, configurationsOf, format, type FormatJob } from "./prettier.ts";

export interface Request {
  readonly id: number;
  readonly call: { readonly files: readonly string[] } | { readonly job: FormatJob };
}

export interface Notice {
  readonly expected: FormatJob;
  readonly isConfigured: boolean;
}

export interface Reply {
  readonly id: number;
  readonly result: unknown;
}

/** The syntax that wrappers are made of. */
const SAMPLE = `// A sample.
import "a/b.js";
import { Base, Register, type Other } from "a";

export interface Events extends Other {
  /** One line. */
  "value-changed": CustomEvent<{ value: string | null | undefined; list: Array<Other>[] }>;
}

/**
 * Several
 * lines.
 */
@Register("a-b", { native: true, notify: ["value", "open"], changeEvents: { value: ["input", "change"] } })
export abstract class Sample extends Base {
  declare static readonly tag: "a-b";
  /** A property. */
  abstract get value(): "small" | "medium" | "large" | "very large" | "larger still" | undefined;
  abstract set value(value: ((item: unknown) => boolean) | object | number);
  /** A method. */
  abstract focus<Name extends keyof Events>(name: Name, options?: Record<string, unknown>): Promise<void>;
}
`.repeat(4);

/** After about this many, V8 has compiled what it will, and prettier is nearly twice as fast as at first. */
const WARM_UP_ROUNDS = 40;

let isWanted = false;

/** Uses the time until the first request. */
async function warmUp(): Promise<void> {
  for (let round = 0; round < WARM_UP_ROUNDS && !isWanted; round++) {
    await format({ file: "", text: SAMPLE, options: { parser: "babel-ts" } });
    await new Promise(setImmediate);
  }
}

/** The answers to jobs that were expected, until they are asked for. */
const ready = new Map<string, { readonly job: FormatJob; readonly answer: Answer<string> }>();

async function workAhead({ expected, isConfigured }: Notice): Promise<void> {
  const own = isConfigured ? await configurationOf(expected.file) : { value: {} };
  if ("refusal" in own) return;
  const job = { ...expected, options: { ...own.value, ...expected.options } };
  ready.set(job.file, { job, answer: await format(job) });
}

async function reply({ id, call }: Request): Promise<void> {
  const result = "job" in call ? await answerTo(call.job) : await configurationsOf(call.files);
  parentPort?.postMessage({ id, result } satisfies Reply);
}

async function answerTo(job: FormatJob): Promise<Answer<string>> {
  const done = ready.get(job.file);
  ready.delete(job.file);
  return done && isDeepStrictEqual(done.job, job) ? done.answer : format(job);
}

let last = warmUp();
parentPort?.on("message", (message: Notice | Request) => {
  isWanted = true;
  last = last.then(() => ("expected" in message ? workAhead(message) : reply(message)));
});
