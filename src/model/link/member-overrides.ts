import path from "node:path";
import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import type { Attribute, ElementEvent, Member, Method, Property, Source, Members } from "../members.ts";
import { compareText } from "../names.ts";
import { composeType, plainType, printText, printType, type TypeRef, UNKNOWN } from "../type-ref.ts";
import type { MemberOverride } from "./settings.ts";

/** The `package` of a source that is the user's own manifest. */
export const MANIFEST_PACKAGE = "";

interface Context {
  /** Set when the override reaches the member through a behaviour. */
  readonly inheritedFrom?: string;
  readonly warn?: Warn;
}

export function membersFor(members: Members, list: MemberOverride["list"]): readonly Member[] {
  return list === "properties" ? [...members.properties, ...members.methods] : members[list];
}

export function overrideMember<Own extends Members>(members: Own, override: MemberOverride, context: Context): Own {
  const { list, name } = override;
  const { inheritedFrom } = context;
  const added: Member = { name, source: sourceOf(override), ...(inheritedFrom && { inheritedFrom }) };
  if (list === "properties") {
    const method = byName(members.methods, name);
    const changed = method ? withMethod(members, method, override, context) : withProperty(members, added, override);
    return { ...members, ...changed };
  }
  if (list === "attributes") return { ...members, ...withAttribute(members, added, override) };
  if (list === "events") return { ...members, ...withEvent(members, added, override) };
  return {
    ...members,
    [list]: put(members[list], name, override.omit ? undefined : (byName(members[list], name) ?? added)),
  };
}

function withProperty(members: Members, added: Member, override: MemberOverride): Partial<Members> {
  const { name, type, readonly, changeEvents, attribute } = override;
  const existing = byName(members.properties, name);
  if (override.omit) {
    const attributes = members.attributes.filter(({ property }) => property !== name);
    return { properties: put(members.properties, name, undefined), attributes };
  }
  const base: Property = existing ?? { ...added, type: UNKNOWN, privacy: "public", writable: true, changeEvents: [] };
  const property: Property = {
    ...drop(base, type && "setterType", attribute === false && "attribute", attribute === false && "reflects"),
    ...(override.add && { privacy: "public" }),
    ...(type && { type, typeSource: sourceOf(override) }),
    ...(readonly !== undefined && { writable: !readonly }),
    ...(changeEvents && { changeEvents }),
    ...(attribute && { attribute }),
  };
  let attributes = members.attributes;
  if (existing?.attribute && existing.attribute !== property.attribute) {
    attributes = put(attributes, existing.attribute, undefined);
  }
  if (property.attribute && (attribute || type)) {
    const known = byName(attributes, property.attribute) ?? { ...added, name: property.attribute };
    attributes = put(attributes, known.name, typedAttribute({ ...known, property: name }, property.type));
  }
  const events = type ? members.events.map((event) => retypedChangeEvent(event, base, type)) : members.events;
  return { properties: put(members.properties, name, property), attributes, events };
}

/** Polymer's `x-changed` carries the property's value, so it follows the property's type. */
function retypedChangeEvent(event: ElementEvent, property: Property, type: TypeRef): ElementEvent {
  const valueEvent = (value: TypeRef): TypeRef => composeType`CustomEvent<{ value: ${value} }>`;
  const isValueEvent = printType(event.type) === printType(valueEvent(property.type));
  return isValueEvent && property.changeEvents.includes(event.name) ? { ...event, type: valueEvent(type) } : event;
}

function withMethod(members: Members, method: Method, override: MemberOverride, { warn }: Context): Partial<Members> {
  const { name, type, signatures, readonly, changeEvents, attribute, place } = override;
  const methods = put(members.methods, name, undefined);
  if (override.omit) return { methods };
  if (type && !signatures) return { methods, ...withProperty(members, drop(method, "signatures"), override) };
  if (readonly !== undefined || changeEvents || attribute !== undefined) {
    const message = `"${name}" is a method, so only \`type\` and \`omit\` apply to it.`;
    warn?.(warning(place, message, "To make it a property, give it a type that is not a function's."));
  }
  if (!signatures) return {};
  return { methods: put(methods, name, { ...method, signatures, typeSource: sourceOf(override) }) };
}

function withAttribute(members: Members, added: Member, { name, type, omit }: MemberOverride): Partial<Members> {
  if (omit) {
    const properties = members.properties.map((each) =>
      each.attribute === name ? drop(each, "attribute", "reflects") : each,
    );
    return { properties, attributes: put(members.attributes, name, undefined) };
  }
  const attribute = byName(members.attributes, name) ?? added;
  return { attributes: put(members.attributes, name, type ? typedAttribute(attribute, type) : attribute) };
}

function typedAttribute(attribute: Attribute, type: TypeRef): Attribute {
  const members = type.members.map((member) => printText(member)).filter((text) => !/^(null|undefined)$/.test(text));
  const values = members.flatMap((text) => /^(["'])([^"'\\]*)\1$/.exec(text)?.[2] ?? []);
  const isClosed = values.length > 0 && values.length === members.length;
  return { ...drop(attribute, "values"), type, ...(isClosed && { values }) };
}

function withEvent(members: Members, added: Member, override: MemberOverride): Partial<Members> {
  const { name, type } = override;
  if (override.omit) {
    const properties = members.properties.map((property) => {
      return { ...property, changeEvents: property.changeEvents.filter((event) => event !== name) };
    });
    return { properties, events: put(members.events, name, undefined) };
  }
  const event = byName(members.events, name) ?? { ...added, type: plainType("Event") };
  return { events: put(members.events, name, { ...event, ...(type && { type, typeSource: sourceOf(override) }) }) };
}

function sourceOf({ place }: MemberOverride): Source {
  return { package: MANIFEST_PACKAGE, file: path.basename(place.file), line: place.line };
}

function byName<Each extends Member>(members: readonly Each[], name: string): Each | undefined {
  return members.find((member) => member.name === name);
}

/** Replaces, adds or removes the member of that name. */
function put<Each extends Member>(members: readonly Each[], name: string, member: Each | undefined): Each[] {
  const others = members.filter((each) => each.name !== name);
  return member ? [...others, member].sort((a, b) => compareText(a.name, b.name)) : others;
}

function drop<Shape extends object>(shape: Shape, ...keys: readonly (keyof Shape | false | undefined)[]): Shape {
  return Object.fromEntries(Object.entries(shape).filter(([key]) => !keys.includes(key as keyof Shape))) as Shape;
}
