import ts from "typescript";
import type { Place } from "../diagnostics/diagnostic.ts";
import { parseHtml, type HtmlDocument } from "./html.ts";
import { requireMemoryFor } from "./memory.ts";

/** Keeps syntax trees between runs in one process. A tree depends on nothing but its file's name and text. */
export class SyntaxCache {
  readonly #scripts = new Map<string, ts.SourceFile>();
  readonly #documents = new Map<string, { readonly source: string; readonly document: HtmlDocument }>();

  /** An inline script is padded with empty lines, so that its lines are those of the HTML file. */
  script(file: string, source: string, firstLine = 1, index = 0): ts.SourceFile {
    const key = `${index}:${file}`;
    const text = firstLine > 1 ? "\n".repeat(firstLine - 1) + source : source;
    let tree = this.#scripts.get(key);
    if (tree?.text !== text) this.#scripts.set(key, (tree = parseScript(file, text)));
    return tree;
  }

  document(file: string, source: string): HtmlDocument {
    let entry = this.#documents.get(file);
    if (entry?.source !== source) this.#documents.set(file, (entry = { source, document: parseHtml(file, source) }));
    return entry.document;
  }
}

function parseScript(file: string, text: string): ts.SourceFile {
  requireMemoryFor(file, text);
  const kind = file.endsWith(".tsx")
    ? ts.ScriptKind.TSX
    : /\.[cm]?ts$/.test(file)
      ? ts.ScriptKind.TS
      : ts.ScriptKind.JS;
  // Comments are a third of the parsing time, and few of them are ever asked for.
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const tree = ts.createSourceFile(file, text, options, false, kind);
  setParents(tree);
  return tree;
}

/** The compiler's own pass for this takes a fifth of the parsing time. Neither recurses, as trees can be very deep. */
function setParents(tree: ts.SourceFile): void {
  const pending: ts.Node[] = [];
  let parent: ts.Node | undefined = tree;
  const adopt = (child: ts.Node): void => {
    (child as { parent: unknown }).parent = parent;
    if (child.kind > ts.SyntaxKind.LastToken) pending.push(child);
  };
  for (; parent; parent = pending.pop()) ts.forEachChild(parent, adopt);
}

interface SyntaxFault {
  readonly place: Place;
  readonly message: string;
  /** A name has bytes that are not UTF-8. */
  readonly isUndecodable: boolean;
}

const APPEARS_TO_BE_BINARY = 1490;

/** The compiler keeps syntax errors on the tree, and offers them publicly only through a whole program. */
export function firstSyntaxError(tree: ts.SourceFile): SyntaxFault | undefined {
  const [error] = (tree as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics?.filter(isFatal) ?? [];
  if (!error) return undefined;
  const lost = error.code === APPEARS_TO_BE_BINARY ? tree.text.indexOf("\ufffd") : -1;
  const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
  return { place: placeAt(tree, lost < 0 ? error.start : lost), message, isUndecodable: lost >= 0 };
}

/** Old scripts have octal literals and escapes, which browsers take and the compiler reports. */
const LEGACY_NUMBER_ERRORS = new Set([1121, 1487, 1488, 1489]);

function isFatal({ code }: ts.Diagnostic): boolean {
  return !LEGACY_NUMBER_ERRORS.has(code);
}

export function placeOf(node: ts.Node): Place {
  const tree = node.getSourceFile();
  return placeAt(tree, node.getStart(tree));
}

function placeAt(tree: ts.SourceFile, position: number): Place {
  const { line, character } = tree.getLineAndCharacterOfPosition(position);
  return { file: tree.fileName, line: line + 1, column: character + 1 };
}

/** Without the parentheses and type assertions around it. */
export function unwrap(node: ts.Expression): ts.Expression {
  const wraps =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node);
  return wraps ? unwrap(node.expression) : node;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** A name that needs no evaluation. */
export function literalName(name: ts.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

const MAX_EXCERPT = 60;

/** Enough of the code to recognise it in a message. */
export function excerpt(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text;
}
