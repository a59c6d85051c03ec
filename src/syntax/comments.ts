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

const DOC_COMMENT = /\/\*\*([^]*?)\*\//g;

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

/** Tags that take a name or an address. Prose that follows one after an empty line goes on with the description. */
const ONE_LINE_TAG =
  /^@(group|element|status|homepage|hero|module|submodule|memberof|polymer|polymerBehavior|customElement)\b/;

/** Reads the inside of a doc comment or an HTML comment. */
export function parseDoc(body: string): Doc {
  const raw = body.split("\n");
  const isStarred = raw.slice(1).every((line) => /^\s*(\*|$)/.test(line));
  const description: string[] = [];
  const sections: string[][] = [];
  let section = description;
  let inFence = false;
  for (const [index, rawLine] of raw.entries()) {
    const line = index === 0 ? rawLine.trimStart() : isStarred ? rawLine.replace(/^\s*\* ?/, "") : rawLine;
    if (/^\s*```/.test(line)) inFence = !inFence;
    // In a comment of one line, tags follow each other on that line.
    const pieces = raw.length === 1 ? line.split(/\s(?=@[a-z]+\b(?![/@.-]))/i) : [line];
    for (const piece of pieces) {
      // CSS at-rules in an indented example are not tags.
      if (!inFence && /^\s*@(?!apply|media|import|keyframes)[a-z]+(?![\w/-])/i.test(piece))
        sections.push((section = [piece.trim()]));
      else {
        if (!piece.trim() && section !== description && ONE_LINE_TAG.test(section[0] ?? "")) section = description;
        section.push(piece);
      }
    }
  }
  const tags = sections.map(([first = "", ...more]): DocTag => {
    const [head = "", name = ""] = /^@(\w+)/.exec(first) ?? [];
    return { name, ...splitType([first.slice(head.length), ...more.map((line) => line.trim())].join("\n").trim()) };
  });
  return { description: dedent(description), tags };
}

/** An HTML comment is one doc, unless it only wraps doc comments, as many of Polymer 0.5's do. */
export function parseHtmlComment(body: string): Doc[] {
  const wrapped = /^\s*\/\*\*[^]*\*\/\s*$/.test(body) ? [...body.matchAll(DOC_COMMENT)] : [];
  return wrapped.length ? wrapped.map(([, inner = ""]) => parseDoc(inner)) : [parseDoc(body)];
}

const EVENT_COMMENT_TAGS = new Set(
  "event param property type detail deprecated since bubbles return returns".split(" "),
);

/**
 * Whether a comment describes one event, and not the element that it stands before. An element's own comment may end
 * with a bare `@event` too, so one that has no other beside it must also read like an event's.
 */
export function describesEvent(doc: Doc, isAlone: boolean): boolean {
  const [event, another] = tagsOf(doc, "event");
  if (!event || another || doc.tags.some(({ name }) => !EVENT_COMMENT_TAGS.has(name))) return false;
  if (doc.description && /\s/.test(event.text)) return false;
  return (
    !isAlone || tagOf(doc, "param") !== undefined || /^(fire[sd]|sent|dispatched|emitted)\b/i.test(doc.description)
  );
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
    const before = docsBefore(node);
    const isMember = ts.isClassElement(node) || ts.isObjectLiteralElement(node);
    const last = isMember ? before.at(-1) : before.findLast((each) => !describesEvent(each, before.length === 1));
    // A comment about an event stands anywhere among the members, and describes none of them.
    const isAboutEvent = last && isMember && tagOf(last, "event");
    doc = last && !isAboutEvent ? last : sharesComment(node) ? docOf(node.parent) : NO_DOC;
    docs.set(node, doc);
  }
  return doc;
}

/** The comments about single events that stand before a class or a call, beside its own. */
export function eventDocsBefore(node: ts.Node): Doc[] {
  if (ts.isSourceFile(node)) return [];
  const before = docsBefore(node);
  if (before.length === 0) return sharesComment(node) ? eventDocsBefore(node.parent) : [];
  return before.filter((doc) => describesEvent(doc, before.length === 1));
}

/** The doc comments inside a node that have one of the tags. */
export function docsWithin(node: ts.Node, tags: RegExp): { readonly doc: Doc; readonly line: number }[] {
  const tree = node.getSourceFile();
  const start = node.getStart(tree);
  const text = tree.text.slice(start, node.end);
  if (!tags.test(text)) return [];
  return [...text.matchAll(DOC_COMMENT)].flatMap(({ 1: body = "", index }) =>
    tags.test(body) ? [{ doc: parseDoc(body), line: tree.getLineAndCharacterOfPosition(start + index).line + 1 }] : [],
  );
}
