import ts from "typescript";
import { domMembers } from "../platform/dom.ts";
import {
  COMPUTED,
  basesOf,
  bindArguments,
  mapMembers,
  referenceIn,
  type Argument,
  type BoundType,
  type DeclaredType,
  type TypeArguments,
} from "./declared-type.ts";
import type { Symbols, TypeSymbol } from "./symbols.ts";

export type ReadMembers = (node: ts.TypeNode, given: TypeArguments) => DeclaredType;

interface Keys {
  readonly names: ReadonlySet<string>;
  readonly complete: boolean;
}

const MAX_STEPS = 30;

/** The common ways to compute one object type from another: utility types, mapped types and `infer`. */
export class TypeOperators {
  constructor(
    private readonly symbols: Symbols,
    private readonly membersOf: ReadMembers,
  ) {}

  /** `Omit<T, K>` and the like; `undefined` for any other name. */
  utility(
    name: string,
    args: readonly ts.TypeNode[],
    given: TypeArguments,
    read: ReadMembers,
  ): DeclaredType | undefined {
    const [subject, keys] = args;
    if (!subject) return undefined;
    if (name === "NonNullable") return read(subject, given);
    if (name === "Readonly") return mapMembers(read(subject, given), (member) => ({ ...member, readonly: true }));
    if (name === "Partial" || name === "Required")
      return mapMembers(read(subject, given), (member) => ({ ...member, optional: name === "Partial" }));
    if ((name !== "Omit" && name !== "Pick") || !keys) return undefined;
    const { names, complete } = this.#keysOf({ node: keys, given });
    const type = mapMembers(read(subject, given), (member, key) =>
      names.has(key) === (name === "Pick") ? member : undefined,
    );
    return complete ? type : { ...type, complete: false, needsCompiler: type.needsCompiler || name === "Pick" };
  }

  /** `{ [K in keyof T]: T[K] }`, with any modifiers. */
  mapped(node: ts.MappedTypeNode, given: TypeArguments): DeclaredType {
    const { typeParameter, nameType, type, questionToken, readonlyToken } = node;
    const keys = typeParameter.constraint;
    const source = keys && ts.isTypeOperatorNode(keys) ? keys.type : undefined;
    if (!source || nameType || type?.getText() !== `${source.getText()}[${typeParameter.name.text}]`) return COMPUTED;
    const isAdded = (token: ts.Node): boolean => token.kind !== ts.SyntaxKind.MinusToken;
    return mapMembers(this.membersOf(source, given), (member) => ({
      ...member,
      ...(questionToken && { optional: isAdded(questionToken) }),
      ...(readonlyToken && { readonly: isAdded(readonlyToken) }),
    }));
  }

  /** The first branch of `T extends Base<infer A> ? … : …`, where `T` is declared to extend `Base`. */
  trueBranch(node: ts.ConditionalTypeNode, given: TypeArguments): BoundType | undefined {
    const pattern = referenceIn(node.extendsType);
    const base = pattern && this.symbols.resolve(pattern.name);
    const found = base && this.#argumentsFor(base, { node: node.checkType, given }, 0);
    if (!found) return undefined;
    const bound = new Map<ts.Node, Argument>(given);
    for (const [index, wanted] of (pattern.args ?? []).entries()) {
      if (wanted.kind === ts.SyntaxKind.AnyKeyword) continue;
      const actual = found[index];
      if (!ts.isInferTypeNode(wanted) || wanted.typeParameter.constraint || !actual) return undefined;
      bound.set(wanted.typeParameter, actual);
    }
    return { node: node.trueType, given: bound };
  }

  /** What a type stands for, past parentheses, type parameters and aliases. */
  #target(start: BoundType): BoundType {
    let type = start;
    for (let step = 0; step < MAX_STEPS; step++) {
      const { node, given } = type;
      const reference = referenceIn(node);
      const symbol = reference && this.symbols.resolve(reference.name);
      const argument = symbol?.[0] && given.get(symbol[0]);
      const alias = symbol?.find(ts.isTypeAliasDeclaration);
      if (ts.isParenthesizedTypeNode(node)) type = { node: node.type, given };
      else if (typeof argument === "object" && "node" in argument) type = argument;
      else if (alias) type = { node: alias.type, given: bindArguments(alias, reference?.args, given) };
      else break;
    }
    return type;
  }

  /** The arguments with which a type extends the base, defaults included. */
  #argumentsFor(base: TypeSymbol, type: BoundType, depth: number): (BoundType | undefined)[] | undefined {
    const { node, given } = this.#target(type);
    const reference = referenceIn(node);
    const symbol = reference && this.symbols.resolve(reference.name);
    if (!symbol || depth > MAX_STEPS) return undefined;
    for (const owner of symbol) {
      if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) continue;
      const bound = new Map(bindArguments(owner, reference.args, given));
      const parameters = owner.typeParameters ?? [];
      for (const parameter of parameters)
        if (!bound.has(parameter) && parameter.default) bound.set(parameter, { node: parameter.default, given: bound });
      if (symbol === base) return parameters.map((parameter) => bound.get(parameter) as BoundType | undefined);
      for (const parent of basesOf(owner)) {
        const found = this.#argumentsFor(base, { node: parent, given: bound }, depth + 1);
        if (found) return found;
      }
    }
    return undefined;
  }

  #keysOf(type: BoundType, depth = 0): Keys {
    const { node, given } = this.#target(type);
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteralLike(node.literal))
      return { names: new Set([node.literal.text]), complete: true };
    if (ts.isUnionTypeNode(node) && depth < MAX_STEPS) {
      const all = node.types.map((each) => this.#keysOf({ node: each, given }, depth + 1));
      return {
        names: new Set(all.flatMap(({ names }) => [...names])),
        complete: all.every(({ complete }) => complete),
      };
    }
    if (!ts.isTypeOperatorNode(node) || node.operator !== ts.SyntaxKind.KeyOfKeyword)
      return { names: new Set(), complete: node.kind === ts.SyntaxKind.NeverKeyword };
    const { members, complete } = this.membersOf(node.type, given);
    const native = domMembers(this.#target({ node: node.type, given }).node.getText());
    return { names: new Set([...members.keys(), ...native.keys()]), complete };
  }
}
