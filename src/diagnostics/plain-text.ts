/** Controls, line separators, and the marks that reorder or hide text. */
const NOT_TEXT = /[\p{Cc}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;

/**
 * One line that a terminal or a CI runner can only show. GitHub's runner obeys `::` at the start of a line, and it
 * and Azure's obey `##[` and `##vso[` anywhere.
 */
export function plainText(text: string): string {
  return text
    .replace(NOT_TEXT, escaped)
    .replace(/##(?=\w*\[)/g, `#${escaped("#")}`)
    .replace(/^(\s*):(?=:)/, `$1${escaped(":")}`);
}

/** The escapes keep the value, and leave nothing to obey. */
export function plainJson(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  // JSON has escaped the ASCII controls already, and none of its lines starts with a colon.
  return json.replace(/[^\n -~]+|##\w*\[/g, plainText);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
