import { compact } from "../compact.ts";
import type { Attribute, ElementEvent, Member, Members, Method, Property, Source } from "../members.ts";
import { compareText, propertyKey } from "../names.ts";
import { isUnknown, plainType, printType, UNKNOWN } from "../type-ref.ts";
import type {
  ElementObservation,
  EventObservation,
  Json,
  MethodObservation,
  PropertyObservation,
} from "./observations.ts";
import { typeOfEvent, typeOfShape } from "./shape.ts";

/** Where the file has the entry that the keys lead to, starting at the element. */
export type SourceAt = (...path: readonly string[]) => Source;

/** An observation says what exists and which events fire. It gives a type only where nothing else does. */
export function mergeMembers(read: Members, observed: ElementObservation, at: SourceAt): Members {
  const absent = new Set(observed.absent);
  const methods = byName(read.methods.filter(({ name }) => !absent.has(name)));
  const properties = byName(read.properties.filter(({ name }) => !absent.has(name)));
  for (const [name, observation] of Object.entries(observed.properties ?? {})) {
    const known = properties.get(name);
    // A correction to a property that static reading no longer finds has nothing to stand on.
    if (methods.has(name) || (!known && observation.type === undefined)) continue;
    properties.set(name, mergeProperty(name, known, observation, at("properties", name)));
  }
  for (const [name, observation] of Object.entries(observed.methods ?? {})) {
    if (!methods.has(name) && !properties.has(name))
      methods.set(name, methodOf(name, observation, at("methods", name)));
  }
  const events = byName(read.events);
  for (const [name, observation] of Object.entries(observed.events ?? {})) {
    events.set(name, mergeEvent(name, events.get(name), observation, at("events", name)));
  }
  const attributes = withNames<Attribute>(read.attributes, observed.attributes, at("attributes"));
  return {
    properties: sorted(properties),
    methods: sorted(methods),
    events: sorted(events),
    attributes: sorted(linkAttributes(attributes, properties)),
    slots: sorted(withNames(read.slots, observed.slots, at("slots"))),
    cssParts: sorted(withNames(read.cssParts, observed.cssParts, at("cssParts"))),
    cssProperties: read.cssProperties,
  };
}

/** A vendor's own `unknown` has a source, and stays. */
export function lacksType({ type, typeSource }: Property): boolean {
  return isUnknown(type) && !typeSource;
}

export function lacksDetail({ type, typeSource }: ElementEvent): boolean {
  return /^CustomEvent(<unknown>)?$/.test(printType(type)) && !typeSource;
}

function mergeProperty(name: string, known: Property | undefined, seen: PropertyObservation, source: Source): Property {
  const base: Property = known ?? { name, type: UNKNOWN, privacy: "public", writable: true, changeEvents: [], source };
  const corrections = compact<Partial<Property>>({
    type: seen.type !== undefined && lacksType(base) ? typeOfShape(seen.type) : undefined,
    default: seen.default !== undefined && base.default === undefined ? defaultText(seen.default) : undefined,
    writable: seen.writable,
    attribute: seen.attribute,
    reflects: seen.reflects,
    changeEvents: seen.changeEvents,
  });
  const merged = { ...base, ...corrections };
  const facts = known ? Object.keys(corrections) : undefined;
  return compact({
    ...merged,
    setterType: merged.writable ? merged.setterType : undefined,
    observed: facts?.length === 0 ? undefined : compact({ source, facts }),
  });
}

function mergeEvent(
  name: string,
  known: ElementEvent | undefined,
  seen: EventObservation,
  source: Source,
): ElementEvent {
  if (!known) return { name, type: typeOfEvent(seen), source, observed: { source } };
  return lacksDetail(known) ? { ...known, type: typeOfEvent(seen), observed: { source, facts: ["type"] } } : known;
}

/** No method is ever called, so nothing is known of which arguments it needs. */
function methodOf(name: string, seen: MethodObservation, source: Source): Method {
  const parameters = seen.parameters.map((parameter) =>
    parameter.startsWith("...")
      ? { name: parameter.slice(3), type: plainType("unknown[]"), rest: true }
      : { name: parameter, type: UNKNOWN, optional: true },
  );
  const returns = seen.async ? plainType("Promise<unknown>") : UNKNOWN;
  return { name, signatures: [{ parameters, returns }], source, observed: { source } };
}

/** An attribute follows its property: it loses one that is absent, and takes the type of one that was observed. */
function linkAttributes(attributes: Map<string, Attribute>, properties: Map<string, Property>): Map<string, Attribute> {
  for (const attribute of attributes.values()) {
    const { property, ...alone } = attribute;
    if (property !== undefined && !properties.has(property)) attributes.set(attribute.name, alone);
  }
  for (const { name: property, attribute: name, type, observed } of properties.values()) {
    if (name === undefined || !observed) continue;
    const { source } = observed;
    const known = attributes.get(name) ?? { name, source, observed: { source } };
    attributes.set(name, { ...known, property, type: known.type && isUnknown(type) ? known.type : type });
  }
  return attributes;
}

function defaultText(value: Json): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(defaultText).join(", ")}]`;
  const pairs = Object.entries(value).map(([name, each]) => `${propertyKey(name)}: ${defaultText(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

function withNames<Each extends Member>(known: readonly Each[], names: readonly string[] = [], source: Source) {
  const added = names.map((name): Member => ({ name, source, observed: { source } }));
  return byName<Each | Member>([...added, ...known]);
}

function byName<Each extends Member>(members: readonly Each[]): Map<string, Each> {
  return new Map(members.map((member) => [member.name, member]));
}

function sorted<Each extends Member>(members: Map<string, Each>): Each[] {
  return [...members.values()].sort((a, b) => compareText(a.name, b.name));
}
