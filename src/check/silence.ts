import type { AppFile } from "../app-uses/app-file.ts";
import type { Mistake } from "./finding.ts";

const MARK = "wrapsmith-ignore";
const COMMENT = new RegExp(`(<!--|//|/\\*)\\s*${MARK}(?![\\w-])`);
const COMMENT_ALONE = new RegExp(`^\\s*(<!--(?:(?!-->).)*-->|//.*|/\\*(?:(?!\\*/).)*\\*/)$`);

/**
 * A comment silences its own line, and one that stands alone silences the next. No comment can stand inside a tag, so
 * silencing a tag's first line silences all of its attributes.
 */
export function isSilenced(file: AppFile, { offset, tagOffset = offset }: Mistake): boolean {
  return [offset, tagOffset].some((each) => {
    const { line } = file.placeAt(each);
    const above = line > 1 ? file.lineText(line - 1) : "";
    return COMMENT.test(file.lineText(line)) || (COMMENT.test(above) && COMMENT_ALONE.test(above));
  });
}
