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

interface Started {
  readonly job: FormatJob;
  readonly answer: Promise<Answer<string>>;
}

/** The jobs that were expected, until they are asked for. */
const ahead = new Map<string, Promise<Started | undefined>>();

async function workAhead({ expected, isConfigured }: Notice): Promise<Started | undefined> {
  const own = isConfigured ? await configurationOf(expected.file) : { value: {} };
  if ("refusal" in own) return undefined;
  const job = { ...expected, options: { ...own.value, ...expected.options } };
  return { job, answer: format(job) };
}

async function reply({ id, call }: Request): Promise<void> {
  const result = "job" in call ? await answerTo(call.job) : await configurationsOf(call.files);
  parentPort?.postMessage({ id, result } satisfies Reply);
}

async function answerTo(job: FormatJob): Promise<Answer<string>> {
  const started = await ahead.get(job.file);
  ahead.delete(job.file);
  return started && isDeepStrictEqual(started.job, job) ? started.answer : format(job);
}

/** Prettier loads a parser, and V8 compiles a function, when it is first used. This has what wrappers need of them. */
const WARM_UP = `export const a: A<B> = (b as never)["c"];
@A({ a: ["b"], c: { d: true } })
export abstract class A<T = B> extends C<D, Omit<E, "f" | "g"> & H> {
  declare static a: (<T = B>(b?: C<T>) => D[]) & typeof E.f;
  abstract set b(value: { c?: string | null } | undefined);
}
export interface A extends B, C { "a-b": C<{ d: unknown }>; e(...f: number[]): void }`;

void format({ file: "", text: WARM_UP, options: { parser: "babel-ts" } });
parentPort?.on("message", (message: Notice | Request) => {
  if ("expected" in message) ahead.set(message.expected.file, workAhead(message));
  else void reply(message);
});
