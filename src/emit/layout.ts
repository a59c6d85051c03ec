// A wrapper is declarations, one on each line, and prettier would leave nine lines in ten as they are. Setting those
// aside leaves prettier only the rest, which is what makes formatting fast.
import type { Options } from "prettier";
import { FinishedLines, INDENT } from "./finished-lines.ts";

/** Lines that are finished, or a statement for prettier. */
export type Part = string | Unfinished;

export interface Unfinished {
  readonly statement: string;
  /** How many lines to drop from each end of the result. They are there only to make it a whole statement. */
  readonly padding: readonly [before: number, after: number];
}

/** With another value of one of these, a line's layout would depend on more than the line. */
const ASSUMED: Options = {
  parser: "babel-ts",
  tabWidth: 2,
  useTabs: false,
  semi: true,
  bracketSpacing: true,
  quoteProps: "as-needed",
  endOfLine: "lf",
};

const OPENING = /^(?:export )?(interface|abstract class) .*\{$/;
const STATEMENT = /^(?:import|export) .*(?:;|\{\})$|^declare global \{\n/;
const COMMENT = /^(?:\/\/.*|\/\*\*(?:(?!\*\/).)*\*\/|\/\*\*(?:\n \*(?!\/)(?:(?!\*\/).)*)*\n \*\/)$/;
/** A comment of several lines, a global declaration, or else one line. */
const PIECE = /^ *(\/\*\*\n[^]*?\*\/.*|declare global \{\n(?:.+\n)*?\}$|.*)/gm;
const UNUSUAL = /prettier-ignore|[ \t]\n|[\r\u2028\u2029]/;

/** The parts of a file, to join with line ends. `undefined` if it has anything but declarations, each on one line. */
export function layOut(text: string, options: Options): Part[] | undefined {
  const isAssumed = Object.entries(ASSUMED).every(([name, value]) => (options[name] ?? value) === value);
  if (!isAssumed || UNUSUAL.test(text)) return undefined;

  const finished = new FinishedLines(options);
  const parts: Part[] = [];
  /** The class or interface that the lines are in, and where its members start among the parts. */
  let body: { readonly kind: string; readonly opening: string; readonly start: number } | undefined;
  let isDecorated = false;
  const endsInBlank = (): boolean => parts.at(-1) === "" || parts.length === (body?.start ?? 0);
  const topLevel = (piece: string, ending = ""): Part =>
    finished.topLevel(piece) ?? { statement: piece + ending, padding: [0, ending.split("\n").length - 1] };

  for (const [, piece = ""] of text.matchAll(PIECE)) {
    if (isDecorated && !/^(@|(export )?abstract class )/.test(piece)) return undefined;
    const kind = OPENING.exec(piece)?.[1];
    isDecorated = !body && piece.startsWith("@");
    if (piece === "") {
      if (!endsInBlank()) parts.push("");
    } else if (COMMENT.test(piece)) {
      parts.push(body ? INDENT + piece.replaceAll("\n", `\n${INDENT}`) : piece);
    } else if (body && piece === "}") {
      if (parts.at(-1) === "") parts.pop();
      if (parts.length > body.start) parts.push("}");
      else parts[body.start - 1] = topLevel(`${body.opening}}`);
      body = undefined;
    } else if (body) {
      if (!piece.endsWith(";")) return undefined;
      parts.push(finished.member(piece) ?? { statement: `${body.kind} A {\n${piece}\n}`, padding: [1, 1] });
    } else if (kind) {
      body = { kind, opening: piece, start: parts.push(topLevel(piece, "\na: A;\n}")) };
    } else if (isDecorated || STATEMENT.test(piece)) {
      parts.push(topLevel(piece, isDecorated ? "\nclass A {}" : ""));
    } else {
      return undefined;
    }
  }
  if (!endsInBlank()) parts.push("");
  return body || isDecorated ? undefined : parts;
}
