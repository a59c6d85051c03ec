import path from "node:path";
import type { Options } from "prettier";
import { type Draft, formatDrafts, jobFor } from "../emit/format.ts";
import type { OutputFile } from "../emit/output-file.ts";
import type { Answer, FormatJob } from "../emit/prettier.ts";
import { hasSecondCore, localPrinter, type Printer, startPrinter } from "../emit/printer.ts";
import type { LastRun } from "./cache.ts";
import { digest } from "./digest.ts";
import type { Inputs } from "./inputs.ts";
import { readPrettierFiles } from "./prettier-files.ts";

/** Formatted text, by the digest of the draft and its options. */
export type Formatted = Readonly<Record<string, string>>;

export interface Formatting {
  readonly files: OutputFile[];
  readonly formatted: Formatted;
  /** What must be asked of prettier again before the result can be trusted. */
  readonly unsettled?: NonNullable<LastRun["outcome"]>["formatting"];
}

/** Formats only the drafts that are new, and loads prettier only if there are any or it has a configuration. */
export class Formatter {
  #printer: Printer | undefined;
  #configured: { readonly key: string; readonly answers: Answer<Options>[] } | undefined;

  /** A lasting one serves many runs. */
  constructor(private readonly isLasting: boolean) {}

  /** Says that there will be work, so that prettier can load meanwhile. */
  prepare(): Printer {
    return (this.#printer ??= hasSecondCore() ? startPrinter() : localPrinter);
  }

  close(): void {
    this.#printer?.close();
    this.#printer = undefined;
  }

  /** Gives a function that starts on a draft while the rest are rendered. It is for a run that has all to format. */
  workAhead(out: string, inputs: Inputs): (draft: Draft) => void {
    const isConfigured = readPrettierFiles(inputs, [out]).configuration !== "none";
    return (draft) => {
      const job = jobFor(draft, out);
      if (job) this.#printer?.expect(job, isConfigured);
    };
  }

  async format(drafts: readonly Draft[], out: string, inputs: Inputs, known?: Formatted): Promise<Formatting> {
    const folders = new Set(drafts.map((draft) => path.dirname(path.join(out, draft.path))));
    const { configuration, texts } = readPrettierFiles(inputs, [...folders]);
    const formatted: Record<string, string> = {};
    let unsettled: Formatting["unsettled"];

    const configurationsOf = async (files: readonly string[]): Promise<Answer<Options>[]> => {
      if (configuration === "none") return files.map(() => ({ value: {} }));
      const key = digest([files, texts]);
      if (this.#configured?.key !== key || configuration === "open")
        this.#configured = { key, answers: await this.#configure(files) };
      if (configuration === "open") unsettled = { files, digest: digest(this.#configured.answers) };
      return this.#configured.answers;
    };
    const format = async (job: FormatJob): Promise<Answer<string>> => {
      const key = known && digest(JSON.stringify(job.options) + job.text);
      const value = key && known[key];
      const answer = value ? { value } : await (this.#printer ?? localPrinter).format(job);
      if (key && "value" in answer) formatted[key] = answer.value;
      return answer;
    };
    return { files: await formatDrafts(drafts, out, { configurationsOf, format }), formatted, unsettled };
  }

  async #configure(files: readonly string[]): Promise<Answer<Options>[]> {
    if (!this.isLasting || !this.#configured) return (this.#printer ?? localPrinter).configurationsOf(files);
    // A thread imports a module once, so only a new one can see that a configuration in code has changed.
    const printer = startPrinter();
    return printer.configurationsOf(files).finally(printer.close);
  }
}
