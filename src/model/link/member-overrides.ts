import path from "node:path";
import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import type { Attribute, ElementEvent, Member, Method, Property, Source, Surface } from "../members.ts";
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

export function membersFor(surface: Surface, list: MemberOverride["list"]): readonly Member[] {
  return list === "properties" ? [...surface.properties, ...surface.methods] : surface[list];
}

export function overrideMember<Own extends Surface>(surface: Own, override: MemberOverride, context: Context): Own {
  const { list, name } = override;
  const { inheritedFrom } = context;
  const added: Member = { name, source: sourceOf(override), ...(inheritedFrom && { inheritedFrom }) };
  if (list === "properties") {
    const method = byName(surface.methods, name);
    const changed = method ? withMethod(surface, method, override, context) : withProperty(surface, added, override);
    return { ...surface, ...changed };
  }
  if (list === "attributes") return { ...surface, ...withAttribute(surface, added, override) };
  if (list === "events") return { ...surface, ...withEvent(surface, added, override) };
  return {
    ...surface,
    [list]: put(surface[list], name, override.omit ? undefined : (byName(surface[list], name) ?? added)),
  };
}

function withProperty(surface: Surface, added: Member, override: MemberOverride): Partial<Surface> {
  const { name, type, readonly, changeEvents, attribute } = override;
  const existing = byName(surface.properties, name);
  if (override.omit) {
    const attributes = surface.attributes.filter(({ property }) => property !== name);
    return { properties: put(surface.properties, name, undefined), attributes };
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
  let attributes = surface.attributes;
  if (existing?.attribute && existing.attribute !== property.attribute) {
    attributes = put(attributes, existing.attribute, undefined);
  }
  if (property.attribute && (attribute || type)) {
    const known = byName(attributes, property.attribute) ?? { ...added, name: property.attribute };
    attributes = put(attributes, known.name, typedAttribute({ ...known, property: name }, property.type));
  }
  const events = type ? surface.events.map((event) => retypedChangeEvent(event, base, type)) : surface.events;
  return { properties: put(surface.properties, name, property), attributes, events };
}

/** Polymer's `x-changed` carries the property's value, so it follows the property's type. */
function retypedChangeEvent(event: ElementEvent, property: Property, type: TypeRef): ElementEvent {
  const valueEvent = (value: TypeRef): TypeRef => composeType`CustomEvent<{ value: ${value} }>`;
  const isValueEvent = printType(event.type) === printType(valueEvent(property.type));
  return isValueEvent && property.changeEvents.includes(event.name) ? { ...event, type: valueEvent(type) } : event;
}

function withMethod(surface: Surface, method: Method, override: MemberOverride, { warn }: Context): Partial<Surface> {
  const { name, type, signatures, readonly, changeEvents, attribute, place } = override;
  const methods = put(surface.methods, name, undefined);
  if (override.omit) return { methods };
  if (type && !signatures) return { methods, ...withProperty(surface, drop(method, "signatures"), override) };
  if (readonly !== undefined || changeEvents || attribute !== undefined) {
    const message = `"${name}" is a method, so only \`type\` and \`omit\` apply to it.`;
    warn?.(warning(place, message, "To make it a property, give it a type that is not a function's."));
  }
  if (!signatures) return {};
  return { methods: put(methods, name, { ...method, signatures, typeSource: sourceOf(override) }) };
}

function withAttribute(surface: Surface, added: Member, { name, type, omit }: MemberOverride): Partial<Surface> {
  if (omit) {
    const properties = surface.properties.map((each) =>
      each.attribute === name ? drop(each, "attribute", "reflects") : each,
    );
    return { properties, attributes: put(surface.attributes, name, undefined) };
  }
  const attribute = byName(surface.attributes, name) ?? added;
  return { attributes: put(surface.attributes, name, type ? typedAttribute(attribute, type) : attribute) };
}

function typedAttribute(attribute: Attribute, type: TypeRef): Attribute {
  const members = type.members.map((member) => printText(member)).filter((text) => !/^(null|undefined)$/.test(text));
  const values = members.flatMap((text) => /^(["'])([^"'\\]*)\1$/.exec(text)?.[2] ?? []);
  const isClosed = values.length > 0 && values.length === members.length;
  return { ...drop(attribute, "values"), type, ...(isClosed && { values }) };
}

function withEvent(surface: Surface, added: Member, override: MemberOverride): Partial<Surface> {
  const { name, type } = override;
  if (override.omit) {
    const properties = surface.properties.map((property) => {
      return { ...property, changeEvents: property.changeEvents.filter((event) => event !== name) };
    });
    return { properties, events: put(surface.events, name, undefined) };
  }
  const event = byName(surface.events, name) ?? { ...added, type: plainType("Event") };
  return { events: put(surface.events, name, { ...event, ...(type && { type, typeSource: sourceOf(override) }) }) };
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
