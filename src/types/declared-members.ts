import ts from "typescript";
import { globalTypeArity } from "../platform/dom.ts";
import {
  COMPUTED,
  EMPTY,
  NO_ARGUMENTS,
  OPAQUE,
  basesOf,
  bindArguments,
  mapMembers,
  merge,
  ownMembers,
  referenceIn,
  type DeclaredType,
  type TypeArguments,
} from "./declared-type.ts";
import { nativeMembers } from "./native-members.ts";
import type { Symbols, TypeSymbol } from "./symbols.ts";
import { TypeOperators, type ReadMembers } from "./type-operators.ts";

export { NO_ARGUMENTS, OPAQUE, bindArguments } from "./declared-type.ts";
export type { Argument, DeclaredMember, DeclaredType, TypeArguments } from "./declared-type.ts";

const MAX_DEPTH = 200;
/** A recursive alias may branch at each level. */
const MAX_STEPS = 5000;

/** The typings of UI frameworks describe their own JSX, not the element, and are large. */
const UI_FRAMEWORK = /^(react|preact|solid-js|vue|svelte)(\/|$)/;

/** Their generic types whose first argument is the props. */
const PROPS_WRAPPER = /(^|\.)(DetailedHTMLProps|DefineComponent|PropsWithChildren)$/;

