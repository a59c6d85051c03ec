import { Composer, type CST, isAlias, isMap, isScalar, Lexer, LineCounter, type ParsedNode, Parser } from "yaml";
import { failure, type Place } from "../diagnostics/diagnostic.ts";

export const MAX_MANIFEST_BYTES = 1024 * 1024;
export const MAX_DEPTH = 64;
/** Counted with every alias written out. */
export const MAX_VALUES = 200_000;

export interface Entry {
  readonly key: string;
  readonly place: Place;
  readonly value: Value;
}

/** YAML with aliases and merge keys resolved. Scalars stay text, so that the version 2.10 doesn't become 2.1. */
export type Value = { readonly place: Place } & (
  | { readonly kind: "empty" }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "map"; readonly entries: readonly Entry[] }
);

type PlaceAt = (offset: number) => Place;

const QUOTE_IT = 'Put the value in quotes, as in "@scope/name" or "*.html".';

const STRAY_REMEDY = "Remove Markdown fences and merge markers, and start comments with #.";

const SYNTAX_REMEDIES: Readonly<Record<string, string>> = {
  BAD_SCALAR_START: QUOTE_IT,
  BAD_ALIAS: QUOTE_IT,
  BAD_DQ_ESCAPE: "Write paths with forward slashes, or use single quotes.",
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: 'Line the keys of one entry up under each other, and put a value that holds ": " in quotes.',
  MISSING_CHAR: "Check the quotes, brackets and indentation here and on the line above.",
};

export function parseYaml(text: string, file: string): Value {
  const start = { file, line: 1, column: 1 };
  if (Buffer.byteLength(text) > MAX_MANIFEST_BYTES) {
    throw failure(start, "The manifest is larger than the limit of 1 MB.", "Check that this is the right file.");
  }
  const lines = new LineCounter();
  lines.addNewLine(0);
  const placeAt: PlaceAt = (offset) => {
    const { line, col } = lines.linePos(offset);
    return { file, line, column: col };
  };
  // Text pasted from a web page is indented with no-break spaces, which YAML would take as part of a key.
  const source = text.replace(/[\u00a0\u202f]/g, " ");
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, logLevel: "silent" });
  const documents = [...composer.compose(tokensOf(source, lines, placeAt), true, source.length)];
  const error = documents.flatMap(({ errors }) => errors)[0];
  if (error) {
    const stray = /^ *(```|\/\/|\/\*|<<<<<<<)/m.exec(source);
    if (stray)
      throw failure(placeAt(stray.index), `This is not valid YAML: a line starts with ${stray[1]}`, STRAY_REMEDY);
    const remedy = SYNTAX_REMEDIES[error.code] ?? "Check the indentation and punctuation here.";
    throw failure(placeAt(error.pos[0]), `This is not valid YAML: ${error.message.replace(/\.$/, "")}.`, remedy);
  }
  const [first, second] = documents.filter(({ contents }) => contents && !(isScalar(contents) && !contents.value));
  if (second) {
    throw failure(placeAt(second.range[0]), "A second YAML document starts here.", "Remove the `---` line.");
  }
  return new TreeBuilder(placeAt).build(first?.contents ?? null, start);
}

/** Feeds the parser by hand, to stop at a nesting that would overflow the stack in the next stage. */
function* tokensOf(source: string, lines: LineCounter, placeAt: PlaceAt): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  for (const lexeme of new Lexer().lex(source)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_DEPTH + 2) {
      const message = `The manifest is nested deeper than the limit of ${MAX_DEPTH} levels.`;
      throw failure(placeAt(parser.offset), message, "Look for a bracket that isn't closed.");
    }
  }
  yield* parser.end();
}

class TreeBuilder {
  private readonly anchors = new Map<string, { readonly value: Value; readonly size: number }>();
  private size = 0;

  constructor(private readonly placeAt: PlaceAt) {}

  build(node: ParsedNode | null, parent: Place): Value {
    if (!node) return { kind: "empty", place: parent };
    const place = node.range ? this.placeAt(node.range[0]) : parent;
    const before = this.size;
    const value = this.valueOf(node, place);
    if (++this.size > MAX_VALUES) {
      const message = `With its aliases written out, the manifest has more than the limit of ${MAX_VALUES} values.`;
      throw failure(place, message, "Use fewer aliases inside anchored values.");
    }
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  private valueOf(node: ParsedNode, place: Place): Value {
    if (isAlias(node)) {
      const anchor = this.anchors.get(node.source);
      if (!anchor) throw failure(place, `YAML reads *${node.source} as an alias, and no anchor precedes it.`, QUOTE_IT);
      this.size += anchor.size;
      return anchor.value;
    }
    if (isScalar(node)) {
      if (node.tag?.startsWith("!")) throw failure(place, `YAML reads ${node.tag} as a tag.`, QUOTE_IT);
      const text = String(node.value ?? "").trim();
      const isEmpty = node.type === "PLAIN" && /^(|~|null|Null|NULL)$/.test(text);
      return isEmpty ? { kind: "empty", place } : { kind: "text", text: checked(text, place), place };
    }
    if (!isMap(node)) {
      return { kind: "list", items: node.items.map((item) => this.build(item as ParsedNode, place)), place };
    }
    const entries = node.items.map(({ key, value }) => this.entryOf(key, value, place));
    return { kind: "map", entries: merged(entries), place };
  }

  private entryOf(keyNode: ParsedNode, valueNode: ParsedNode | null, parent: Place): Entry {
    const key = this.build(keyNode, parent);
    if (key.kind !== "text") throw failure(key.place, "A key must be a name.", "Write `name: value`.");
    return { key: key.text, place: key.place, value: this.build(valueNode, key.place) };
  }
}

function checked(text: string, place: Place): string {
  if (text.includes("\ufffd")) {
    throw failure(place, `"${text}" was saved in an encoding that the file doesn't name.`, "Save the file as UTF-8.");
  }
  if (/^[“”„‘’].*[“”‘’]$/.test(text)) {
    throw failure(place, `${text} is in typographic quotes, which YAML takes as letters.`, 'Use straight quotes: ".');
  }
  return text;
}

/** A map's own keys win over those that `<<` brings, and an earlier `<<` wins over a later one. */
function merged(entries: readonly Entry[]): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of entries.filter(({ key }) => key !== "<<")) {
    const earlier = byKey.get(entry.key);
    if (earlier) {
      throw failure(
        entry.place,
        `"${entry.key}" is already set on line ${earlier.place.line}.`,
        "Remove one of the two, or start a new list entry with a dash.",
      );
    }
    byKey.set(entry.key, entry);
  }
  for (const { value, place } of entries.filter(({ key }) => key === "<<")) {
    for (const source of value.kind === "list" ? value.items : [value]) {
      if (source.kind !== "map") throw failure(place, "`<<` merges mappings only.", "Give it the alias of a mapping.");
      for (const entry of source.entries) if (!byKey.has(entry.key)) byKey.set(entry.key, entry);
    }
  }
  return [...byKey.values()];
}
