import ts from "typescript";
import { compareText } from "../../model/names.ts";
import type { Registration } from "../../modules/module.ts";
import { tagOf, type Way } from "./ways.ts";

/** A way that would define a tag which another element's way defines too. */
export interface Clash {
  readonly way: Way;
  readonly tag: string;
  readonly rival: Way;
}

export interface Choice {
  readonly chosen: readonly Way[];
  /** The best way of each element that has none without a clash. */
  readonly clashes: readonly Clash[];
}

/** Whether it does no harm when the tag is already defined. */
function isSafe({ isLoader }: Way, { isGuarded, isDoubtful, call, site }: Registration): boolean {
  const isCaught = (node: ts.Node | undefined): boolean => ts.findAncestor(node, ts.isTryStatement) !== undefined;
  return isLoader || Boolean(isGuarded || isDoubtful) || isCaught(call) || isCaught(site);
}

function chooseInOrder(ranked: readonly (readonly Way[])[]): Choice {
  const defined = new Map<string | undefined, { readonly by: Way; readonly registration: Registration }>();
  const taken = new Set<Registration>();
  // An HTML file is loaded only on request, and what the app registers is up to the app.
  const definedBy = ({ definition, registrations }: Way): readonly Registration[] =>
    definition.entry.document || definition.definedByApp ? [] : registrations;
  const clashOf = (way: Way): Clash | undefined => {
    for (const registration of definedBy(way)) {
      const tag = taken.has(registration) ? undefined : tagOf(registration);
      const earlier = tag === undefined ? undefined : defined.get(tag);
      if (tag && earlier && !(isSafe(way, registration) && isSafe(earlier.by, earlier.registration)))
        return { way, tag, rival: earlier.by };
    }
    return undefined;
  };
  const chosen: Way[] = [];
  const clashes: Clash[] = [];
  for (const ways of ranked) {
    const way = ways.find((each) => !clashOf(each));
    if (!way) {
      clashes.push(...ways.slice(0, 1).flatMap((best) => clashOf(best) ?? []));
      continue;
    }
    chosen.push(way);
    for (const registration of definedBy(way).filter((each) => !taken.has(each))) {
      taken.add(registration);
      defined.set(tagOf(registration), { by: way, registration });
    }
  }
  return { chosen, clashes };
}

/** One way for each element, such that importing all the wrappers together defines no tag twice. */
export function chooseCompatible(ranked: readonly (readonly Way[])[]): Choice {
  const isBlocked = ([best]: readonly Way[]): number => Number(best?.obstacle !== undefined);
  const tagIn = ([best]: readonly Way[]): string => best?.definition.tag ?? "";
  // The elements with the least choice go first, but one that can't be built never decides for the others.
  const ordered = ranked.toSorted(
    (a, b) => isBlocked(a) - isBlocked(b) || a.length - b.length || compareText(tagIn(a), tagIn(b)),
  );
  const narrow = chooseInOrder(ordered);
  if (narrow.clashes.length === 0) return narrow;
  const widestFirst = (a: Way, b: Way): number =>
    isBlocked([a]) - isBlocked([b]) || b.registrations.length - a.registrations.length;
  const wide = chooseInOrder(ordered.map((ways) => ways.toSorted(widestFirst)));
  return wide.clashes.length < narrow.clashes.length ? wide : narrow;
}
