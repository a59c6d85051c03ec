import { isDeepStrictEqual } from "node:util";
import type { Inventory, LiveMember } from "../browser/page/inventory.ts";
import type { HeardEvent } from "../browser/page/reactions.ts";
import { compact } from "../model/compact.ts";
import type { Member, Members } from "../model/members.ts";
import { compareText } from "../model/names.ts";
import { lacksDetail, lacksType } from "../model/observed/merge-members.ts";
import type {
  ByName,
  ElementObservation,
  EventObservation,
  MethodObservation,
  PropertyObservation,
} from "../model/observed/observations.ts";
import { areParameters, isRecordableName } from "../model/observed/schema.ts";
import { isInformative, mergeFields, mergeShapes, type Shape } from "../model/observed/shape.ts";
import { domTypeOfEvent } from "../platform/dom.ts";
import { correctedChangeEvents } from "./change-events.ts";
import { type Examination, isWritable, type SeenProperty } from "./examine.ts";

/** What the live element has that static reading lacks or got wrong. Each list is sorted, and none is empty. */
export function differences(known: Members, examination: Examination): ElementObservation {
  const { inventory, missingMethods } = examination;
  const knownEvents = new Set(known.events.map(({ name }) => name));
  const absent = examination.properties.filter(
    (each) => each.access === "absent" && each.known && !each.known.mayBeAbsent,
  );
  const present = examination.properties.filter((each) => !absent.includes(each));
  const properties = present.map((each): [string, PropertyObservation] => {
    const changeEvents = correctedChangeEvents(each, examination, knownEvents);
    return [each.name, compact({ ...propertyFacts(each, examination), changeEvents })];
  });
  const linked = [...known.attributes.map(({ name }) => name), ...present.flatMap(({ attribute }) => attribute ?? [])];
  const attributes = new Set(linked.map((name) => name.toLowerCase()));
  const announcing = new Set(properties.flatMap(([, { changeEvents }]) => changeEvents ?? []));
  const newTo = (members: readonly Member[]) => (name: string) => !members.some((each) => each.name === name);
  return compact({
    properties: record(properties.filter(([, facts]) => Object.keys(facts).length > 0)),
    methods: record(examination.newMethods.map((method) => [method.name, methodFacts(method)])),
    events: record(eventFacts(known, examination, announcing)),
    attributes: list(inventory.attributes.filter((name) => !attributes.has(name) && !name.startsWith("_"))),
    slots: list(inventory.slots.filter(newTo(known.slots)), { mayBeEmpty: true }),
    cssParts: list(inventory.cssParts.filter(newTo(known.cssParts))),
    absent: list([...absent.map(({ name }) => name), ...missingMethods]),
  });
}

function propertyFacts(property: SeenProperty, examination: Examination): PropertyObservation {
  const { known, live, attribute, assignment } = property;
  const writable = isWritable(property);
  const type = !known || lacksType(known) ? shapeOf(property, examination) : undefined;
  const isNewType = type !== undefined && (!known || isInformative(type));
  const isNewAttribute = attribute !== undefined && attribute !== known?.attribute;
  return {
    type: isNewType ? type : undefined,
    // Static reading omits defaults that it doesn't trust, such as what a getter computes.
    default: isNewType && writable && known?.default === undefined ? live?.default : undefined,
    writable: writable === (known?.writable ?? true) ? undefined : writable,
    attribute: isNewAttribute ? attribute : undefined,
    reflects: (isNewAttribute && assignment?.reflects) || undefined,
  };
}

function shapeOf({ name, known, live, attributeShape }: SeenProperty, { gestures }: Examination): Shape {
  const entered = gestures
    .flat()
    .flatMap(({ changed }) => changed.flatMap(([each, shape]) => (each === name ? [shape] : [])));
  const held = [...(live?.shapes ?? ["undefined"]), ...entered];
  // An attribute is text whatever its property is meant to hold, so that says something only where all else is silent.
  const isMereText = attributeShape === "string" && (known !== undefined || isInformative(mergeShapes(held)));
  return mergeShapes(attributeShape === undefined || isMereText ? held : [...held, attributeShape]);
}

