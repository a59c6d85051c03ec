import type { Options } from "prettier";
import { formatText } from "./format-text.ts";

// Every call of prettier starts here. Each takes and gives plain data, so that it can be made in another thread.

export interface Refusal {
  readonly message: string;
  /** The line that doesn't parse. Without one, the options are at fault. */
  readonly line?: number;
  readonly configFile?: string;
}

export type Answer<Value> = { readonly value: Value } | { readonly refusal: Refusal };

export interface FormatJob {
  /** Absolute. */
  readonly file: string;
  readonly text: string;
  readonly options: Options;
}

/** The user's own options for each file. Their plugins are not run. */
export async function configurationsOf(files: readonly string[]): Promise<Answer<Options>[]> {
  // A watcher must see a configuration that has changed.
  await (await import("prettier")).clearConfigCache();
  return Promise.all(files.map(configurationOf));
}

export async function configurationOf(file: string): Promise<Answer<Options>> {
  const prettier = await import("prettier");
  const options = prettier.resolveConfig(file, { editorconfig: true }).then((found) => {
    const { plugins, rangeStart, rangeEnd, ...own } = found ?? {};
    return JSON.parse(JSON.stringify(own));
  });
  return answer(file, options);
}

export function format({ file, text, options }: FormatJob): Promise<Answer<string>> {
  return answer(file, formatText(text, options));
}

async function answer<Value>(file: string, work: Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work };
  } catch (error) {
    const { message: full = String(error), loc } = error as Error & { loc?: { start?: { line: number } } };
    // eslint-disable-next-line no-control-regex -- Prettier colours its messages.
    const message = full.replace(/\x1b\[\d+m/g, "").split("\n")[0]!;
    const prettier = await import("prettier");
    const configFile = (await prettier.resolveConfigFile(file).catch(() => null)) ?? undefined;
    return { refusal: { message, line: loc?.start?.line, configFile } };
  }
}
