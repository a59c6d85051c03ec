import { printSignature } from "../../generators/shared/signatures.ts";
import { compact } from "../model/compact.ts";
import type { ElementApi } from "../model/library.ts";
import type { Member, Method, Property } from "../model/members.ts";
import { printType, type TypeRef } from "../model/type-ref.ts";
import type { ElementDocs, Row } from "./site-data.ts";

/** Up to this length, a type says more written out than by its vendor's name for it. */
const MAX_EXPANDED_LENGTH = 240;

export function publicProperties({ properties }: ElementApi): Property[] {
  return ownFirst(properties.filter(({ privacy }) => privacy === "public"));
}

export function tablesOf(element: ElementApi): ElementDocs["tables"] {
  const properties = publicProperties(element);
  const hidden = new Set(element.properties.flatMap(({ name, privacy }) => (privacy === "public" ? [] : name)));
  const attributes = element.attributes.filter(({ property }) => property === undefined || !hidden.has(property));
  const tables: ElementDocs["tables"] = {
    properties: properties.map(propertyRow),
    attributes: ownFirst(attributes).map((attribute) => {
      const property = properties.find(({ name }) => name === attribute.property);
      const type = attribute.type ?? property?.type;
      // The property's row has the description.
      const notes: Row["notes"] = property && [["sets", property.name]];
      const facts = { type: type && typeText(type), default: property?.default, notes };
      return rowOf(property ? { ...property, name: attribute.name, description: undefined } : attribute, facts);
    }),
    events: ownFirst(element.events).map((event) => rowOf(event, { type: typeText(event.type) })),
    methods: ownFirst(element.methods).map(methodRow),
    slots: element.slots.map((slot) => rowOf(slot)),
    parts: element.cssParts.map((part) => rowOf(part)),
    "css-properties": element.cssProperties.map((each) => rowOf(each, { default: each.default })),
    states: element.cssStates?.map((state) => rowOf(state)),
    statics: [...(element.staticProperties ?? []).map(propertyRow), ...(element.staticMethods ?? []).map(methodRow)],
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows?.length));
}

function ownFirst<Each extends Member>(members: readonly Each[]): Each[] {
  return members.toSorted((a, b) => Number(a.inheritedFrom !== undefined) - Number(b.inheritedFrom !== undefined));
}

function rowOf({ name, description, deprecated, inheritedFrom }: Member, more?: Partial<Row>): Row {
  return compact({ name, description, deprecated, from: inheritedFrom, ...more });
}

function propertyRow(property: Property): Row {
  const { writable, setterType, attribute, reflects, changeEvents } = property;
  const notes: NonNullable<Row["notes"]>[number][] = [];
  if (!writable) notes.push(["read-only"]);
  if (setterType) notes.push(["takes", typeText(setterType)]);
  if (attribute) notes.push([reflects ? "reflects to" : "attribute", attribute]);
  if (changeEvents.length > 0) notes.push(["changes with", ...changeEvents]);
  return rowOf(property, { type: typeText(property.type), default: property.default, notes });
}

function methodRow(method: Method): Row {
  const parameters = method.signatures[0]?.parameters.filter(({ description }) => description) ?? [];
  const list = parameters.map(({ name, description }) => `- \`${name}\`: ${description!.replace(/\s+/g, " ")}`);
  return rowOf(method, {
    type: method.signatures.map((signature) => printSignature(signature, printType, " =>")).join("\n"),
    description: [method.description, list.join("\n")].filter(Boolean).join("\n\n") || undefined,
  });
}

function typeText(type: TypeRef): string {
  return type.expanded && type.expanded.length <= MAX_EXPANDED_LENGTH ? type.expanded : printType(type);
}