/** Lists the members of declared types, through bases, mixin calls and intersections. */
export class DeclaredMembers {
  readonly #plain = new Map<TypeSymbol, DeclaredType>();
  readonly #open = new Set<TypeSymbol>();
  readonly #operators: TypeOperators;
  #steps = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly isBaseModule: (specifier: string) => boolean,
    private readonly augmentationsOf: (symbol: TypeSymbol) => readonly ts.InterfaceDeclaration[],
  ) {
    this.#operators = new TypeOperators(symbols, (node, given) => this.ofType(node, given));
  }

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
    // `Simplify<A>` may be met inside `Simplify<B>`, so a generic alias is stopped by its depth alone.
    const type = this.#once(isPlain || !symbol.some(ts.isTypeAliasDeclaration) ? symbol : [], () => {
      const bases: DeclaredType[] = [];
      const own: DeclaredType[] = [];
      for (const node of symbol) {
        const given = bind(node);
        if (ts.isTypeAliasDeclaration(node)) own.push(this.ofType(node.type, given));
        if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) continue;
        const heritage = basesOf(node);
        if (ts.isInterfaceDeclaration(node)) bases.push(...heritage.map((base) => this.ofType(base, given)));
        else bases.unshift(...heritage.map((base) => this.#ofBaseClass(base.expression, base.typeArguments, given)));
        own.push({ ...ownMembers(node.members, given), parts: [node] });
      }
      const added = this.augmentationsOf(symbol).map(({ members }) =>
        mapMembers(ownMembers(members, NO_ARGUMENTS), (member) => ({ ...member, isAdded: true })),
      );
      return own.length ? merge([...bases, ...added, ...own]) : OPAQUE;
    });
    if (isPlain) this.#plain.set(symbol, type);
    return type;
  }

  ofType(node: ts.TypeNode, given: TypeArguments): DeclaredType {
    if (ts.isTypeLiteralNode(node)) return ownMembers(node.members, given);
    if (ts.isMappedTypeNode(node)) return this.#operators.mapped(node, given);
    return this.#through(
      node,
      given,
      (inner, bound) => this.ofType(inner, bound),
      (symbol, args) => this.ofSymbol(symbol, (owner) => bindArguments(owner, args, given)),
    );
  }

  /** Of the instances that a mixin function's result makes, without those of its argument. */
  ofMixin(symbol: TypeSymbol, args?: readonly ts.TypeNode[], given: TypeArguments = NO_ARGUMENTS): DeclaredType {
    for (const node of symbol) {
      const signature = ts.isVariableDeclaration(node) ? (node.type ?? node.initializer) : node;
      if (!signature || !ts.isFunctionLike(signature)) continue;
      const { type } = signature;
      const bound = bindArguments(signature, args, given);
      if (type) return this.#once(symbol, () => this.#constructedBy(type, bound));
      // What else the class extends is found from the code, so this list of its members is not the whole.
      const body = classInside(signature);
      if (body) return { ...ownMembers(body.members, bound), complete: false };
    }
    return OPAQUE;
  }

  #once(symbol: TypeSymbol, read: () => DeclaredType): DeclaredType {
    if (this.#open.size === 0) this.#steps = 0;
    if (this.#open.has(symbol) || this.#open.size > MAX_DEPTH || ++this.#steps > MAX_STEPS) return OPAQUE;
    this.#open.add(symbol);
    try {
      return read();
    } finally {
      this.#open.delete(symbol);
    }
  }

  #ofBaseClass(node: ts.Expression, args: readonly ts.TypeNode[] | undefined, given: TypeArguments): DeclaredType {
    if (ts.isExpressionWithTypeArguments(node)) return this.#ofBaseClass(node.expression, node.typeArguments, given);
    if (ts.isParenthesizedExpression(node)) return this.#ofBaseClass(node.expression, args, given);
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
    if (!symbol) return globalTypeArity(name.getText()) ? nativeMembers(name.getText(), name) : OPAQUE;
    const { type, initializer } = symbol.find(ts.isVariableDeclaration) ?? {};
    const applied = args && { args, given };
    // A constant may share its name with an alias for its own type, so the use is what can't recur.
    if (type && !symbol.some(ts.isInterfaceDeclaration))
      return this.#once(this.#useOf(type), () => this.#constructedBy(type, NO_ARGUMENTS, applied));
    if (initializer && ts.isCallExpression(initializer))
      return this.#once(symbol, () => this.#ofBaseClass(initializer, undefined, NO_ARGUMENTS));
    return this.ofSymbol(symbol, (owner) => bindArguments(owner, args, given));
  }

  /** `applied` are the arguments for a generic constructor, as in `extends Base<string>`. */
  #constructedBy(node: ts.TypeNode, given: TypeArguments, applied?: Applied): DeclaredType {
    const instance = (signature: ts.SignatureDeclaration, bound: TypeArguments): DeclaredType => {
      const own = applied ? bindArguments(signature, applied.args, applied.given) : NO_ARGUMENTS;
      return signature.type ? this.ofType(signature.type, own.size ? new Map([...bound, ...own]) : bound) : OPAQUE;
    };
    if (ts.isConstructorTypeNode(node)) return instance(node, given);
    if (ts.isTypeQueryNode(node))
      return node.typeArguments || !applied
        ? this.#instanceOf(node.exprName, node.typeArguments, given)
        : this.#instanceOf(node.exprName, applied.args, applied.given);
    const ofSignatures = (members: readonly ts.TypeElement[], bound: TypeArguments): DeclaredType[] =>
      members.filter(ts.isConstructSignatureDeclaration).map((signature) => instance(signature, bound));
    if (ts.isTypeLiteralNode(node)) return merge(ofSignatures(node.members, given));
    const read: ReadMembers = (inner, bound) => this.#constructedBy(inner, bound, applied);
    return this.#through(node, given, read, (symbol, args) =>
      // `Constructor<A>` may be met inside `Constructor<B>`, so it is this use, not the name, that can't recur.
      this.#once(this.#useOf(node), () =>
        merge(
          symbol.flatMap((owner) => {
            const bound = bindArguments(owner, args, given);
            if (ts.isTypeAliasDeclaration(owner)) return read(owner.type, bound);
            if (!ts.isInterfaceDeclaration(owner)) return [];
            const own = ofSignatures(owner.members, bound);
            return own.length ? own : basesOf(owner).map((base) => read(base, bound));
          }),
        ),
      ),
    );
  }

  readonly #uses = new WeakMap<ts.Node, TypeSymbol>();

  #useOf(node: ts.Node): TypeSymbol {
    return this.#uses.get(node) ?? this.#uses.set(node, [node]).get(node) ?? [];
  }

  /** What instance types and constructor types share: parentheses, intersections, conditions and names. */
  #through(node: ts.TypeNode, given: TypeArguments, read: ReadMembers, readNamed: ReadNamed): DeclaredType {
    if (ts.isParenthesizedTypeNode(node)) return read(node.type, given);
    if (ts.isIntersectionTypeNode(node)) return merge(node.types.map((part) => read(part, given)));
    if (node.kind === ts.SyntaxKind.ObjectKeyword) return EMPTY;
    if (ts.isConditionalTypeNode(node)) {
      const branch = this.#operators.trueBranch(node, given);
      return branch ? read(branch.node, branch.given) : COMPUTED;
    }
    if (ts.isIndexedAccessTypeNode(node)) return COMPUTED;
    const name = referenceIn(node)?.name;
    const args = (node as ts.NodeWithTypeArguments).typeArguments;
    const [subject] = args ?? [];
    if (name && ts.isExpressionWithTypeArguments(node) && this.#isFramework(name)) return EMPTY;
    if (name && subject && PROPS_WRAPPER.test(name.getText())) return { ...read(subject, given), complete: false };
    if (name && UI_FRAMEWORK.test(this.symbols.importedFrom(name) ?? "")) return OPAQUE;
    const symbol = ts.isImportTypeNode(node)
      ? this.symbols.resolveImportType(node, node)
      : name && this.symbols.resolve(name);
    const [first] = symbol ?? [];
    if (first && ts.isTypeParameterDeclaration(first)) {
      const argument = given.get(first);
      return typeof argument === "object" && "node" in argument ? read(argument.node, argument.given) : EMPTY;
    }
    if (symbol) return readNamed(symbol, args);
    const global = name?.getText() ?? "";
    if (!name || !globalTypeArity(global)) return OPAQUE;
    if (!args || !subject) return nativeMembers(global, name);
    if (global === "InstanceType") return this.#constructedBy(subject, given);
    return this.#operators.utility(global, args, given, read) ?? COMPUTED;
  }
}

interface Applied {
  readonly args: readonly ts.TypeNode[];
  readonly given: TypeArguments;
}

type ReadNamed = (symbol: TypeSymbol, args: readonly ts.TypeNode[] | undefined) => DeclaredType;

/** The class that a mixin in a TypeScript source makes. */
function classInside(mixin: ts.SignatureDeclaration): ts.ClassLikeDeclaration | undefined {
  const find = (node: ts.Node): ts.ClassLikeDeclaration | undefined =>
    ts.isClassLike(node) ? node : ts.isFunctionLike(node) ? undefined : ts.forEachChild(node, find);
  const { body } = mixin as ts.FunctionLikeDeclaration;
  return body && find(body);
}
