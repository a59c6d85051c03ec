import ts from "typescript";
import { propertyKey } from "../model/names.ts";
import { UNKNOWN, composeType, isUnknown, plainType, unionOf, type TypeRef } from "../model/type-ref.ts";
import { docOf, tagOf, tagsOf } from "../syntax/comments.ts";
import { platformName } from "../evaluator/builtins/browser.ts";
import { ownNames } from "../evaluator/objects.ts";
import { Fn, List, Obj, Pattern, Settled, Table, Unknown, type Value } from "../evaluator/values.ts";
import { literalName } from "../syntax/syntax.ts";
import { globalType } from "./closure.ts";
import { commentType, namedTag } from "./comment-types.ts";
import { TypeReader } from "./type-reader.ts";
import { arrayOf, objectType } from "./type-syntax.ts";
import type { VendorTypes } from "./vendor-types.ts";

const CONSTRUCTED = new Map([
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["Object", "object"],
  ["Array", "unknown[]"],
]);

/** What `type: String` and the like declare. */
export function constructedType(constructor: Value): TypeRef {
  const builtin = constructor instanceof Fn && constructor.native ? constructor.own("name") : undefined;
  const name = constructor instanceof Unknown ? constructor.path : builtin;
  if (typeof name !== "string") return constructor instanceof Fn ? plainType("object") : UNKNOWN;
  const primitive = CONSTRUCTED.get(name);
  return primitive ? plainType(primitive) : (globalType(name) ?? UNKNOWN);
}

export interface ValueContext {
  readonly vendor: VendorTypes;
  /** The type of one of the element's own properties. */
  typeOfMember(name: string): TypeRef;
  /** An object literal's members are its type, as for an event's detail. A default is only an example. */
  readonly structural: boolean;
}

const MAX_DEPTH = 3;

export function typeOfValue(value: Value, context: ValueContext, depth = 0): TypeRef {
  if (value instanceof Unknown) return typeOfUnknown(value, context);
  if (!(value instanceof Obj)) return plainType(value === null ? "null" : typeof value);
  if (value instanceof Fn) return plainType("Function");
  if (value instanceof Pattern) return plainType("RegExp");
  if (value instanceof Settled) return plainType("Promise<unknown>");
  if (value instanceof List) {
    const items = depth < MAX_DEPTH ? value.items.map((item) => typeOfValue(item, context, depth + 1)) : [];
    return arrayOf(items.length ? unionOf(...items) : UNKNOWN);
  }
  if (value instanceof Table) return constructedType(value.proto?.own("constructor"));
  for (let proto = value.proto; proto; proto = proto.proto) {
    const name = platformName(proto.own("constructor"));
    if (name) return globalType(name) ?? UNKNOWN;
  }
  const names = ownNames(value);
  const isLiteral = !value.proto?.proto && !value.fallback;
  if (!context.structural || !isLiteral || depth >= MAX_DEPTH || names.length === 0) return plainType("object");
  const members = names.map((name) => {
    const type = typeOfValue(value.slots.get(name)?.get ? new Unknown() : value.own(name), context, depth + 1);
    return composeType`${propertyKey(name)}: ${type}`;
  });
  return objectType(value.gap ? [...members, plainType("[key: string]: unknown")] : members);
}

function typeOfUnknown({ member, primitive, nullable, node, callee }: Unknown, context: ValueContext): TypeRef {
  if (member) return context.typeOfMember(member);
  if (primitive) return nullable ? plainType(primitive, "null") : plainType(primitive);
  if (node && ts.isParameter(node)) return typeOfParameter(context.vendor, node);
  return node && ts.isNewExpression(node) && callee ? constructedType(callee) : UNKNOWN;
}

/** From its annotation or its function's comment. A generic's parameters mean nothing outside the function. */
export function typeOfParameter(vendor: VendorTypes, parameter: ts.ParameterDeclaration): TypeRef {
  if (parameter.type) return parameter.parent.typeParameters ? UNKNOWN : new TypeReader(vendor).read(parameter.type);
  const tag = tagsOf(docOf(parameter.parent), "param").find(
    ({ text }) => namedTag(text).name === literalName(parameter.name),
  );
  const type = commentType(vendor, tag?.type ?? tagOf(docOf(parameter), "type")?.type, parameter);
  return tag && !isUnknown(type) && namedTag(tag.text).optional ? unionOf(type, plainType("undefined")) : type;
}

const MAX_DEFAULT_LENGTH = 80;

/** A default as source text, if it is short and fully known. */
export function defaultText(value: Value, depth = 0): string | undefined {
  if (typeof value === "string") return value.length > MAX_DEFAULT_LENGTH ? undefined : JSON.stringify(value);
  if (value === null || typeof value === "number" || typeof value === "boolean") return String(value);
  if (!(value instanceof Obj) || value.gap || depth >= MAX_DEPTH) return undefined;
  if (!(value instanceof List) && (value.constructor !== Obj || value.proto?.proto || value.fallback)) return undefined;
  const names = ownNames(value);
  const items = names
    .slice(0, MAX_DEFAULT_LENGTH)
    .map((name, index) => defaultText(value instanceof List ? value.items[index] : value.own(name), depth + 1));
  if (items.includes(undefined)) return undefined;
  const pairs = items.map((item, index) => `${propertyKey(names[index] ?? "")}: ${item}`);
  const text = value instanceof List ? `[${items.join(", ")}]` : pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
  return text.length > MAX_DEFAULT_LENGTH ? undefined : text;
}
