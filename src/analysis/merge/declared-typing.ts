import ts from "typescript";
import type { Source } from "../../model/members.ts";
import { UNKNOWN, composeType, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { hasModifier } from "../../syntax/syntax.ts";
import type { DeclaredMember } from "../../types/declared-type.ts";
import { withoutAny } from "../../types/signatures.ts";
import { TypeReader } from "../../types/type-reader.ts";
import type { Context } from "../context.ts";
import type { Evidence } from "../evidence/evidence.ts";
import type { MemberEvidence } from "../evidence/member-evidence.ts";

export interface Typing {
  readonly type: TypeRef;
  readonly setterType?: TypeRef;
  readonly source?: Source;
}

const UNDEFINED = plainType("undefined");

/** The vendor's type for the element, if the member can be had from it by name. */
export function ownerOf(
  { vendorType, declarations }: Evidence,
  { name, declared }: MemberEvidence,
): TypeRef | undefined {
  const isHidden = declared?.nodes.some(
    (node) => hasModifier(node, ts.SyntaxKind.ProtectedKeyword) || hasModifier(node, ts.SyntaxKind.PrivateKeyword),
  );
  const [own] = declarations;
  return (declared ? !isHidden && own?.members.get(name) === declared : own?.needsCompiler) ? vendorType : undefined;
}

/** The same type, unless the user's compiler finds a better one on the vendor's type for the element. */
export function deferringTo(owner: TypeRef | undefined, member: string, type: TypeRef): TypeRef {
  return owner ? { ...type, statedBy: { owner, member } } : type;
}

/** A property's type as the vendor declares it. `otherwise` gives what the other evidence says. */
export function declaredTyping(
  { vendor, workspace }: Context,
  evidence: Evidence,
  member: MemberEvidence,
  otherwise: () => Typing,
): Typing {
  const { name, declared } = member;
  const owner = ownerOf(evidence, member);
  const deferred = (typing: Typing): Typing => ({ ...typing, type: deferringTo(owner, name, typing.type) });
  if (!declared) return deferred(otherwise());
  const main = declared.nodes.find((node) => !ts.isSetAccessor(node)) ?? declared.nodes[0];
  if (!main || ts.isMethodDeclaration(main) || ts.isMethodSignature(main)) return otherwise();
  const source = workspace.sourceOf(main);
  const setter = declared.nodes.find(ts.isSetAccessor)?.parameters[0]?.type;
  const written = (main as ts.PropertyDeclaration).type ?? setter;
  if (!written) {
    const literal = constantOf(main);
    return literal ? { type: literal, source } : otherwise();
  }
  const reader = new TypeReader(vendor);
  const given = reader.read(written, declared.given);
  const read = withoutAny(given);
  const setterType = setter && withoutAny(reader.read(setter, declared.given));
  const type = (declared.optional ?? (main as ts.PropertyDeclaration).questionToken) ? unionOf(read, UNDEFINED) : read;
  // A name that isn't found here may be missing for the user's compiler too, which then makes the member `any`.
  if (reader.unresolved || (reader.lossy && declared.isAdded))
    return deferred(isUnknown(type) ? otherwise() : { type, source });
  // What can't be imported by name can still be had from the vendor's class.
  if (reader.lossy && owner) {
    const expanded = isUnknown(type) ? {} : { expanded: type.expanded ?? printType(type) };
    return { type: { ...composeType`${owner}[${JSON.stringify(name)}]`, ...expanded }, source };
  }
  // The vendor's `unknown` is a statement, and its `any` is not.
  if (isUnknown(read) && (reader.lossy || !isUnknown(given))) return otherwise();
  return { type, source, setterType: setterType && printType(setterType) !== printType(type) ? setterType : undefined };
}

/** What a prop of the vendor's JSX typings takes. That it may be left out says nothing of the property. */
export function propTyping({ vendor, workspace }: Context, prop: DeclaredMember | undefined): Typing {
  const [node] = prop?.nodes ?? [];
  if (!node || !ts.isPropertySignature(node) || !node.type) return { type: UNKNOWN };
  return { type: withoutAny(new TypeReader(vendor).read(node.type, prop?.given)), source: workspace.sourceOf(node) };
}

/** `readonly kind = "tab"` has the literal as its type. */
function constantOf(node: ts.Node): TypeRef | undefined {
  const value = hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) && (node as ts.PropertyDeclaration).initializer;
  if (!value) return undefined;
  if (ts.isStringLiteral(value)) return plainType(JSON.stringify(value.text));
  return /^(true|false|-?\d+(\.\d+)?)$/.test(value.getText()) ? plainType(value.getText()) : undefined;
}

export function isDeclaredReadOnly(declared: DeclaredMember | undefined): boolean {
  const nodes = declared?.nodes ?? [];
  const isGetterOnly = nodes.some(ts.isGetAccessor) && !nodes.some(ts.isSetAccessor);
  return declared?.readonly ?? (isGetterOnly || nodes.some((node) => hasModifier(node, ts.SyntaxKind.ReadonlyKeyword)));
}
