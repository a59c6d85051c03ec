import ts from "typescript";
import { hasModifier, literalName } from "../syntax/syntax.ts";
import { globalTypeArity } from "../platform/dom.ts";
import { typeParametersOf, type Symbols, type TypeSymbol } from "./symbols.ts";

/** What the type parameters in scope stand for. "itself" is one that the wrapper declares too. */
export type TypeArguments = ReadonlyMap<ts.Node, Argument>;
export type Argument =
  "itself" | { readonly literal: string } | { readonly node: ts.TypeNode; readonly given: TypeArguments };

export const NO_ARGUMENTS: TypeArguments = new Map();

export interface DeclaredMember {
  /** A method's overloads, or a getter and a setter. */
  readonly nodes: readonly (ts.ClassElement | ts.TypeElement)[];
  readonly given: TypeArguments;
}

export interface DeclaredType {
  readonly members: ReadonlyMap<string, DeclaredMember>;
  /** The classes and interfaces that it is made of, bases first. */
  readonly parts: readonly ts.Node[];
  /** Every base was understood, so a member that isn't listed isn't declared. */
  readonly complete: boolean;
}

const EMPTY: DeclaredType = { members: new Map(), parts: [], complete: true };
export const OPAQUE: DeclaredType = { ...EMPTY, complete: false };
const MAX_DEPTH = 200;

