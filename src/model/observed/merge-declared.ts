import { compact } from "../compact.ts";
import type { ElementApi } from "../library.ts";
import type { Documented, Member } from "../members.ts";
import { compareText } from "../names.ts";
import { isUnknown, printType, type TypeRef } from "../type-ref.ts";
import { lacksDetail } from "./merge-members.ts";

/** Whether only the observation knows of it. */
function isOnlyObserved({ observed }: Documented): boolean {
  return observed !== undefined && observed.facts === undefined;
}

export function hasObservedMembers(element: ElementApi): boolean {
  return [element, ...element.properties, ...element.methods].some(isOnlyObserved);
}

/** Gives observed members the types and descriptions that the vendor declares. Those beat the observed types. */
export function withDeclared(element: ElementApi, declared: ElementApi): ElementApi {
  const properties = upgraded(element.properties, declared.properties, (seen, stated) => ({
    ...seen,
    writable: seen.writable && stated.writable,
    ...(!isUnknown(stated.type) && {
      type: stated.type,
      setterType: stated.setterType,
      typeSource: stated.typeSource ?? stated.source,
    }),
  }));
  const retyped = new Map(properties.filter(isOnlyObserved).map(({ name, type }) => [name, type]));
  const members = {
    properties,
    methods: upgraded(element.methods, declared.methods, (seen, { signatures, type, source, typeSource = source }) =>
      /\.[cm]?ts$/.test(typeSource?.file ?? "") ? { ...seen, signatures, type, typeSource } : seen,
    ),
    events: upgraded(element.events, declared.events, (seen, stated) =>
      lacksDetail(stated) ? seen : { ...seen, type: stated.type, typeSource: stated.typeSource ?? stated.source },
    ),
    attributes: upgraded(element.attributes, declared.attributes, (seen) => seen).map((attribute) => {
      const type = retyped.get(attribute.property ?? "");
      return type ? compact({ ...attribute, type, values: closedSet(type) }) : attribute;
    }),
    slots: upgraded(element.slots, declared.slots, (seen) => seen),
    cssParts: upgraded(element.cssParts, declared.cssParts, (seen) => seen),
  };
  if (!isOnlyObserved(element)) return { ...element, ...members };

  const { description, deprecated, vendorType, typeParameters, inTagNameMap, cssProperties } = declared;
  return compact({
    ...element,
    ...members,
    ...{ description, deprecated, vendorType, typeParameters, inTagNameMap, cssProperties },
    // Events need causes, and slots need states, that an empty page doesn't offer.
    events: joined(members.events, declared.events),
    slots: joined(members.slots, declared.slots),
    cssParts: joined(members.cssParts, declared.cssParts),
  });
}

function upgraded<Each extends Member>(
  members: readonly Each[],
  declared: readonly Each[],
  upgrade: (seen: Each, stated: Each) => Each,
): Each[] {
  return members.map((member) => {
    const stated = isOnlyObserved(member) ? declared.find(({ name }) => name === member.name) : undefined;
    return stated
      ? compact({ ...upgrade(member, stated), description: stated.description, deprecated: stated.deprecated })
      : member;
  });
}

function joined<Each extends Member>(members: readonly Each[], others: readonly Each[]): Each[] {
  const more = others.filter(({ name }) => !members.some((member) => member.name === name));
  return [...members, ...more].sort((a, b) => compareText(a.name, b.name));
}

function closedSet(type: TypeRef): string[] | undefined {
  const members = (type.expanded ?? printType(type)).split(" | ").filter((text) => !/^(null|undefined)$/.test(text));
  const values = members.flatMap((text) => /^"([^"\\]*)"$/.exec(text)?.[1] ?? []);
  return values.length > 0 && values.length === members.length ? values : undefined;
}
