import path from "node:path";
import type { Options } from "prettier";
import { failure } from "../diagnostics/diagnostic.ts";
import type { OutputFile } from "./output-file.ts";
import type { FormatJob, Refusal } from "./prettier.ts";
import { localPrinter, type Printer } from "./printer.ts";

/** A file before formatting. */
export interface Draft extends OutputFile {
  /** The user's template that it comes from, to blame if it doesn't parse. */
  readonly ownTemplate?: string;
  /** It is finished as it is. Large JSON takes seconds to format, and nobody edits it. */
  readonly isFinal?: boolean;
}

/** `babel-ts` takes a fraction of the time that the `typescript` parser does. */
const PARSERS: readonly (readonly [extension: RegExp, parser: string])[] = [
  [/\.([cm]?ts|tsx)$/, "babel-ts"],
  [/\.([cm]?js|jsx)$/, "babel"],
  [/(^|\/)package\.json$/, "json-stringify"],
  [/\.jsonc?$/, "json"],
  [/\.css$/, "css"],
];

/** Settings that would leave a file unformatted, or reach into a vendor's text. */
const FIXED: Options = {
  requirePragma: false,
  insertPragma: false,
  checkIgnorePragma: false,
  embeddedLanguageFormatting: "off",
};

/** Its options go over the user's own. `undefined` if the file is not formatted. */
export function jobFor(draft: Draft, outDir: string): FormatJob | undefined {
  const parser = PARSERS.find(([extension]) => extension.test(draft.path))?.[1];
  if (!parser || draft.isFinal) return undefined;
  const options = { ...FIXED, parser, filepath: draft.path };
  return { file: path.resolve(outDir, draft.path), text: draft.text, options };
}

/** Formats with the user's own configuration, where there is one. */
export async function formatDrafts(
  drafts: readonly Draft[],
  outDir: string,
  printer: Pick<Printer, "configurationsOf" | "format"> = localPrinter,
): Promise<OutputFile[]> {
  const jobs = drafts.flatMap((draft) => {
    const job = jobFor(draft, outDir);
    return job ? { draft, ...job } : [];
  });
  const configurations = await printer.configurationsOf(jobs.map(({ file }) => file));
  const requests = jobs.map(({ file, text, options }, index) => {
    const own = configurations[index]!;
    if ("refusal" in own) throw configFailure(file, own.refusal);
    return { file, text, options: { ...own.value, ...options } };
  });
  const answers = await Promise.all(requests.map((request) => printer.format(request)));
  const texts = new Map(
    jobs.map(({ draft, file }, index) => {
      const answer = answers[index]!;
      if ("refusal" in answer) throw formatFailure(draft, file, answer.refusal);
      return [draft, answer.value];
    }),
  );
  return drafts.map((draft) => {
    const { ownTemplate, isFinal, ...file } = draft;
    return { ...file, text: texts.get(draft) ?? file.text };
  });
}

function configFailure(file: string, { message, configFile = file }: Refusal): Error {
  return failure({ file: configFile, line: 1 }, `Prettier's configuration is not valid: ${message}`, "Fix it.");
}

function formatFailure(draft: Draft, file: string, refusal: Refusal): Error {
  const { message, line } = refusal;
  if (line === undefined) return configFailure(file, refusal);
  const code = draft.text.split("\n")[line - 1]?.trim().slice(0, 120);
  const what = `The text for ${draft.path} doesn't parse: ${message}, at \`${code}\`.`;
  if (draft.ownTemplate) return failure({ file: draft.ownTemplate, line: 1 }, what, "Fix the template.");
  return failure(
    { file, line },
    what,
    "Check your overrides and templates for it. If it has none, please report this.",
  );
}
