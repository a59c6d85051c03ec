import type { Pattern } from "../values.ts";

const MAX_SUBJECT_LENGTH = 120;
/** What three quantifiers can cost on the longest subject. */
const MAX_TRIES = MAX_SUBJECT_LENGTH ** 3;
const MAX_CHOICES = 9;

/** The pattern with a letter for each escape, each class and each group that has no choice inside. */
function shapeOf(source: string): string {
  return source
    .replace(/\\[^1-9k]/g, "a")
    .replace(/\[[^\]]*\]/g, "a")
    .replace(/\(\?(?:[:=!]|<[=!]|<\w+>)/g, "(")
    .replace(/\([^()*+{?|]*\)/g, "a");
}

/** Top-level alternatives are tried one after the other, so their costs add up and don't multiply. */
function alternativesOf(shape: string): string[] {
  const alternatives = [""];
  let depth = 0;
  for (const character of shape) {
    depth += Number(character === "(") - Number(character === ")");
    alternatives.push(character === "|" && depth === 0 ? "" : `${alternatives.pop()}${character}`);
  }
  return alternatives;
}

/**
 * The host's engine backtracks, and no step budget can interrupt it. So it gets only short subjects, and only patterns
 * that can't take exponential time: few quantifiers, none on a group with a choice, and no back references.
 */
export function safeRegExp({ source, flags }: Pattern, subject: string): RegExp | undefined {
  const shape = shapeOf(source);
  if (subject.length > MAX_SUBJECT_LENGTH || /\)[*+{]|\\/.test(shape)) return undefined;
  const isCheap = (alternative: string): boolean => {
    const count = (pattern: RegExp): number => alternative.match(pattern)?.length ?? 0;
    return Math.max(2, subject.length) ** count(/[*+{]/g) <= MAX_TRIES && count(/[*+{?|]/g) <= MAX_CHOICES;
  };
  return alternativesOf(shape).every(isCheap) ? new RegExp(source, flags) : undefined;
}
