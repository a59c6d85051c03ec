import { printType, type TypeRef } from "../../src/model/type-ref.ts";

/** A type as a reader sees it who has none of the vendor's files. */
export function standaloneText(type: TypeRef): string {
  return type.expanded ?? printType(type);
}

/** Whether a type, apart from `null` and `undefined`, is only booleans or only numbers. */
export function valueKind(type: TypeRef | undefined): "boolean" | "number" | undefined {
  const members = type ? standaloneText(type).split(" | ") : [];
  const present = members.filter((member) => member !== "null" && member !== "undefined");
  if (present.length === 0) return undefined;
  if (present.every((member) => /^(boolean|true|false)$/.test(member))) return "boolean";
  return present.every((member) => /^(number|-?[\d.]+)$/.test(member)) ? "number" : undefined;
}
