import ts from "typescript";
import type { AppFile } from "./app-file.ts";

/** Stands for each character of what is computed. It is for private use, so no real markup has it. */
export const HOLE = "\ue000";

export interface Interpolation {
  readonly node: ts.Expression;
  /** With its `${` and `}`. */
  readonly length: number;
}

/** Markup that is ready for an HTML parser, and the way back to the file. */
export interface TemplateText {
  readonly text: string;
  offsetInFile(index: number): number;
  /** The expressions of a template literal, by the offset in the file of their `${`. */
  readonly expressions: ReadonlyMap<number, Interpolation>;
}

/** The statements of PHP, ERB, Jinja, Liquid, Handlebars and the like, which can stand among a tag's attributes. */
const SERVER_SYNTAX = /<\?(?:[^?]|\?(?!>)){0,2000}\?>|<%[^]{0,2000}?%>|\{%[^]{0,2000}?%\}|\{\{[#/>^~][^{}]*\}\}/g;
/** `{{ x }}` between attributes, whose words would be taken for attributes. */
const SPACED_MUSTACHE = /(?<!["'=])\{\{\s[^{}]*\}\}(?=[^<>]{0,500}>)/g;
const SVELTE_EXPRESSION = /(<(script|style)\b[^]*?(?:<\/\2>|$))|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/g;

const holes = (text: string): string => HOLE.repeat(text.length);

export function textOfFile({ path, text }: AppFile): TemplateText {
  const masked = /\.svelte$/i.test(path)
    ? // `{value}` alone is short for `value={value}`, and keeps its name.
      text.replace(SVELTE_EXPRESSION, (match, block) => (block || /^\{\w+\}$/.test(match) ? match : holes(match)))
    : text.replace(SERVER_SYNTAX, holes).replace(SPACED_MUSTACHE, holes);
  return { text: masked, offsetInFile: (index) => index, expressions: new Map() };
}

/** `base` is the offset in the file of the script that the literal is in. */
export function textOfLiteral(literal: ts.StringLiteral | ts.TemplateLiteral, base: number): TemplateText {
  const source = literal.getSourceFile().text;
  const start = literal.getStart() + 1;
  const expressions = new Map<number, Interpolation>();
  let raw = "";
  let previous: ts.Node | undefined = ts.isTemplateExpression(literal) ? literal.head : undefined;
  for (const span of ts.isTemplateExpression(literal) ? literal.templateSpans : []) {
    const [open, close] = [previous!.end - 2, span.literal.getStart() + 1];
    const before = source.slice(start + raw.length, open);
    // A computed tag is still an element, with attributes and children of its own.
    raw += before + (/<\/?$/.test(before.slice(-2)) ? `x-${HOLE}`.padEnd(close - open) : HOLE.repeat(close - open));
    expressions.set(base + open, { node: span.expression, length: close - open });
    previous = span.literal;
  }
  raw += source.slice(start + raw.length, literal.end - 1);
  return { ...withoutEscapes(raw, base + start), expressions };
}

const ESCAPE = /\\(u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[^])/gi;

function withoutEscapes(raw: string, start: number): Omit<TemplateText, "expressions"> {
  if (!raw.includes("\\")) return { text: raw, offsetInFile: (index) => start + index };
  const offsets: number[] = [];
  let position = 0;
  const copyUpTo = (end: number): void => {
    while (position < end) offsets.push(position++);
  };
  const text = raw.replace(ESCAPE, (escape: string, body: string, index: number) => {
    const character = body === "\n" ? "" : body.length > 1 ? HOLE : /[nrtvf]/.test(body) ? " " : body;
    copyUpTo(index + character.length);
    position = index + escape.length;
    return character;
  });
  copyUpTo(raw.length);
  return { text, offsetInFile: (index) => start + (offsets[index] ?? raw.length) };
}
