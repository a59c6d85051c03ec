import { compareText } from "../names.ts";

/** Worst first. */
export const IMPACTS = ["breaking", "additive", "documentation"] as const;

export type Impact = (typeof IMPACTS)[number];

/** In the order of a report. */
export const SUBJECT_KINDS = [
  "element",
  "behavior",
  "property",
  "attribute",
  "method",
  "event",
  "slot",
  "part",
  "css-property",
  "css-state",
  "static-property",
  "static-method",
] as const;

export type SubjectKind = (typeof SUBJECT_KINDS)[number];

/** One difference. Only `summary` is wrapsmith's own text: whoever prints the rest escapes it. */
export interface Change {
  readonly impact: Impact;
  readonly action: "added" | "removed" | "changed";
  /** Absent for a behaviour. */
  readonly tag?: string;
  readonly kind: SubjectKind;
  /** The member's name, or the element's tag. The default slot's name is "". */
  readonly name: string;
  /** What happened to it, such as "became read-only". */
  readonly summary: string;
  readonly before?: string;
  /** For an added member, its type. */
  readonly after?: string;
  /** Present when it breaks only an app that reads the member, gives it a value, or relies on its default. */
  readonly breaks?: "reading" | "writing" | "omitting";
  /** The member seems not to be meant for apps, so the impact is "documentation" whatever happened to it. */
  readonly internal?: true;
}

/** A change in something that both versions have, before it is told whose it is. */
export type Finding = Pick<Change, "impact" | "summary" | "before" | "after" | "breaks">;

export function countByImpact(changes: readonly Change[]): Record<Impact, number> {
  const counts = { breaking: 0, additive: 0, documentation: 0 };
  for (const { impact } of changes) counts[impact] += 1;
  return counts;
}

/** Whether any change has this impact or a worse one. */
export function reaches(changes: readonly Change[], impact: Impact): boolean {
  return changes.some((change) => IMPACTS.indexOf(change.impact) <= IMPACTS.indexOf(impact));
}

/** The order of a report: worst first, then by tag. */
export function compareChanges(a: Change, b: Change): number {
  return (
    IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) ||
    Number(a.tag === undefined) - Number(b.tag === undefined) ||
    compareText(a.tag ?? "", b.tag ?? "") ||
    SUBJECT_KINDS.indexOf(a.kind) - SUBJECT_KINDS.indexOf(b.kind) ||
    compareText(a.name, b.name)
  );
}
