import type { BehaviorApi, ElementApi, Library } from "../library.ts";
import type { ElementExtras, Member, Members } from "../members.ts";

export type Holder = ElementApi | BehaviorApi;

export const LISTS = ["properties", "methods", "events", "attributes", "slots", "cssParts", "cssProperties"] as const;
const EXTRA_LISTS = ["cssStates", "staticProperties", "staticMethods"] as const;

export function mapMembers<Own extends Members>(
  members: Own,
  change: <Each extends Member>(member: Each) => Each,
): Own {
  const all: Members & ElementExtras = members;
  const lists = [...LISTS, ...EXTRA_LISTS].flatMap((list) =>
    all[list] ? [[list, all[list].map((member: Member) => change(member))]] : [],
  );
  return { ...members, ...Object.fromEntries(lists) };
}

export function mapHolders(library: Library, change: <Each extends Holder>(holder: Each) => Each): Library {
  return { ...library, elements: library.elements.map(change), behaviors: library.behaviors.map(change) };
}

/** Gives a function that lists a holder's behaviours to any depth, each once, however they loop. */
export function ancestry(behaviors: readonly BehaviorApi[]): (holder: Holder) => BehaviorApi[] {
  const byId = new Map(behaviors.map((behavior) => [behavior.id, behavior]));
  return (holder) => {
    const ids = new Set(holder.behaviors);
    for (const id of ids) byId.get(id)?.behaviors.forEach((inner) => ids.add(inner));
    return [...ids].flatMap((id) => byId.get(id) ?? []);
  };
}
