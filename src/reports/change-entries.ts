import type { Change } from "../model/diff/change.ts";

/** One line of a report, which can stand for several changes. */
export interface Entry {
  readonly change: Change;
  /** The element that it is listed under. */
  readonly tag?: string;
  /** The tags, if several elements have this change, as those with one base class do. */
  readonly sharedBy?: readonly string[];
  /** The attribute that came or went together with the property. */
  readonly attribute?: string;
  /** How many changes it stands for. */
  readonly count: number;
}

/** States each change once. Those that elements share come first. */
export function entriesOf(changes: readonly Change[]): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of withAttributesJoined(changes)) {
    const { kind, name, summary, before, after, action } = entry.change;
    const subject = kind === "element" && action === "changed" ? "" : name;
    const key = JSON.stringify([kind, subject, summary, before, after, entry.attribute]);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)!
      .push(entry);
  }
  const shared: Entry[] = [];
  const single: Entry[] = [];
  for (const group of groups.values()) {
    const sharedBy = [...new Set(group.flatMap(({ tag }) => tag ?? []))];
    const count = group.reduce((sum, entry) => sum + entry.count, 0);
    if (sharedBy.length > 1) shared.push({ ...group[0]!, tag: undefined, sharedBy, count });
    else single.push(...group);
  }
  return [...shared, ...single];
}

function withAttributesJoined(changes: readonly Change[]): Entry[] {
  const keyOf = ({ tag, action, name }: Change): string => `${tag} ${action} ${name.replaceAll("-", "").toLowerCase()}`;
  const byKey = (kind: Change["kind"]): Map<string, Change> =>
    new Map(
      changes.filter((each) => each.kind === kind && each.action !== "changed").map((each) => [keyOf(each), each]),
    );
  const [properties, attributes] = [byKey("property"), byKey("attribute")];
  return changes.flatMap((change) => {
    const [property, attribute] = [properties.get(keyOf(change)), attributes.get(keyOf(change))];
    if (property && change === attribute) return [];
    // An element that came or went has no other changes to stand among.
    const tag = change.kind === "element" && change.action !== "changed" ? undefined : change.tag;
    return attribute && change === property
      ? { change, tag, attribute: attribute.name, count: 2 }
      : { change, tag, count: 1 };
  });
}
