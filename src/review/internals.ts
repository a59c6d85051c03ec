import type { DescribedElement, DescribedLibrary } from "../model/cem/read-types.ts";
import type { Change, SubjectKind } from "../model/diff/change.ts";
import type { Member } from "../model/members.ts";
import { domTypeOfEvent } from "../platform/dom.ts";
import { memoize } from "../syntax/memoize.ts";

/** The kinds that code can have without meaning to offer them. An attribute, a slot or a part is there for apps. */
const MEMBERS: Partial<Record<SubjectKind, (element: DescribedElement) => readonly Member[] | undefined>> = {
  property: ({ properties }) => properties.filter(({ attribute }) => !attribute),
  method: ({ methods }) => methods,
  // The platform's events are sent again by many elements, and apps listen for them without reading any docs.
  event: ({ events }) => events.filter(({ name }) => name === "slotchange" || !domTypeOfEvent(name)),
  "css-property": ({ cssProperties }) => cssProperties,
  "static-property": ({ staticProperties }) => staticProperties,
  "static-method": ({ staticMethods }) => staticMethods,
};

const HANDLER = /^(handle|on)[A-Z]|[a-z](Handler|Listener)$/;
const FEWEST_DESCRIBED = 3;

/**
 * Whether the change is to a member that the vendor left public but undocumented: an event handler, or anything without
 * a description in a package that describes its API.
 */
export function isInternal(change: Change, before: DescribedLibrary, after: DescribedLibrary): boolean {
  const { tag = "", kind, name, action } = change;
  const library = action === "added" ? after : before;
  const element = byTag(library).get(tag);
  const member = element && MEMBERS[kind]?.(element)?.find((each) => each.name === name);
  if (!element || !member || isDescribed(member)) return false;
  return (kind === "method" && HANDLER.test(name)) || describedComponents(library).has(element.component);
}

const byTag = memoize(({ elements }: DescribedLibrary) => new Map(elements.map((each) => [each.tag, each])));

function isDescribed({ description, deprecated }: Member): boolean {
  return Boolean(description || deprecated);
}

/** Those in which at least half of what is plainly meant for apps has a description. */
const describedComponents = memoize(({ elements }: DescribedLibrary): ReadonlySet<string | undefined> => {
  const describesItsApi = (component: string | undefined): boolean => {
    const own = elements.filter((element) => element.component === component);
    const offered = own.flatMap(({ properties, events }) => [
      ...properties.filter((each) => each.attribute),
      ...events,
    ]);
    return offered.filter(isDescribed).length >= Math.max(FEWEST_DESCRIBED, offered.length / 2);
  };
  return new Set([...new Set(elements.map(({ component }) => component))].filter(describesItsApi));
});
