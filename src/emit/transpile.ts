import path from "node:path";
import ts from "typescript";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Draft } from "./format.ts";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  jsx: ts.JsxEmit.ReactJSX,
  newLine: ts.NewLineKind.LineFeed,
  experimentalDecorators: true,
  verbatimModuleSyntax: true,
};

/** The compiler drops blank lines. This puts one back before each comment and each statement that isn't an import. */
function withBlankLines(text: string): string {
  return text
    .replace(/([;}])\n(?=\s*\/\*\*)/g, "$1\n\n")
    .replace(/([;}])\n(?=export (?!\*|type \{|\{)|declare |class |interface )/g, "$1\n\n");
}

/** A TypeScript file as JavaScript and declarations. Each is made from this file alone, with no type checker. */
export function transpile(draft: Draft, outDir: string): Draft[] {
  const stem = /^(.*)(?<!\.d)\.tsx?$/.exec(draft.path)?.[1];
  if (stem === undefined) return [draft];
  const options = { fileName: draft.path, compilerOptions: OPTIONS, reportDiagnostics: true };
  const declarations = ts.transpileDeclaration(draft.text, options);
  const [problem] = declarations.diagnostics ?? [];
  if (problem) {
    const reason = ts.flattenDiagnosticMessageText(problem.messageText, " ");
    const place = { file: draft.ownTemplate ?? path.resolve(outDir, draft.path), line: 1 };
    const remedy = "Give each export a type in its template, or use `emit: ts`.";
    throw failure(place, `No declarations can be made for ${draft.path}: ${reason}`, remedy);
  }
  const script = ts.transpileModule(draft.text, { ...options, compilerOptions: { ...OPTIONS, removeComments: true } });
  return [
    { ...draft, path: `${stem}.js`, text: withBlankLines(script.outputText) },
    { ...draft, path: `${stem}.d.ts`, text: withBlankLines(declarations.outputText) },
  ];
}
