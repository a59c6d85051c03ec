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

// Prettier loads a parser when it is first used.
let last: Promise<unknown> = format({ file: "", text: "export abstract class A {}", options: { parser: "babel-ts" } });
parentPort?.on("message", (message: Notice | Request) => {
  last = last.then(() => ("expected" in message ? workAhead(message) : reply(message)));
});