function methodFacts({ head = "", length = 0 }: LiveMember): MethodObservation {
  const written =
    /^[^(]*\(([^()[\]{}"'`/]*)\)\s*(?:\{|=>)/.exec(head)?.[1] ?? /^(?:async\s+)?([\w$]+)\s*=>/.exec(head)?.[1];
  const names = written
    ?.split(",")
    .map((each) => each.replace(/=.*/s, "").trim())
    .filter(Boolean);
  const isOpen = names === undefined || names.length < length || /\barguments\b|\[native code\]/.test(head);
  return {
    parameters: !isOpen && areParameters(names) ? names : ["...args"],
    ...(/^async\b/.test(head) && { async: true }),
  };
}

function eventFacts(
  known: Members,
  examination: Examination,
  announcing: ReadonlySet<string>,
): [string, EventObservation][] {
  const { properties, gestures, framework } = examination;
  const heard = [
    ...properties.flatMap(({ assignment }) => assignment?.events ?? []),
    ...gestures.flat().flatMap(({ events }) => events),
  ];
  const isOffered = ({ type, sender, payload }: HeardEvent): boolean => {
    if (sender === "user" || !isRecordableName(type) || type.startsWith("_") || framework.events.includes(type))
      return false;
    // `this.click()` and the like send what every element has.
    return announcing.has(type) || (sender === "own" && (payload.detail !== undefined || !domTypeOfEvent(type)));
  };
  return [...new Set(heard.filter(isOffered).map(({ type }) => type))].flatMap((type): [string, EventObservation][] => {
    const payload = mergePayloads(heard.filter((event) => event.type === type).map((event) => event.payload));
    const declared = known.events.find(({ name }) => name === type);
    const isNews = !declared || (lacksDetail(declared) && payload.detail !== undefined && payload.detail !== "unknown");
    return isNews ? [[type, payload]] : [];
  });
}

function mergePayloads(payloads: readonly EventObservation[]): EventObservation {
  const details = payloads.flatMap(({ detail }) => (detail === undefined ? [] : [detail]));
  if (details.length === payloads.length) {
    return { detail: details.every((detail) => detail === "null") ? "null" : mergeShapes(details) };
  }
  const classes = new Set(payloads.map((payload) => payload.class));
  if (classes.size > 1) return { class: "Event" };
  const fields = payloads.some((payload) => payload.fields)
    ? mergeFields(payloads.map((payload) => payload.fields ?? {}))
    : undefined;
  return compact({ class: payloads[0]?.class, fields });
}

/** Whether the observation has anything that could come from a clock or from chance. */
export function mayVary({ properties = {}, methods, attributes, slots, cssParts }: ElementObservation): boolean {
  return Boolean(methods ?? attributes ?? slots ?? cssParts) || Object.values(properties).some(({ type }) => type);
}

/** Drops the names and defaults that a second page, with another date and other random numbers, doesn't show. */
export function withoutVarying(examination: Examination, second: Inventory): Examination {
  const { inventory, properties, newMethods } = examination;
  const again = new Map(second.members.map((member) => [member.name, member]));
  const common = (key: "attributes" | "slots" | "cssParts"): string[] =>
    inventory[key].filter((name) => second[key].includes(name));
  return {
    ...examination,
    inventory: { ...inventory, attributes: common("attributes"), slots: common("slots"), cssParts: common("cssParts") },
    newMethods: newMethods.filter(({ name }) => again.has(name)),
    properties: properties.flatMap((property) => {
      const { name, live, known } = property;
      if (!live || (again.has(name) && isDeepStrictEqual(again.get(name)?.default, live.default))) return property;
      return known || again.has(name) ? { ...property, live: { ...live, default: undefined } } : [];
    }),
  };
}

function record<Value>(entries: readonly (readonly [string, Value])[]): ByName<Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries.toSorted(([a], [b]) => compareText(a, b))) : undefined;
}

function list(names: readonly string[], { mayBeEmpty = false } = {}): string[] | undefined {
  const fit = names.filter((name) => isRecordableName(name) || (mayBeEmpty && name === ""));
  return fit.length > 0 ? [...new Set(fit)].sort(compareText) : undefined;
}
