import path from "node:path";
import type { ComponentAnalysis } from "../analysis/analyze.ts";
import type { OutputOptions } from "../emit/compare.ts";
import type { Draft } from "../emit/format.ts";
import type { OutputFile } from "../emit/output-file.ts";
import { RECORD } from "../emit/ownership.ts";
import { decode } from "../files/decode.ts";
import { disk } from "../files/files.ts";
import type { SyntaxCache } from "../syntax/syntax.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { type AnalysisRequest, analyzeChanged, type SavedAnalyses } from "./analyses.ts";
import { LAST_RUN, type LastRun } from "./cache.ts";
import { type Formatted, Formatter, type Formatting } from "./formatting.ts";
import { Inputs } from "./inputs.ts";
import { ledgerOf } from "./ledger.ts";
import { ownCodeDigest } from "./own-code.ts";
import type { Store } from "./store.ts";

export interface SessionOptions {
  /** Without one, nothing outlives the process. */
  readonly store: Store | undefined;
  /** It serves many runs, as under `--watch`. */
  readonly isLasting: boolean;
}

interface Shelves {
  readonly analyses: SavedAnalyses;
  readonly formatted: Formatted;
}

/** What runs of `generate` hand on to each other: in memory while the process lasts, and through the store. */
export class Session {
  readonly #formatter: Formatter;
  readonly #shelves = new Map<keyof Shelves, () => unknown>();
  readonly #unsaved = new Set<keyof Shelves>();
  #syntax: SyntaxCache | undefined;
  #inputs: Inputs;
  #outputs = new Inputs();
  #ownCode: string | undefined;
  #run: { isInPlace?: boolean; formatting?: Formatting["unsettled"]; outcome?: LastRun["outcome"] } = {};

  constructor(private readonly options: SessionOptions) {
    this.#formatter = new Formatter(options.isLasting);
    this.#inputs = new Inputs(options.store?.load<LastRun>(LAST_RUN)?.ledger);
  }

  /** What the latest run saw of the disk: before its work, and in the output folder after it. */
  get seen(): readonly Inputs[] {
    return [this.#inputs, this.#outputs];
  }

  /** Starts a run, and gives what it must read the disk through. */
  begin(): Inputs {
    this.#inputs = this.#ownCode === undefined ? this.#inputs : new Inputs(this.#inputs);
    this.#outputs = new Inputs(this.#outputs);
    this.#run = {};
    // The code that runs is the code that was loaded, whatever has happened to its files since.
    const ownCode = this.options.store ? ownCodeDigest(this.#inputs) : "";
    this.#ownCode ??= ownCode;
    if (ownCode !== this.#ownCode) this.#run.isInPlace = false;
    return this.#inputs;
  }

  async analyze(
    components: readonly LocatedComponent[],
    onRead: AnalysisRequest["onRead"],
  ): Promise<ComponentAnalysis[]> {
    const syntax = async (): Promise<SyntaxCache> => {
      this.#formatter.prepare();
      return (this.#syntax ??= new (await import("../syntax/syntax.ts")).SyntaxCache());
    };
    if (!this.#keeps) {
      this.#formatter.prepare();
      const { analyze } = await import("../analysis/analyze.ts");
      return analyze(components, { files: disk, onProgress: onRead });
    }
    const request = { components, inputs: this.#inputs, syntax, onRead };
    const { analyses, toSave } = await analyzeChanged(request, this.#take("analyses"));
    if (toSave) this.#put("analyses", toSave);
    if (!this.options.isLasting) this.#syntax = undefined;
    return analyses;
  }

  async format(render: (onDraft?: (draft: Draft) => void) => Promise<Draft[]>, out: string): Promise<OutputFile[]> {
    const earlier = this.#take("formatted");
    const drafts = await render(earlier ? undefined : this.#formatter.workAhead(out, this.#inputs));
    const known = this.#keeps ? (earlier ?? {}) : undefined;
    const { files, formatted, unsettled } = await this.#formatter.format(drafts, out, this.#inputs, known);
    if (Object.keys(formatted).some((key) => !known?.[key])) this.#put("formatted", () => formatted);
    this.#run.formatting = unsettled;
    // Writing is when a run needs the most memory.
    if (!this.options.isLasting) this.#formatter.close();
    return files;
  }

  /** Notes what the output folder holds now, so that an edited, missing or replaced file counts as a change. */
  observeOutput(files: readonly OutputFile[], { outDir, sources = [] }: OutputOptions): void {
    if (!this.#keeps) return;
    const outputs = this.#outputs;
    const textOf = (file: string): string | undefined => {
      const names = file.split("/");
      const kinds = names.map((_, index) => outputs.entry(path.join(outDir, ...names.slice(0, index + 1))));
      return kinds.includes("link") ? undefined : outputs.read(path.join(outDir, file));
    };
    const isInPlace = ({ path: file, text, optional }: OutputFile): boolean => {
      const found = textOf(file);
      return found === text || Boolean(optional) || found === decode(Buffer.from(text), file);
    };
    try {
      for (const source of [outDir, ...sources]) outputs.realPath(source);
      outputs.list(outDir);
      textOf(RECORD);
      // Another run may have written to the folder already.
      const isWhole = files.map(isInPlace).every(Boolean);
      this.#run.isInPlace ??= isWhole;
    } catch {
      this.#run.isInPlace = false;
    }
  }

  /** Says that the run has left the output folder up to date. */
  conclude(outcome: Omit<NonNullable<LastRun["outcome"]>, "formatting">): void {
    if (this.#run.isInPlace) this.#run.outcome = { ...outcome, formatting: this.#run.formatting };
  }

  /** Also after a failure, as the work before it is good for the next run. */
  save(): void {
    const { store } = this.options;
    if (!store || this.#shelves.size === 0) return;
    for (const name of this.#unsaved) store.save(name, { ownCode: this.#ownCode, data: this.#take(name) });
    this.#unsaved.clear();
    const ledger = ledgerOf(this.seen.flatMap((inputs) => inputs.toGroups()));
    store.save(LAST_RUN, { ledger, outcome: this.#run.outcome } satisfies LastRun);
  }

  close(): void {
    this.#formatter.close();
    this.save();
  }

  get #keeps(): boolean {
    return this.options.isLasting || this.options.store !== undefined;
  }

  #take<Name extends keyof Shelves>(name: Name): Shelves[Name] | undefined {
    const load = (): unknown => {
      const saved = this.options.store?.load<{ ownCode: string; data: unknown }>(name);
      return saved?.ownCode === this.#ownCode ? saved?.data : undefined;
    };
    const data = (this.#shelves.get(name) ?? load)();
    if (data) this.#shelves.set(name, () => data);
    return data as Shelves[Name] | undefined;
  }

  #put<Name extends keyof Shelves>(name: Name, make: () => Shelves[Name]): void {
    this.#shelves.set(name, make);
    this.#unsaved.add(name);
  }
}
