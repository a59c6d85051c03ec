/** Longer text is no slip of the hand, and the comparison is quadratic. */
const MAX_LENGTH = 250;

/** The candidate that `word` is probably a misspelling of. Case, dashes and underscores count for nothing. */
export function nearest(word: string, candidates: Iterable<string>, maxEdits?: number): string | undefined {
  const wanted = fold(word);
  if (wanted.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  let limit = maxEdits ?? Math.min(3, Math.max(1, Math.floor(wanted.length / 3)));
  for (const candidate of candidates) {
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) > limit) continue;
    const edits = editDistance(wanted, folded);
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}

/** A question to put before a remedy, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? "" : `Did you mean "${match}"? `;
}

function fold(word: string): string {
  return word.toLowerCase().replace(/[-_\s]/g, "");
}

/** Swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}
