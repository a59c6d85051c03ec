import type { SearchIndex, TableId } from "../site-data.ts";
import type { Site } from "./site.ts";

export interface Hit {
  readonly tag: string;
  /** The members that match, if the tag itself doesn't. */
  readonly members: readonly { readonly table: TableId; readonly name: string }[];
}

/** So that "max rows", "max-rows" and "maxRows" find each other. */
const keyOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Gives a function that finds the elements that have each word of a query, the best first. */
export function searcherOf({ entries }: Site, index: SearchIndex): (query: string) => Hit[] {
  const elements = [...entries.values()].map(({ tag, summary = "", owner }) => {
    const all = Object.entries(index[tag] ?? {}).flatMap(([table, names]) =>
      names.map((name) => ({ table: table as TableId, name, key: keyOf(name) })),
    );
    const properties = new Set(all.flatMap(({ table, key }) => (table === "properties" ? key : [])));
    const members = all.filter(({ table, key }) => table !== "attributes" || !properties.has(key));
    return {
      tag,
      key: keyOf(tag),
      shortKey: keyOf(tag.slice(tag.indexOf("-"))),
      prose: `${summary} ${owner.name}`.toLowerCase(),
      members,
    };
  });

  return (query) => {
    const words = query.split(/\s+/).map(keyOf).filter(Boolean);
    const whole = words.join("");
    const ranked = elements.flatMap(({ tag, key, shortKey, prose, members }) => {
      const rest = words.filter((word) => !key.includes(word));
      if (rest.length === 0)
        return {
          tag,
          members: [],
          rank: whole === key ? 0 : whole === shortKey ? 1 : shortKey.startsWith(whole) ? 2 : 3,
        };
      const matching = members.filter((member) => rest.every((word) => member.key.includes(word)));
      const exact = matching.filter((member) => member.key === whole || member.key === rest.join(""));
      if (matching.length > 0)
        return { tag, members: [...new Set([...exact, ...matching])], rank: exact.length > 0 ? 4 : 5 };
      return rest.every((word) => prose.includes(word)) ? { tag, members: [], rank: 6 } : [];
    });
    return ranked.sort((a, b) => a.rank - b.rank);
  };
}
