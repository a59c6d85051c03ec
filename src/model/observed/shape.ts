import { globalTypeArity } from "../../platform/dom.ts";
import { compareText, propertyKey } from "../names.ts";
import { composeType, isUnknown, plainType, printType, type TypeRef, unionOf, UNKNOWN } from "../type-ref.ts";
import type { ByName, EventObservation } from "./observations.ts";

/**
 * The type of an observed value. It is data, not type syntax, so that no text from a page can reach generated code.
 * A string is a primitive's name or a platform class's, and a list is a union.
 */
export type Shape = string | readonly Shape[] | { readonly array: Shape } | { readonly fields: ByName<Shape> };

const PRIMITIVES = new Set("bigint boolean null number object string symbol undefined unknown".split(" "));

const isUnion = (shape: Shape): shape is readonly Shape[] => Array.isArray(shape);

export function typeOfShape(shape: Shape): TypeRef {
  if (typeof shape === "string") return PRIMITIVES.has(shape) ? plainType(shape) : platformType(shape, "object");
  if (isUnion(shape)) return shape.length > 0 ? unionOf(...shape.map(typeOfShape)) : UNKNOWN;
  if ("array" in shape) {
    const item = typeOfShape(shape.array);
    return item.members.length > 1 ? composeType`(${item})[]` : composeType`${item}[]`;
  }
  const fields = Object.entries(shape.fields).map(([name, each]) => {
    return `${propertyKey(name)}: ${printType(typeOfShape(each))}`;
  });
  return plainType(fields.length > 0 ? `{ ${fields.join("; ")} }` : "object");
}

export function typeOfEvent({ detail, class: name = "Event", fields }: EventObservation): TypeRef {
  if (detail !== undefined) return composeType`CustomEvent<${typeOfShape(detail)}>`;
  const event = platformType(name.endsWith("Event") ? name : "Event", "Event");
  return fields ? composeType`${event} & ${typeOfShape({ fields })}` : event;
}

/** Only a name that the compiler's own library declares is let through. */
function platformType(name: string, fallback: string): TypeRef {
  const arity = /^[A-Z]\w*$/.test(name) ? globalTypeArity(name) : undefined;
  if (!arity || (arity.least > 0 && !/^(Map|Set|Promise)$/.test(name))) return plainType(fallback);
  return plainType(arity.least > 0 ? `${name}<${Array(arity.least).fill("unknown").join(", ")}>` : name);
}

const isEmptyValue = (shape: Shape): boolean => shape === "null" || shape === "undefined";

/** Whether it says more than that the value was missing. */
export function isInformative(shape: Shape): boolean {
  return !isUnknown(typeOfShape(shape)) && ![shape].flat().every(isEmptyValue);
}

/** One shape for several sightings of a value. An `unknown` sighting adds nothing. */
export function mergeShapes(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap((shape) => (isUnion(shape) ? shape : [shape])).filter((shape) => shape !== "unknown");
  const records = all.flatMap((shape) => (typeof shape === "object" && "fields" in shape ? [shape.fields] : []));
  const items = all.flatMap((shape) => (typeof shape === "object" && "array" in shape ? [shape.array] : []));
  const names = [...new Set(all.filter((shape) => typeof shape === "string"))].sort(compareText);
  const members: Shape[] = [
    ...names.filter((name) => !isEmptyValue(name)),
    ...(items.length > 0 ? [{ array: mergeShapes(items) }] : []),
    ...(records.length > 0 ? [{ fields: mergeFields(records) }] : []),
  ];
  // A value that was only ever missing may be anything when it is there.
  if (members.length === 0) return "unknown";
  members.push(...names.filter(isEmptyValue));
  return members.length === 1 ? members[0]! : members;
}

export function mergeFields(records: readonly ByName<Shape>[]): ByName<Shape> {
  const names = [...new Set(records.flatMap(Object.keys))].sort(compareText);
  const sightings = (name: string): Shape[] =>
    records.map((record) => (Object.hasOwn(record, name) ? record[name]! : "undefined"));
  return Object.fromEntries(names.map((name) => [name, mergeShapes(sightings(name))]));
}
