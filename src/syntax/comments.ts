import ts from "typescript";

export interface DocTag {
  readonly name: string;
  /** What stands in braces, right after the tag. */
  readonly type?: string;
  readonly text: string;
}

export interface Doc {
  readonly description: string;
  readonly tags: readonly DocTag[];
}

export const NO_DOC: Doc = { description: "", tags: [] };

export function tagOf(doc: Doc, ...names: readonly string[]): DocTag | undefined {
  return doc.tags.find(({ name }) => names.includes(name));
}

export function tagsOf(doc: Doc, ...names: readonly string[]): DocTag[] {
  return doc.tags.filter(({ name }) => names.includes(name));
}

/** Splits off a leading `{…}`, which may nest. */
export function splitType(text: string): { readonly type?: string; readonly text: string } {
  if (!text.startsWith("{") || text.startsWith("{@")) return { text };
  for (let index = 0, depth = 0; index < text.length; index++) {
    if (text[index] === "{") depth++;
    else if (text[index] === "}" && --depth === 0)
      return { type: text.slice(1, index).trim(), text: text.slice(index + 1).trim() };
  }
  return { text };
}

function dedent(lines: readonly string[]): string {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines
    .map((line) => line.slice(indent).trimEnd())
    .join("\n")
    .trim();
}

/** Reads the inside of a doc comment or an HTML comment. */
export function parseDoc(body: string): Doc {
  const raw = body.split("\n");
  const isStarred = raw.slice(1).every((line) => /^\s*(\*|$)/.test(line));
  const sections: string[][] = [[]];
  let inFence = false;
  for (const [index, rawLine] of raw.entries()) {
    const line = index === 0 ? rawLine.trimStart() : isStarred ? rawLine.replace(/^\s*\* ?/, "") : rawLine;
    if (/^\s*```/.test(line)) inFence = !inFence;
    // In a comment of one line, tags follow each other on that line.
    const pieces = raw.length === 1 ? line.split(/\s(?=@[a-z]+\b(?![/@.-]))/i) : [line];
    for (const piece of pieces) {
      // CSS at-rules in an indented example are not tags.
      if (!inFence && /^\s*@(?!apply|media|import|keyframes)[a-z]+(?![\w/-])/i.test(piece))
        sections.push([piece.trim()]);
      else sections.at(-1)?.push(piece);
    }
  }
  const [description = [], ...rest] = sections;
  const tags = rest.map(([first = "", ...more]): DocTag => {
    const [head = "", name = ""] = /^@(\w+)/.exec(first) ?? [];
    return { name, ...splitType([first.slice(head.length), ...more.map((line) => line.trim())].join("\n").trim()) };
  });
  return { description: dedent(description), tags };
}

/** Every doc comment between a node and the one before it. */
export function docsBefore(node: ts.Node): Doc[] {
  const tree = node.getSourceFile();
  const { text } = tree;
  if (!text.slice(node.pos, node.getStart(tree)).includes("/**")) return [];
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  const bodies = new Map(
    ranges.filter(({ pos }) => text.startsWith("/**", pos)).map(({ pos, end }) => [pos, text.slice(pos + 3, end - 2)]),
  );
  return [...bodies.values()].map(parseDoc).filter((doc) => !tagOf(doc, "license", "preserve"));
}

/** Nodes whose comment stands before their parent: the `x = 1` of `const x = 1`. */
function sharesComment(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return (
    ts.isVariableStatement(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isPropertyAssignment(parent)
  );
}

const docs = new WeakMap<ts.Node, Doc>();

export function docOf(node: ts.Node | undefined): Doc {
  if (!node || ts.isSourceFile(node)) return NO_DOC;
  let doc = docs.get(node);
  if (!doc) {
    const last = docsBefore(node).at(-1);
    // A comment about an event stands anywhere among the members, and describes none of them.
    const isAboutEvent = last && tagOf(last, "event") && (ts.isClassElement(node) || ts.isObjectLiteralElement(node));
    doc = last && !isAboutEvent ? last : sharesComment(node) ? docOf(node.parent) : NO_DOC;
    docs.set(node, doc);
  }
  return doc;
}

/** The doc comments inside a node that have one of the tags. */
export function docsWithin(node: ts.Node, tags: RegExp): { readonly doc: Doc; readonly line: number }[] {
  const tree = node.getSourceFile();
  const start = node.getStart(tree);
  const text = tree.text.slice(start, node.end);
  if (!tags.test(text)) return [];
  return [...text.matchAll(/\/\*\*([^]*?)\*\//g)].flatMap(({ 1: body = "", index }) =>
    tags.test(body) ? [{ doc: parseDoc(body), line: tree.getLineAndCharacterOfPosition(start + index).line + 1 }] : [],
  );
}
