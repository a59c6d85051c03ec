import { isUnknown, printType, type TypeRef } from "../model/type-ref.ts";

type Kind = "string" | "number" | "boolean" | "array" | "function" | "object";

/** The members of a union, without those that stand inside brackets. */
function unionMembers(text: string): string[] {
  let bare = text.replace(/"(\\.|[^"\\])*"|`[^`]*`/g, '""').replaceAll("=>", "→");
  for (let before = ""; before !== bare;)
    [before, bare] = [
      bare,
      bare.replace(/\([^()]*\)|<[^<>]*>|\{[^{}]*\}/g, (inner) => (/^\(.*→/.test(inner) ? "→" : "·")),
    ];
  return bare.split(" | ").filter((member) => member !== "null" && member !== "undefined");
}

function kindOf(member: string): Kind {
  if (member === '""' || member === "string") return "string";
  if (/^(number$|-?\d)/.test(member)) return "number";
  if (/^(boolean|true|false)$/.test(member)) return "boolean";
  if (/\]$|^(Readonly)?Array·/.test(member)) return "array";
  return member === "Function" || member.includes("→") ? "function" : "object";
}

function kindsOf(type: TypeRef): Set<Kind> {
  return new Set(unionMembers(type.expanded ?? printType(type)).map(kindOf));
}

/** Whether a type says no more than `type: String`, `Object`, `Array` or `Function` does, or nothing at all. */
export function isVague(type: TypeRef): boolean {
  const isBroad = (member: string): boolean => /^(string|object|unknown\[\]|Function)$/.test(member);
  return isUnknown(type) || unionMembers(printType(type)).every(isBroad);
}

/**
 * Whether what a template may pass can stand for what the code says the property holds. An attribute's text is
 * converted on the way in, so `"true" | "false"` says nothing of a boolean property.
 */
export function refines(stated: TypeRef, fromCode: TypeRef): boolean {
  if (isUnknown(stated) || isUnknown(fromCode)) return !isUnknown(stated);
  const kinds = kindsOf(stated);
  // Frameworks take arrays and functions for a property of `type: Object`.
  const fits = (kind: Kind): boolean =>
    kinds.has(kind) || (kind === "object" && (kinds.has("array") || kinds.has("function")));
  return isVague(fromCode) && [...kindsOf(fromCode)].every(fits);
}
