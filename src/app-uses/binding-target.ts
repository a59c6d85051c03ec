import type { Attribute, ElementEvent, Members, Method, Property } from "../model/members.ts";
import { camelCase } from "../model/names.ts";
import { plainType } from "../model/type-ref.ts";
import { memoize } from "../syntax/memoize.ts";
import { type AcceptedValues, acceptedValues } from "./accepted-values.ts";
import type { Binding } from "./element-use.ts";

/** The members that a binding reaches. An attribute also reaches the property that it sets. */
export interface BindingTarget {
  readonly attribute?: Attribute;
  readonly property?: Property;
  readonly method?: Method;
  readonly event?: ElementEvent;
}

/** Frameworks write `sl-change` as `slChange` or `SlChange`. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

const indexOf = memoize((members: Members) => ({
  attributes: new Map(members.attributes.map((each) => [each.name.toLowerCase(), each])),
  properties: new Map(members.properties.map((each) => [each.name, each])),
  methods: new Map(members.methods.map((each) => [each.name, each])),
  events: new Map(members.events.map((each) => [each.name, each])),
}));

/** `undefined` if the element has nothing of that name. */
export function targetOf({ kind, name, written, ofFramework }: Binding, element: Members): BindingTarget | undefined {
  const { attributes, properties, methods, events } = indexOf(element);
  const loosely = <Item extends { name: string }>(items: readonly Item[]): Item | undefined =>
    ofFramework && items.find((each) => foldName(each.name) === foldName(name));
  const ofAttribute = (attribute: Attribute | undefined): BindingTarget | undefined =>
    attribute && { attribute, property: properties.get(attribute.property ?? "") };
  if (kind === "event") {
    const event = events.get(name) ?? loosely(element.events);
    // An attribute such as `on-label` only looks like one of Polymer's listeners.
    return event ? { event } : ofAttribute(attributes.get(written.toLowerCase()));
  }
  if (kind === "attribute") return ofAttribute(attributes.get(name));
  const property = properties.get(name) ?? (kind === "input" ? properties.get(camelCase(name)) : undefined);
  if (property) return { property };
  if (methods.has(name)) return { method: methods.get(name) };
  return kind === "input" ? ofAttribute(attributes.get(name.toLowerCase())) : undefined;
}

export function valuesOf({ attribute, property }: BindingTarget): AcceptedValues | undefined {
  const stated = attribute?.values && plainType(...attribute.values.map((value) => JSON.stringify(value)));
  return acceptedValues(stated ?? property?.setterType ?? attribute?.type ?? property?.type);
}
