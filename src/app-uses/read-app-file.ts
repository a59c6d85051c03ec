import ts from "typescript";
import { type Diagnostic, failure, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { MAX_HTML_DEPTH } from "../syntax/html.ts";
import { firstSyntaxError, SyntaxCache } from "../syntax/syntax.ts";
import { type AppFile, kindOfFile } from "./app-file.ts";
import type { TemplateSyntax } from "./element-use.ts";
import { type InlineScript, readTemplate, type Template } from "./read-template.ts";
import { hasPolymerSyntax, type Script, taggedTemplatesIn } from "./script-templates.ts";
import { HOLE, textOfFile } from "./template-text.ts";

export interface AppFileContent {
  readonly templates: readonly Template[];
  readonly scripts: readonly Script[];
}

const ANGULAR_SYNTAX = /\s(\*ng\w+|\[\(?[\w.-]+\)?\]|\([\w.-]+\))="/;
const FIX_SYNTAX = "Correct the syntax, or list the file in .gitignore.";

/** The markup and the scripts of a file. An inline script that can't be parsed is left out, with a warning. */
export function readAppFile(file: AppFile, warn: Warn, syntax?: TemplateSyntax): AppFileContent {
  const kind = kindOfFile(file.path);
  if (kind === "style") return { templates: [], scripts: [] };
  const markup = kind === "script" ? [] : [readTemplate(textOfFile(file), syntax ?? syntaxOfFile(file))];
  // A script that a server fills in is not JavaScript yet.
  const inline = (markup[0]?.scripts ?? []).filter(({ text }) => !text.includes(HOLE) && !/[=(:]\s*\{\{/.test(text));
  const scripts =
    kind === "script"
      ? [parseScript(file)]
      : inline.flatMap((script) => unlessUnreadable(file.path, warn, () => parseScript(file, script)) ?? []);
  return { templates: [...markup, ...scripts.flatMap(taggedTemplatesIn)], scripts };
}

/** Turns a file's failure into a warning, so that the other files are still read. */
export function unlessUnreadable<Result>(file: string, warn: Warn, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    for (const { place, message, remedy } of reasonsOf(error, file)) {
      warn(warning(place, `${message} It was skipped.`, remedy));
    }
    return undefined;
  }
}

function reasonsOf(error: unknown, file: string): readonly Omit<Diagnostic, "severity">[] {
  if (error instanceof WrapsmithError) return error.diagnostics;
  if (!(error instanceof RangeError)) throw error;
  const remedy = `Look for tags or brackets that are never closed. Browsers allow ${MAX_HTML_DEPTH} levels.`;
  return [{ place: { file, line: 1, column: 1 }, message: "The file is nested too deeply to parse.", remedy }];
}

export function parseScript(file: AppFile, inline?: InlineScript): Script {
  const name = inline ? `${file.path}.${inline.isTypeScript ? "ts" : "js"}` : file.path;
  const tree = new SyntaxCache().script(name, inline?.text ?? file.text);
  const offset = inline?.offset ?? 0;
  const error = firstSyntaxError(tree);
  if (!error) return { tree, offset };
  const at = ts.getPositionOfLineAndCharacter(tree, error.place.line - 1, 0) + (error.place.column ?? 1) - 1;
  throw failure(file.placeAt(offset + at), `The script can't be parsed: ${error.message}`, FIX_SYNTAX);
}

function syntaxOfFile({ path, text }: AppFile): TemplateSyntax {
  if (kindOfFile(path) === "component" || ANGULAR_SYNTAX.test(text)) return "framework";
  if (disk.read(path.replace(/\.html?$/i, ".ts"))?.includes("@angular/core")) return "framework";
  // `{{x}}` alone doesn't tell Polymer from a server's template.
  return hasPolymerSyntax(text.replaceAll("{{", "")) ? "polymer" : "html";
}
