import type { Documented } from "../../src/model/members.ts";

/** Control characters, line separators, marks that reorder text on the screen, and halves of surrogate pairs. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const LINE_BREAK = /\r\n?|[\n\v\f\u0085\u2028\u2029]/;

/** Words that compilers, bundlers and formatters obey when they follow an "@" or "#" in a comment. */
const DIRECTIVE =
  /@(?=ts-|jsx|internal|license|preserve|copyright|cc_on|vite-|vue-|(?:no)?(?:format|prettier|flow)\b)|[@#](?=__[A-Z_]+__|\s*source(?:Mapping)?URL)/g;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal for JavaScript, TypeScript and JSON, safe inside a `<script>` too. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text)
    .replace(UNPRINTABLE, unicodeEscape)
    .replace(/<(?=[/!])/g, unicodeEscape);
}

/** A member's name as it stands in a class or a type. Compilers differ on which rarer letters a bare name may have. */
export function memberKey(name: string): string {
  return /^[a-z_$À-ÖØ-öø-ɏ][\w$À-ÖØ-öø-ɏ]*$/i.test(name) && name !== "new" ? name : stringLiteral(name);
}

/** A key in an object literal, where `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? `["__proto__"]` : memberKey(name);
}

/** Most lines have nothing that any of the rules below is about. */
const MAY_NEED_ESCAPES = /[^ -~]|[@#]|[*<]\//;

/** Text for one line of a comment: it can't end the comment, start another line, or instruct a tool. */
export function commentLine(text: string): string {
  if (!MAY_NEED_ESCAPES.test(text)) return text.trimEnd();
  return text
    .split(LINE_BREAK)
    .join(" ")
    .replaceAll("\t", "  ")
    .replace(UNPRINTABLE, unicodeEscape)
    .replaceAll("*/", "*\\/")
    .replace(/<(?=\/script)/gi, "&lt;")
    .replace(DIRECTIVE, (sign) => `&#${sign.charCodeAt(0)};`)
    .trimEnd();
}

/** A block tag such as `@slot name - Text`. A tag with nothing to say is passed as `undefined` or `false`. */
export type DocTag = readonly [tag: string, text?: string] | undefined | false;

/** What fits in 120 columns beside the comment's own signs. Prettier leaves comments as they are. */
const LINE_WIDTH = 115;

/** A space, unless the next word would start a tag, a list, a heading, a quote or a code block on a line of its own. */
const FOLDING_POINT = /(?<=\S) (?![\s@#>|*+=~_/<-]|```|\d+[.)](?: |$))/;

/** Manifests and compilers give a whole paragraph as one line. Code, headings and rows of tables must stay one. */
function fold(line: string): string[] {
  if (line.length <= LINE_WIDTH || /^( {4}|#)|\|/.test(line.replace(/`[^`]*`/g, "code"))) return [line];
  const lines: string[] = [];
  for (const word of line.split(FOLDING_POINT)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function commentLines(text: string): string[] {
  let isFenced = false;
  return text
    .trim()
    .split(LINE_BREAK)
    .map(commentLine)
    .flatMap((line) => {
      if (/^\s*(```|~~~)/.test(line)) isFenced = !isFenced;
      return isFenced ? line : fold(line);
    });
}

/** A doc comment with the description, the tags and `@deprecated`; "" if there is nothing to say. */
export function docComment({ description, deprecated }: Documented, tags: readonly DocTag[] = []): string {
  const allTags = [...tags, deprecated ? ["deprecated", deprecated === true ? "" : deprecated] : undefined];
  const tagLines = allTags.flatMap((tag) => (tag ? commentLines(`@${tag[0]} ${tag[1] ?? ""}`) : []));
  const prose = description?.trim() ? commentLines(description) : [];
  const lines = [...prose, ...(prose.length && tagLines.length ? [""] : []), ...tagLines];
  const [first, second] = lines;
  if (!first) return "";
  if (second === undefined && `${first} */ `.length <= LINE_WIDTH) return `/** ${first} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}
