import type { Method, Property, Members } from "../../src/model/members.ts";
import type { TypeRef } from "../../src/model/type-ref.ts";
import { domMembers } from "../../src/platform/dom.ts";
import { printSignature, type TypePrinter } from "../shared/signatures.ts";
import { docComment, memberKey, type DocTag } from "../shared/text.ts";
import { printWithVendor } from "../shared/vendor-types.ts";
import type { MembersView, MethodView, PropertyView } from "./views.ts";

export type WrappedMember = Property | Method;

/** The runtime types the listeners, and a class can't declare a member called `constructor`. */
const NEVER_DECLARED = new Set(["addEventListener", "removeEventListener", "constructor"]);

const OBJECT_MEMBER = /^(toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/;

/** The platform's properties that are writable, and have one type, in every release of the compiler. */
const RESTATED = /^(accessKey|aria\w+|autofocus|dir|draggable|id|inputMode|lang|role|slot|spellcheck|tabIndex|title)$/;

const LONGEST_DEFAULT = 80;

export function isProperty(member: WrappedMember): member is Property {
  return !("signatures" in member);
}

/** Libraries declare `dir`, `click()` or `ariaLabel` again to observe them. That tells a user nothing new. */
function restatesPlatform(member: WrappedMember): boolean {
  const declaration = domMembers("HTMLElement").get(member.name);
  if (!declaration || member.description || member.deprecated) return false;
  if (!isProperty(member)) return declaration === `${shapeOf(member)};`;
  return (
    member.writable &&
    !isAsymmetric(member) &&
    declaration === `: ${identify(member.type)};` &&
    RESTATED.test(member.name)
  );
}

/** Only a property can take a whole function's type, such as `Vendor["emit"]`. */
function withVendorType(method: Method): WrappedMember {
  const { name, description, deprecated, type } = method;
  return type ? { name, description, deprecated, type, privacy: "public", writable: false, changeEvents: [] } : method;
}

/** The members that generated types declare, by name. */
export function wrappedMembers({ properties, methods }: Members): Map<string, WrappedMember> {
  const members = [
    ...methods.filter(({ signatures }) => signatures.length).map(withVendorType),
    ...properties.filter(({ privacy }) => privacy === "public"),
  ].filter((member) => !NEVER_DECLARED.has(member.name) && !restatesPlatform(member));
  return new Map(members.map((member) => [member.name, member]));
}

function identify(type: TypeRef): string {
  return printWithVendor(type, (imported) => JSON.stringify([imported.module, imported.export]));
}

/** Equal for two members only if the compiler takes their types as identical. */
export function shapeOf(member: WrappedMember): string {
  if (!isProperty(member)) return member.signatures.map((signature) => printSignature(signature, identify)).join(";");
  const setter = member.writable ? identify(member.setterType ?? member.type) : "";
  return `get ${identify(member.type)}; set ${setter}`;
}

export function isAsymmetric(member: WrappedMember): member is Property & { readonly setterType: TypeRef } {
  if (!isProperty(member) || !member.writable || !member.setterType) return false;
  return identify(member.setterType) !== identify(member.type);
}

function propertyView(property: Property, print: TypePrinter): PropertyView {
  const { default: initial, attribute } = property;
  const isShort = !!initial && initial.length <= LONGEST_DEFAULT && !initial.includes("\n");
  return {
    doc: docComment(property, [
      isShort && ["default", initial],
      !!attribute && attribute !== property.name && ["attribute", attribute],
    ]),
    key: memberKey(property.name),
    type: print(property.type),
    ...(property.writable && { setterType: print(property.setterType ?? property.type) }),
    asymmetric: isAsymmetric(property),
    overrides: OBJECT_MEMBER.test(property.name),
  };
}

function methodViews(method: Method, print: TypePrinter): MethodView[] {
  return method.signatures.map((signature) => {
    const tags = signature.parameters.map(({ name, description }): DocTag => {
      return !!description && ["param", `${name} ${description}`];
    });
    return {
      doc: docComment(method, tags),
      key: memberKey(method.name),
      signature: printSignature(signature, print),
      overrides: OBJECT_MEMBER.test(method.name),
    };
  });
}

export function memberViews(members: readonly WrappedMember[], print: TypePrinter): Omit<MembersView, "behaviors"> {
  return {
    properties: members.filter(isProperty).map((property) => propertyView(property, print)),
    methods: members.flatMap((member) => (isProperty(member) ? [] : methodViews(member, print))),
  };
}
