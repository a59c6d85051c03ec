import { setImmediate } from "node:timers/promises";
import type { Options, Plugin } from "prettier";
import { layOut, type Unfinished } from "./layout.ts";

/** A watcher formats without end, so it starts afresh after this many statements. */
const MAX_KNOWN = 20_000;

/** What prettier makes of the statements that have the same options. Elements with one base class share many. */
class Statements {
  readonly #printed = new Map<string, Promise<string>>();
  #batch: { readonly statements: string[]; readonly results: Promise<string[]> } | undefined;

  constructor(private readonly options: Options) {}

  get isFull(): boolean {
    return this.#printed.size > MAX_KNOWN;
  }

  print(statement: string): Promise<string> {
    if (!this.#printed.has(statement)) {
      const { statements, results } = (this.#batch ??= this.#startBatch());
      const index = statements.push(statement) - 1;
      const printed = results.then((all) => all[index]!);
      this.#printed.set(statement, printed);
      // The fault may be another statement's.
      printed.catch(() => this.#printed.delete(statement));
    }
    return this.#printed.get(statement)!;
  }

  /** A call of prettier costs as much as several statements, so one call takes those of all the files that are waiting. */
  #startBatch(): { statements: string[]; results: Promise<string[]> } {
    const statements: string[] = [];
    const results = setImmediate().then(async () => {
      this.#batch = undefined;
      const printed = (await print(statements.join("\n\n"), this.options)).trimEnd().split("\n\n");
      if (printed.length !== statements.length) throw new Error("Prettier joined or split statements.");
      return printed;
    });
    return { statements, results };
  }
}

const byOptions = new Map<string, Statements>();

function statementsFor(options: Options): Statements {
  const key = JSON.stringify({ ...options, filepath: /\.[cm]?tsx?$/.exec(options.filepath ?? "")?.[0] });
  if (byOptions.get(key)?.isFull ?? true) byOptions.set(key, new Statements(options));
  return byOptions.get(key)!;
}

/** What `prettier.format` gives, with less work. */
export async function formatText(text: string, options: Options): Promise<string> {
  const parts = layOut(text, options);
  if (!parts) return print(text, options);
  const statements = statementsFor(options);
  const unfinished = parts.filter((part) => typeof part !== "string");
  const printed = await Promise.all(unfinished.map(({ statement }) => statements.print(statement))).catch(() => {});
  // An error is reported from the whole file, where its line is the right one.
  if (!printed) return print(text, options);
  const linesOf = ({ padding: [before, after] }: Unfinished): string[] =>
    printed
      .shift()!
      .split("\n")
      .slice(before, -after || undefined);
  return parts.flatMap((part) => (typeof part === "string" ? part : linesOf(part))).join("\n");
}

/** The whole of prettier looks through the options of every language for each file. */
async function print(text: string, options: Options): Promise<string> {
  if (options.parser === "css") return (await import("prettier")).format(text, options);
  const [{ format }, ...plugins] = await (core ??= loadCore());
  return format(text, { ...options, plugins });
}

let core: ReturnType<typeof loadCore> | undefined;

function loadCore(): Promise<[Pick<typeof import("prettier"), "format">, ...Plugin[]]> {
  return Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
}
