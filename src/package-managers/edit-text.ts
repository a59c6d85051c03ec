import fs from "node:fs";
import { failure, type Place } from "../diagnostics/diagnostic.ts";
import { replaceFile } from "../files/replace-file.ts";

export interface TextEdit {
  /** The search for `from` starts here. */
  readonly place: Place;
  readonly from: string;
  readonly to: string;
}

export function applyEdits(edits: readonly TextEdit[]): void {
  for (const file of new Set(edits.map(({ place }) => place.file))) {
    const own = edits.filter(({ place }) => place.file === file);
    replaceFile(file, editedBytes(file, own));
  }
}

/** The file's bytes with the edits made. Comments, layout, line ends and encoding stay as the user saved them. */
export function editedBytes(file: string, edits: readonly TextEdit[]): Buffer {
  const bytes = fs.readFileSync(file);
  const isBigEndian = bytes[0] === 0 || bytes[0] === 0xfe;
  const isWide = isBigEndian || bytes[1] === 0 || bytes[0] === 0xff;
  // Latin-1 gives back every byte, whatever the true encoding.
  const encoding = isWide ? "utf16le" : Buffer.from(bytes.toString()).equals(bytes) ? "utf8" : "latin1";
  let text = (isBigEndian ? bytes.swap16() : bytes).toString(encoding);

  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  // Keyed by position: the aliases of one YAML anchor all point at the same text.
  const found = new Map<number, TextEdit>();
  for (const edit of edits) {
    const { line, column = 1 } = edit.place;
    const start = text.indexOf(edit.from, (lineStarts[line - 1] ?? text.length) + column - 1);
    if (start < 0 || start >= (lineStarts[line + 1] ?? Infinity)) {
      throw failure(
        edit.place,
        `"${edit.from}" is not written plainly enough to be replaced.`,
        `Change it to "${edit.to}" yourself.`,
      );
    }
    found.set(start, edit);
  }
  for (const [start, { from, to }] of [...found].sort(([a], [b]) => b - a)) {
    text = text.slice(0, start) + to + text.slice(start + from.length);
  }
  const edited = Buffer.from(text, encoding);
  return isBigEndian ? edited.swap16() : edited;
}
