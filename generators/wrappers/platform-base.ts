import type { ElementApi } from "../../src/model/library.ts";
import type { Property } from "../../src/model/members.ts";
import { isUnknown, printText, printType, type TypeText } from "../../src/model/type-ref.ts";
import { domMembers } from "../../src/platform/dom.ts";
import type { ModuleScope } from "../shared/module-scope.ts";
import { memberKey } from "../shared/text.ts";
import { RUNTIME } from "../shared/wrapper-names.ts";
import { omitting } from "./heritage.ts";
import { isAsymmetric, isProperty, wrappedMembers, type WrappedMember } from "./members.ts";

/** The members of the runtime's `PolymerApi`. */
const POLYMER_API = ["get", "set", "notifyPath", "push", "pop", "unshift", "shift", "splice"];

/** Members of `Element` that TypeScript 7 declares, and the compiler that `domMembers` reads doesn't. */
const NEWER_MEMBERS = ["setHTML"];

const NULLISH = ["null", "undefined"];

/** `"on"` is a string, `1` a number, `true` a boolean. */
function widen(type: string): string {
  return /^["'`]/.test(type) ? "string" : /^-?\d/.test(type) ? "number" : type.replace(/^(true|false)$/, "boolean");
}

/**
 * A property that the platform has too, and that differs only in that it may be unset, is read as the platform's.
 * Otherwise a `hidden` with no default would stop the whole element from being an `HTMLElement`.
 */
function reconcile(property: Property, declaration: string): Property {
  const platform = /^(?:\(\))?: (.*);$/.exec(declaration)?.[1]?.split(" | ") ?? [];
  const isSurplus = (type: string): boolean => NULLISH.includes(type) && !platform.includes(type);
  const members = property.type.members.filter((member: TypeText) => !isSurplus(printText(member)));
  if (!members.length || members.length === property.type.members.length) return property;
  const written = (property.type.expanded ?? printType(property.type)).split(" | ");
  const fits = written.every((type) => isSurplus(type) || platform.includes(type) || platform.includes(widen(type)));
  return fits ? { ...property, type: { members }, setterType: property.setterType ?? property.type } : property;
}

/** The members that an element's wrapper has on top of the platform's. */
export function elementMembers(element: ElementApi): Map<string, WrappedMember> {
  const members = wrappedMembers(element);
  const platform = domMembers(element.domType);
  for (const [name, member] of members) {
    const declaration = platform.get(name);
    if (!declaration || !isProperty(member)) continue;
    // The platform's type is better evidence than none.
    if (isUnknown(member.type) && member.writable) members.delete(name);
    else members.set(name, reconcile(member, declaration));
  }
  return members;
}

/**
 * What an element has besides its own members; "" if that is just `HTMLElement`. A member that it redefines is taken
 * out of the platform's type, which compiles whatever the two types are and whichever release of the compiler has the
 * member. The compiler then finds out for itself whether the result is still an `HTMLElement`.
 */
export function platformBase(
  element: ElementApi,
  members: ReadonlyMap<string, WrappedMember>,
  self: string,
  scope: ModuleScope,
): string {
  const platform = domMembers(element.domType);
  const redefined = [...members.keys()].filter((name) => platform.has(name) || NEWER_MEMBERS.includes(name));
  const parts = [omitting(element.domType, redefined)];
  if (element.framework === "polymer") {
    const api = scope.typeName(RUNTIME, "PolymerApi");
    const replaced = POLYMER_API.filter((name) => members.has(name));
    parts.push(replaced.length ? omitting(`${api}<${self}>`, replaced) : api);
  }
  const setters = [...members.values()].filter(isAsymmetric);
  if (setters.length) {
    const fields = setters.map(({ name, setterType }) => `${memberKey(name)}: ${scope.type(setterType)}`);
    parts.push(`${scope.typeName(RUNTIME, "Accepts")}<{ ${fields.join("; ")} }>`);
  }
  return parts.join(" & ").replace(/^HTMLElement$/, "");
}

/** Whether the wrapper might not be an `Element`. */
export function redefinesElement(members: ReadonlyMap<string, WrappedMember>): boolean {
  return [...members.keys()].some((name) => domMembers("Element").has(name) || NEWER_MEMBERS.includes(name));
}
