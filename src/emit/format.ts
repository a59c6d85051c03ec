import path from "node:path";
import prettier, { type Options } from "prettier";
import { failure } from "../diagnostics/diagnostic.ts";
import type { OutputFile } from "./output-file.ts";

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

/**
 * The options that a file is formatted with: plain data, so a cache can key on them and on the draft's text.
 * `undefined` if the file is not formatted. The user's plugins are not run.
 */
export async function formatOptionsFor(draft: Draft, outDir: string): Promise<Options | undefined> {
  const parser = PARSERS.find(([extension]) => extension.test(draft.path))?.[1];
  if (!parser || draft.isFinal) return undefined;
  const file = path.resolve(outDir, draft.path);
  try {
    const { plugins, rangeStart, rangeEnd, ...own } =
      (await prettier.resolveConfig(file, { editorconfig: true })) ?? {};
    return { ...own, ...FIXED, parser, filepath: draft.path };
  } catch (error) {
    throw await configFailure(file, error);
  }
}

async function configFailure(file: string, error: unknown): Promise<Error> {
  const config = await prettier.resolveConfigFile(file).catch(() => null);
  // eslint-disable-next-line no-control-regex -- Prettier colours its messages.
  const reason = (error as Error).message.replace(/\x1b\[\d+m/g, "").split("\n")[0];
  return failure({ file: config ?? file, line: 1 }, `Prettier's configuration is not valid: ${reason}`, "Mend it.");
}

export async function formatDraft(draft: Draft, options: Options | undefined, outDir: string): Promise<OutputFile> {
  const { ownTemplate, isFinal, ...file } = draft;
  if (!options) return file;
  try {
    return { ...file, text: await prettier.format(file.text, options) };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { start: { line: number } } };
    if (!loc) throw await configFailure(path.resolve(outDir, file.path), error);
    const line = file.text.split("\n")[loc.start.line - 1]?.trim().slice(0, 120);
    const what = `The text for ${file.path} doesn't parse: ${message.split("\n")[0]}, at \`${line}\`.`;
    if (ownTemplate) throw failure({ file: ownTemplate, line: 1 }, what, "Mend the template.");
    const remedy = "Check your overrides and templates for it. If it has none, please report this.";
    throw failure({ file: path.resolve(outDir, file.path), line: loc.start.line }, what, remedy);
  }
}

/** Formats with the user's own configuration, where there is one. */
export async function formatDrafts(drafts: readonly Draft[], outDir: string): Promise<OutputFile[]> {
  // A watcher must see a configuration that has changed.
  await prettier.clearConfigCache();
  const files: OutputFile[] = [];
  for (const draft of drafts) files.push(await formatDraft(draft, await formatOptionsFor(draft, outDir), outDir));
  return files;
}
