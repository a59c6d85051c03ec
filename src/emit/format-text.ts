import type { Options, Plugin } from "prettier";
import { layOut, type Unfinished } from "./layout.ts";

/** A watcher formats without end, so it starts afresh after this many statements. */
const MAX_KNOWN = 20_000;

/** What prettier made of each statement, by its options. Elements with one base class share many. */
const known = new Map<string, Map<string, string>>();

/** What `prettier.format` gives, with less work. */
export async function formatText(text: string, options: Options): Promise<string> {
  const parts = layOut(text, options);
  // An error is reported from the whole file, where its line is the right one.
  const unfinished = parts?.filter((part) => typeof part !== "string") ?? [];
  const printed = parts && (await printAll(unfinished, options).catch(() => undefined));
  if (!printed) return print(text, options);
  const linesOf = ({ statement, padding: [before, after] }: Unfinished): string[] =>
    printed
      .get(statement)!
      .split("\n")
      .slice(before, -after || undefined);
  return parts.flatMap((part) => (typeof part === "string" ? part : linesOf(part))).join("\n");
}

async function printAll(parts: readonly Unfinished[], options: Options): Promise<Map<string, string> | undefined> {
  const key = JSON.stringify({ ...options, filepath: /\.[cm]?tsx?$/.exec(options.filepath ?? "")?.[0] });
  if ((known.get(key)?.size ?? Infinity) > MAX_KNOWN) known.set(key, new Map());
  const printed = known.get(key)!;
  const statements = [...new Set(parts.map(({ statement }) => statement))].filter((each) => !printed.has(each));
  if (statements.length === 0) return printed;
  const results = (await print(statements.join("\n\n"), options)).trimEnd().split("\n\n");
  if (results.length !== statements.length) return undefined;
  statements.forEach((statement, index) => printed.set(statement, results[index]!));
  return printed;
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
