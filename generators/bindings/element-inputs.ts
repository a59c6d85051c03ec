import type { ElementApi } from "../../src/model/library.ts";
import type { Attribute, Documented, ElementEvent, Property } from "../../src/model/members.ts";
import { camelCase } from "../../src/model/names.ts";
import { plainType, type TypeRef } from "../../src/model/type-ref.ts";
import { domMembers, domTypeOfEvent } from "../../src/platform/dom.ts";
import { valueKind } from "./value-kind.ts";

/** Something that an app can set: a property, or an attribute that has none. */
export interface Input extends Documented {
  readonly name: string;
  /** What the app calls it. */
  readonly prop: string;
  /** What it takes. */
  readonly type: TypeRef;
  readonly default?: string;
  readonly attribute?: string;
  readonly kind?: "boolean" | "number" | "attribute";
  readonly changeEvents: readonly string[];
  readonly property?: Property;
}

/** Hands out names, each once. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name); number++) name = `${wanted}${number}`;
    this.taken.add(name);
    return name;
  }
}

/** Joins the words of any text: "value-changed" gives "ValueChanged", and "card:flipped" gives "CardFlipped". */
export function capitalizedWords(text: string): string {
  const words = text.split(/[^\p{ID_Continue}]+|_+/u);
  return words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join("");
}

function propertyInput(property: Property): Input {
  const { name, description, deprecated, attribute, changeEvents } = property;
  const type = property.setterType ?? property.type;
  const documentation = { description, deprecated, default: property.default };
  return { ...documentation, name, prop: name, type, attribute, kind: valueKind(type), changeEvents, property };
}

function attributeInput({ name, description, deprecated, values, type }: Attribute): Input {
  const kind = valueKind(type);
  const members = values?.map((value) => JSON.stringify(value)) ?? (kind ? [kind] : ["string", "number", "boolean"]);
  const given = { name, prop: camelCase(name), type: plainType(...members), attribute: name };
  return { ...given, description, deprecated, kind: "attribute", changeEvents: [] };
}

/** Frameworks have their own ways with these. */
export function isGlobalAttribute(name: string): boolean {
  const isMember = [...domMembers("HTMLElement").keys()].some((member) => member.toLowerCase() === name);
  return isMember || /^(class$|is$|aria-|data-)/.test(name);
}

/** `isReserved` says which names the framework keeps for itself. Such a `key` is called `elementKey`. */
export function inputsOf(element: ElementApi, isReserved: (name: string) => boolean): Input[] {
  const open = element.properties.filter(({ privacy }) => privacy === "public");
  const properties = open.filter(({ writable }) => writable).map(propertyInput);
  // Polymer ignores the attribute of a read-only property. Elsewhere it is the way to set one, as with `form`.
  const readOnly = element.framework.startsWith("polymer") ? [] : open.filter(({ writable }) => !writable);
  const attributes = element.attributes
    .filter(({ property }) => property === undefined || readOnly.some(({ name }) => name === property))
    .filter(({ name }) => !isGlobalAttribute(name) && !properties.some(({ prop }) => prop === camelCase(name)))
    .map(attributeInput);

  const inputs = [...properties, ...attributes];
  const names = new Names(inputs.map(({ prop }) => prop));
  return inputs.map((input) =>
    input.prop in Object.prototype || isReserved(input.prop)
      ? { ...input, prop: names.claim(`element${capitalizedWords(input.prop)}`) }
      : input,
  );
}

/** The declared events, and the native ones that report a change. */
export function eventsOf(element: ElementApi): ElementEvent[] {
  const events = new Map(element.events.map((event) => [event.name, event]));
  const open = element.properties.filter(({ privacy }) => privacy === "public");
  for (const name of open.flatMap(({ changeEvents }) => changeEvents)) {
    if (!events.has(name)) events.set(name, { name, type: plainType(domTypeOfEvent(name) ?? "Event") });
  }
  return [...events.values()];
}
