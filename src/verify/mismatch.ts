export type MismatchKind = "tag" | "property" | "method" | "attribute" | "read-only" | "change-event";

/** The body of an element's entry under `overrides`. */
export interface Override {
  readonly [key: string]: Override | boolean | readonly string[];
}

/** Something that a wrapper declares. Names are a third party's text. */
export interface Claim {
  readonly kind: MismatchKind;
  /** The member's name, or the tag. */
  readonly name: string;
}

/** A claim that the live element contradicts. */
export interface Contradiction extends Claim {
  /** wrapsmith's own words, which follow the name: "is not on the element". */
  readonly problem: string;
  /** Third-party text that backs it up: an error, or the names of events. */
  readonly evidence?: string;
  readonly override: Override;
}

export const HUNG = "hung, crashed or left its page";

export interface Mismatch extends Contradiction {
  readonly component: string;
  readonly tag: string;
}

/** What became of the claims about one element. */
export interface Verdict {
  readonly confirmed: Claim[];
  /** The element neither bore them out nor contradicted them. */
  readonly undecided: Claim[];
  readonly contradicted: Contradiction[];
}

/** All overrides of each component, as the manifest takes them: by component, then by tag. */
export function overridesFor(mismatches: readonly Mismatch[]): Map<string, Override> {
  const byComponent = new Map<string, Override>();
  for (const { component, tag, override } of mismatches) {
    byComponent.set(component, merge(byComponent.get(component) ?? {}, { [tag]: override }));
  }
  return byComponent;
}

function merge(base: Override, more: Override): Override {
  const entries = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(more)) {
    const present = entries.get(key);
    entries.set(key, isOverride(present) && isOverride(value) ? merge(present, value) : value);
  }
  return Object.fromEntries(entries);
}

export function isOverride(value: Override[string] | undefined): value is Override {
  return typeof value === "object" && !Array.isArray(value);
}
