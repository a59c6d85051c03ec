// What a run asked of the disk, as it is stored. A run with nothing to do reads all of it, so it is kept short.
import type { Verb } from "./inputs.ts";

/**
 * Questions and the digests of their answers, with their witness: a file or folder whose stamp, while it stays the
 * same, vouches for them all. One folder vouches for every lookup in it, so checking takes few system calls.
 */
export interface Group {
  readonly witness: string;
  readonly stamp: string | null;
  /** As one text, since they are looked at only if the stamp has changed. */
  readonly answers: string;
}

/** The path of a question starts with its witness, and only the rest is kept. */
export type Answer = readonly [verb: Verb, rest: string, digest: string];

/** Each witness is stored as the length that it shares with the one before, and the rest. */
export type Ledger = readonly (readonly [shared: number, rest: string, stamp: string | null, answers: string])[];

export function groupOf(witness: string, stamp: string | null, answers: readonly Answer[]): Group {
  return { witness, stamp, answers: JSON.stringify(answers) };
}

export function answersIn({ answers }: Group): Answer[] {
  return JSON.parse(answers);
}

export function ledgerOf(groups: readonly Group[]): Ledger {
  return groups.map(({ witness, stamp, answers }, index) => {
    const before = groups[index - 1]?.witness ?? "";
    let shared = 0;
    while (shared < before.length && before[shared] === witness[shared]) shared++;
    return [shared, witness.slice(shared), stamp, answers];
  });
}

export function groupsIn(ledger: Ledger): Group[] {
  let witness = "";
  return ledger.map((entry) => {
    witness = witness.slice(0, entry[0]) + entry[1];
    return { witness, stamp: entry[2], answers: entry[3] };
  });
}