/** Later ones win. */
function merge(types: readonly DeclaredType[]): DeclaredType {
  if (types.length === 1 && types[0]) return types[0];
  const members = new Map<string, DeclaredMember>();
  for (const type of types) for (const [name, member] of type.members) members.set(name, member);
  return {
    members,
    parts: [...new Set(types.flatMap(({ parts }) => parts))],
    complete: types.every(({ complete }) => complete),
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

function ownMembers(nodes: readonly (ts.ClassElement | ts.TypeElement)[], given: TypeArguments): DeclaredType {
  const members = new Map<string, DeclaredMember>();
  for (const node of nodes) {
    const name = literalName(node.name);
    if (name === undefined || hasModifier(node, ts.SyntaxKind.StaticKeyword)) continue;
    members.set(name, { nodes: [...(members.get(name)?.nodes ?? []), node], given });
  }
  return { ...EMPTY, members };
}

/** Lists the members of declared types, through bases, mixin calls and intersections. */
export class DeclaredMembers {
  readonly #plain = new Map<TypeSymbol, DeclaredType>();
  readonly #open = new Set<TypeSymbol>();

  constructor(
    private readonly symbols: Symbols,
    private readonly isBaseModule: (specifier: string) => boolean,
  ) {}

  /** A framework's base class, whose declarations are large and have nothing that a wrapper shows. */
  #isFramework(name: ts.Node): boolean {
    const specifier = this.symbols.importedFrom(name);
    return specifier !== undefined && this.isBaseModule(specifier);
  }

  /** Of a class, interface or alias. */
  ofSymbol(symbol: TypeSymbol, bind: (declaration: ts.Node) => TypeArguments = () => NO_ARGUMENTS): DeclaredType {
    const isPlain = symbol.every((node) => bind(node).size === 0);
    const known = isPlain && this.#plain.get(symbol);
    if (known) return known;
    const type = this.#once(symbol, () => {
      const bases: DeclaredType[] = [];
      const own: DeclaredType[] = [];
      for (const node of symbol) {
        const given = bind(node);
        if (ts.isTypeAliasDeclaration(node)) own.push(this.ofType(node.type, given));
        if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) continue;
        const heritage = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
        if (ts.isInterfaceDeclaration(node)) bases.push(...heritage.map((base) => this.ofType(base, given)));
        else bases.unshift(...heritage.map((base) => this.#ofBaseClass(base.expression, base.typeArguments, given)));
        own.push({ ...ownMembers(node.members, given), parts: [node] });
      }
      return own.length ? merge([...bases, ...own]) : OPAQUE;
    });
    if (isPlain) this.#plain.set(symbol, type);
    return type;
  }

  ofType(node: ts.TypeNode, given: TypeArguments): DeclaredType {
    if (ts.isTypeLiteralNode(node)) return ownMembers(node.members, given);
    return this.#through(node, given, this.ofType, (symbol, args) =>
      this.ofSymbol(symbol, (owner) => bindArguments(owner, args, given)),
    );
  }

  /** Of the instances that a mixin function's result makes, without those of its argument. */
  ofMixin(symbol: TypeSymbol, args?: readonly ts.TypeNode[], given: TypeArguments = NO_ARGUMENTS): DeclaredType {
    for (const node of symbol) {
      const signature = ts.isVariableDeclaration(node) ? (node.type ?? node.initializer) : node;
      if (!signature || !ts.isFunctionLike(signature) || !signature.type) continue;
      const { type } = signature;
      return this.#once(symbol, () => this.#constructedBy(type, bindArguments(signature, args, given)));
    }
    return OPAQUE;
  }

  #once(symbol: TypeSymbol, read: () => DeclaredType): DeclaredType {
    if (this.#open.has(symbol) || this.#open.size > MAX_DEPTH) return OPAQUE;
    this.#open.add(symbol);
    try {
      return read();
    } finally {
      this.#open.delete(symbol);
    }
  }

  #ofBaseClass(node: ts.Expression, args: readonly ts.TypeNode[] | undefined, given: TypeArguments): DeclaredType {
    if (ts.isCallExpression(node)) {
      const mixin = this.symbols.resolve(node.expression);
      const bases = node.arguments.map((base) => this.#ofBaseClass(base, undefined, given));
      return merge([...bases, mixin ? this.ofMixin(mixin, node.typeArguments, given) : OPAQUE]);
    }
    return this.#instanceOf(node, args, given);
  }

  /** The instances of a class or of a constant that holds one. */
  #instanceOf(name: ts.Node, args: readonly ts.TypeNode[] | undefined, given: TypeArguments): DeclaredType {
    if (this.#isFramework(name)) return EMPTY;
    const symbol = this.symbols.resolve(name);
    if (!symbol) return globalTypeArity(name.getText()) ? EMPTY : OPAQUE;
    const { type } = symbol.find(ts.isVariableDeclaration) ?? {};
    if (type && !symbol.some(ts.isInterfaceDeclaration))
      return this.#once(symbol, () => this.#constructedBy(type, NO_ARGUMENTS));
    return this.ofSymbol(symbol, (owner) => bindArguments(owner, args, given));
  }

  #constructedBy(node: ts.TypeNode, given: TypeArguments): DeclaredType {
    if (ts.isConstructorTypeNode(node)) return this.ofType(node.type, given);
    if (ts.isTypeQueryNode(node)) return this.#instanceOf(node.exprName, node.typeArguments, given);
    const ofSignatures = (members: readonly ts.TypeElement[], bound: TypeArguments): DeclaredType[] =>
      members.filter(ts.isConstructSignatureDeclaration).map(({ type }) => (type ? this.ofType(type, bound) : OPAQUE));
    if (ts.isTypeLiteralNode(node)) return merge(ofSignatures(node.members, given));
    return this.#through(node, given, this.#constructedBy, (symbol, args) =>
      merge(
        symbol.flatMap((owner) => {
          const bound = bindArguments(owner, args, given);
          if (ts.isInterfaceDeclaration(owner)) return ofSignatures(owner.members, bound);
          // `Constructor<A>` may be met inside `Constructor<B>`, so it is this use, not the alias, that can't recur.
          return ts.isTypeAliasDeclaration(owner)
            ? this.#once(this.#useOf(node), () => this.#constructedBy(owner.type, bound))
            : [];
        }),
      ),
    );
  }

  readonly #uses = new WeakMap<ts.Node, TypeSymbol>();

  #useOf(node: ts.Node): TypeSymbol {
    return this.#uses.get(node) ?? this.#uses.set(node, [node]).get(node) ?? [];
  }

  /** What instance types and constructor types share: parentheses, intersections, type parameters and names. */
  #through(
    node: ts.TypeNode,
    given: TypeArguments,
    read: (node: ts.TypeNode, given: TypeArguments) => DeclaredType,
    readNamed: (symbol: TypeSymbol, args: readonly ts.TypeNode[] | undefined) => DeclaredType,
  ): DeclaredType {
    if (ts.isParenthesizedTypeNode(node)) return read.call(this, node.type, given);
    if (ts.isIntersectionTypeNode(node)) return merge(node.types.map((part) => read.call(this, part, given)));
    if (node.kind === ts.SyntaxKind.ObjectKeyword) return EMPTY;
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node)
        ? node.expression
        : undefined;
    if (name && ts.isExpressionWithTypeArguments(node) && this.#isFramework(name)) return EMPTY;
    const symbol = ts.isImportTypeNode(node)
      ? this.symbols.resolveImportType(node, node)
      : name && this.symbols.resolve(name);
    const args = (node as ts.NodeWithTypeArguments).typeArguments;
    const [first] = symbol ?? [];
    if (first && ts.isTypeParameterDeclaration(first)) {
      const argument = given.get(first);
      return typeof argument === "object" && "node" in argument
        ? read.call(this, argument.node, argument.given)
        : EMPTY;
    }
    if (symbol) return readNamed(symbol, args);
    const [subject, keys] = args ?? [];
    if (!subject) return name && globalTypeArity(name.getText()) ? EMPTY : OPAQUE;
    const utility = name?.getText();
    if (utility !== "Omit" && utility !== "Pick") return OPAQUE;
    const named = new Set(keys?.getText().match(/(?<=["'])[^"'|]+(?=["'])/g));
    const type = read.call(this, subject, given);
    const members = new Map([...type.members].filter(([member]) => named.has(member) === (utility === "Pick")));
    return { ...type, members, complete: type.complete && named.size > 0 };
  }
}
