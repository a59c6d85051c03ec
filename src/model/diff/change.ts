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
  readonly after?: string;
}

/** A change in something that both versions have, before it is told whose it is. */
export type Finding = Pick<Change, "impact" | "summary" | "before" | "after">;

export function countByImpact(changes: readonly Change[]): Record<Impact, number> {
  const counts = { breaking: 0, additive: 0, documentation: 0 };
  for (const { impact } of changes) counts[impact] += 1;
  return counts;
}

/** Whether any change has this impact or a worse one. */
export function reaches(changes: readonly Change[], impact: Impact): boolean {
  return changes.some((change) => IMPACTS.indexOf(change.impact) <= IMPACTS.indexOf(impact));
}
