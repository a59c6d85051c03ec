import { parentPort } from "node:worker_threads";
import { configurationsOf, format, type FormatJob } from "./prettier.ts";

export interface Request {
  readonly id: number;
  readonly call: { readonly files: readonly string[] } | { readonly job: FormatJob };
}

export interface Reply {
  readonly id: number;
  readonly result: unknown;
}

// Prettier loads a parser when it is first used.
await format({ file: "", text: "export abstract class A {}", options: { parser: "babel-ts" } });

let last: Promise<void> = Promise.resolve();
parentPort?.on("message", ({ id, call }: Request) => {
  last = last.then(async () => {
    const result = "job" in call ? await format(call.job) : await configurationsOf(call.files);
    parentPort?.postMessage({ id, result } satisfies Reply);
  });
});
