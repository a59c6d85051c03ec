import ts from "typescript";
import { hasModifier, literalName } from "../syntax/syntax.ts";
import { typeParametersOf } from "./symbols.ts";

/** A type as it is written, with what the type parameters around it stand for. */
export interface BoundType {
  readonly node: ts.TypeNode;
  readonly given: TypeArguments;
}

/** What the type parameters in scope stand for. "itself" is one that the wrapper declares too. */
export type TypeArguments = ReadonlyMap<ts.Node, Argument>;
export type Argument = "itself" | { readonly literal: string } | BoundType;

export const NO_ARGUMENTS: TypeArguments = new Map();

export interface DeclaredMember {
  /** A method's overloads, or a getter and a setter. */
  readonly nodes: readonly (ts.ClassElement | ts.TypeElement)[];
  readonly given: TypeArguments;
  /** What `Partial`, `Readonly` and the like have made of it. They win over its own modifiers. */
  readonly optional?: boolean;
  readonly readonly?: boolean;
  /** It is the platform's declaration, which the vendor's type extends. */
  readonly isNative?: boolean;
  /** Another file adds it to its interface, and the user's compiler may never read that file. */
  readonly isAdded?: boolean;
}

export interface DeclaredType {
  readonly members: ReadonlyMap<string, DeclaredMember>;
  /** The classes and interfaces that it is made of, bases first. */
  readonly parts: readonly ts.Node[];
  /** Every base was understood, so a member that isn't listed isn't declared. */
  readonly complete: boolean;
  /** A part of it is computed in a way that only a compiler can follow, so it may have members that aren't listed. */
  readonly needsCompiler?: boolean;
}

export const EMPTY: DeclaredType = { members: new Map(), parts: [], complete: true };
export const OPAQUE: DeclaredType = { ...EMPTY, complete: false };
export const COMPUTED: DeclaredType = { ...OPAQUE, needsCompiler: true };

/** Later ones win. */
export function merge(types: readonly DeclaredType[]): DeclaredType {
  if (types.length === 1 && types[0]) return types[0];
  const members = new Map<string, DeclaredMember>();
  for (const type of types)
    for (const [name, member] of type.members) if (!member.isNative || !members.has(name)) members.set(name, member);
  return {
    members,
    parts: [...new Set(types.flatMap(({ parts }) => parts))],
    complete: types.every(({ complete }) => complete),
    needsCompiler: types.some(({ needsCompiler }) => needsCompiler),
  };
}

export function bindArguments(
  owner: ts.Node,
  args: readonly ts.TypeNode[] | undefined,
  given: TypeArguments,
): TypeArguments {
  if (!args?.length) return NO_ARGUMENTS;
  return new Map(
    typeParametersOf(owner).flatMap((parameter, index) =>
      args[index] ? [[parameter, { node: args[index], given }]] : [],
    ),
  );
}

export function ownMembers(
  nodes: readonly (ts.ClassElement | ts.TypeElement)[],
  given: TypeArguments,
  side: "instance" | "static" = "instance",
): DeclaredType {
  const members = new Map<string, DeclaredMember>();
  for (const node of nodes) {
    const name = literalName(node.name);
    if (name === undefined || hasModifier(node, ts.SyntaxKind.StaticKeyword) !== (side === "static")) continue;
    members.set(name, { nodes: [...(members.get(name)?.nodes ?? []), node], given });
  }
  return { ...EMPTY, members };
}

/** The same type with each member changed, or left out where `change` gives `undefined`. */
export function mapMembers(
  type: DeclaredType,
  change: (member: DeclaredMember, name: string) => DeclaredMember | undefined,
): DeclaredType {
  const members = new Map<string, DeclaredMember>();
  for (const [name, member] of type.members) {
    const changed = change(member, name);
    if (changed) members.set(name, changed);
  }
  return { ...type, members };
}

/** The name and the arguments of `A<B>`, whether it stands in a type or after `extends`. */
export function referenceIn(node: ts.Node): { name: ts.Node; args: readonly ts.TypeNode[] | undefined } | undefined {
  if (ts.isTypeReferenceNode(node)) return { name: node.typeName, args: node.typeArguments };
  return ts.isExpressionWithTypeArguments(node) ? { name: node.expression, args: node.typeArguments } : undefined;
}

export function basesOf(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
): readonly ts.ExpressionWithTypeArguments[] {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}
