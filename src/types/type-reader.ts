import ts from "typescript";
import {
  UNKNOWN,
  composeType,
  importsOf,
  isUnknown,
  plainType,
  printType,
  unionOf,
  type TypeRef,
} from "../model/type-ref.ts";
import { memoize } from "../syntax/memoize.ts";
import { globalTypeArity, isGlobalValue, takesUnknown } from "../platform/dom.ts";
import { NO_ARGUMENTS, bindArguments, type TypeArguments } from "./declared-members.ts";
import { declaredName, isGlobalBlock, typeParametersOf, type TypeSymbol } from "./symbols.ts";
import { joinTypes, objectType, operand, readType } from "./type-syntax.ts";
import type { VendorTypes } from "./vendor-types.ts";

/** How far named types are written out. A vendor's options object is two or three deep; its whole model is not wanted. */
const MAX_EXPANSION_DEPTH = 3;
const MAX_EXPANSION_LENGTH = 2000;

interface Reading {
  readonly type: TypeRef;
  readonly lossy: boolean;
  readonly unresolved: boolean;
}

/** Each list is by depth. */
const readingsOf = memoize((_: VendorTypes) => memoize((_: ts.Node): Reading[] => []));
const expansionsOf = memoize((_: VendorTypes) => memoize((_: TypeSymbol): (TypeRef | undefined)[] => []));

/** The types from which a type is computed. */
function operandsOf(node: ts.Node): readonly ts.TypeNode[] {
  if (ts.isTemplateLiteralTypeNode(node)) return node.templateSpans.map(({ type }) => type);
  if (ts.isMappedTypeNode(node)) return node.typeParameter.constraint ? [node.typeParameter.constraint] : [];
  return ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword ? [node.type] : [];
}

/** Reads the types in a vendor's declarations, so that what they name is imported. */
export class TypeReader {
  /** Something was named that generated code can't import, and was written out or became `unknown`. */
  lossy = false;
  /** Something was named that no file at hand declares. */
  unresolved = false;

  constructor(
    private readonly vendor: VendorTypes,
    private readonly depth = 0,
  ) {}

  read(node: ts.TypeNode, given: TypeArguments = NO_ARGUMENTS): TypeRef {
    if (given.size > 0) return readType(node, (child) => this.#readName(child, given));
    const byDepth = readingsOf(this.vendor)(node);
    const reading = (byDepth[this.depth] ??= new TypeReader(this.vendor, this.depth).#readAnew(node));
    this.lossy ||= reading.lossy;
    this.unresolved ||= reading.unresolved;
    return reading.type;
  }

  #readAnew(node: ts.TypeNode): Reading {
    const type = readType(node, (child) => this.#readName(child, NO_ARGUMENTS));
    return { type, lossy: this.lossy, unresolved: this.unresolved };
  }

  /** A symbol as a type, with the arguments given. */
  named(symbol: TypeSymbol, args: readonly ts.TypeNode[] | undefined, given: TypeArguments): TypeRef {
    const written = this.#writtenOut(symbol, args, given);
    const name = this.#nameOf(symbol);
    if (!name) {
      this.lossy = true;
      return written ?? UNKNOWN;
    }
    const type = this.#applied(name, args, given, symbol);
    const expanded = written && (written.expanded ?? printType(written));
    return expanded && expanded.length <= MAX_EXPANSION_LENGTH ? { ...type, expanded } : type;
  }

  #readName(node: ts.Node, given: TypeArguments): TypeRef | undefined {
    const { symbols, members } = this.vendor;
    if (ts.isComputedPropertyName(node) && !node.getText().startsWith("[Symbol.")) {
      this.lossy = true;
      return plainType("[key: symbol]");
    }
    // These would not compile on `unknown`, or would give a wrong type.
    if (operandsOf(node).some((each) => this.#isLost(each, given)))
      return ts.isTemplateLiteralTypeNode(node) ? plainType("string") : UNKNOWN;
    if (ts.isIndexedAccessTypeNode(node)) {
      // The wrapper may not have that member.
      if (ts.isThisTypeNode(node.objectType)) {
        this.lossy = true;
        return UNKNOWN;
      }
      const key = /^"([^"\\]*)"$/.exec(printType(this.read(node.indexType, given)))?.[1];
      const member = key === undefined ? undefined : members.ofType(node.objectType, given).members.get(key);
      const [declaration] = member?.nodes ?? [];
      const isPlain =
        declaration &&
        ts.isPropertySignature(declaration) &&
        !declaration.questionToken &&
        this.depth <= MAX_EXPANSION_DEPTH;
      if (isPlain && declaration.type && !ts.isIndexedAccessTypeNode(declaration.type))
        return this.read(declaration.type, member?.given);
      // An index into `unknown` doesn't compile.
      return printType(this.read(node.objectType, given)) === "unknown" ? UNKNOWN : undefined;
    }
    const isQuery = ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf);
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : undefined;
    if (!name && !ts.isImportTypeNode(node)) return undefined;
    const args = (node as ts.NodeWithTypeArguments).typeArguments;
    const found = name ? symbols.resolve(name) : symbols.resolveImportType(node as ts.ImportTypeNode, node);
    // A value of the same name doesn't hide a global type.
    const isValue = found?.every((each) => ts.isVariableDeclaration(each) || ts.isFunctionDeclaration(each));
    const symbol = isValue && !isQuery ? undefined : found;
    const [first] = symbol ?? [];
    if (first && ts.isTypeParameterDeclaration(first)) return this.#parameter(first, given);
    if (symbol && !isQuery) return this.named(symbol, args, given);
    const reachable = symbol ? this.#nameOf(symbol) : name && this.#unresolved(name, isQuery);
    if (reachable && !isQuery && name && !symbol && !args) return this.#withGlobalWrittenOut(reachable, name);
    if (reachable) return isQuery ? composeType`(typeof ${reachable})` : this.#applied(reachable, args, given);
    this.lossy = true;
    this.unresolved ||= !symbol;
    return UNKNOWN;
  }

  /** Whether the type names something that can't be reached, and so reads as `unknown`. */
  #isLost(node: ts.TypeNode, given: TypeArguments): boolean {
    return printType(this.read(node, given)) === "unknown" && this.lossy;
  }

  /** A type in a dependency's global namespace is often a union of literals, which other tools want to see. */
  #withGlobalWrittenOut(type: TypeRef, name: ts.EntityName): TypeRef {
    const [root] = importsOf(type);
    if (!root?.isGlobal) return type;
    const [, ...path] = name.getText().split(".");
    const start = this.vendor.dependencyGlobal(name.getSourceFile().fileName, root.name)?.symbol;
    const symbol = path.reduce((owner, part) => this.vendor.symbols.memberOf(owner, part), start);
    const alias = symbol?.find(ts.isTypeAliasDeclaration)?.type;
    const isLiterals = alias && ts.isUnionTypeNode(alias) && alias.types.every(ts.isLiteralTypeNode);
    return isLiterals ? { ...type, expanded: printType(this.read(alias)) } : type;
  }

  /** A global, or a member of something that has no table of names, such as an enum. */
  #unresolved(name: ts.EntityName, isQuery: boolean): TypeRef | undefined {
    if (ts.isQualifiedName(name)) {
      const owner = this.vendor.symbols.resolve(name.left);
      const left = owner ? this.#nameOf(owner) : this.#unresolved(name.left, true);
      return left && composeType`${left}.${name.right.text}`;
    }
    const isGlobal = isQuery
      ? isGlobalValue(name.text) || name.text === "globalThis"
      : globalTypeArity(name.text) !== undefined;
    if (isGlobal) return plainType(name.text);
    const { fileName } = name.getSourceFile();
    const symbol = this.vendor.globalSymbol(fileName, name.text);
    if (symbol) return this.#nameOf(symbol);
    const imported = this.vendor.symbols.importedFrom(name)
      ? undefined
      : this.vendor.dependencyGlobal(fileName, name.text)?.imported;
    return imported && { members: [[imported]] };
  }

  #parameter(parameter: ts.TypeParameterDeclaration, given: TypeArguments): TypeRef {
    const argument = given.get(parameter);
    if (typeof argument === "object") {
      return "literal" in argument
        ? plainType(JSON.stringify(argument.literal))
        : this.read(argument.node, argument.given);
    }
    const owner = parameter.parent;
    const isOuter =
      ts.isClassLike(owner) ||
      ts.isInterfaceDeclaration(owner) ||
      ts.isTypeAliasDeclaration(owner) ||
      ts.isFunctionDeclaration(owner) ||
      ts.isVariableDeclaration(owner.parent);
    if (argument === "itself" || !isOuter) return plainType(parameter.name.text);
    // A parameter that nobody gave: its default, or else its bound.
    const fallback = parameter.default ?? parameter.constraint;
    return fallback ? this.#bound(parameter, fallback, given) : UNKNOWN;
  }

  /** Only `never` meets a bound that names the parameter itself, or a later one. */
  #bound(parameter: ts.TypeParameterDeclaration, bound: ts.TypeNode, given: TypeArguments): TypeRef {
    const later = typeParametersOf(parameter.parent).filter(({ pos }) => pos >= parameter.pos);
    const words: readonly string[] = bound.getText().match(/[\w$]+/g) ?? [];
    return later.some(({ name }) => words.includes(name.text)) ? plainType("never") : this.read(bound, given);
  }

  #nameOf(symbol: TypeSymbol): TypeRef | undefined {
    const [first] = symbol;
    const name = declaredName(first);
    if (!first || !name) return undefined;
    const statement = ts.isVariableDeclaration(first) ? first.parent.parent : first;
    if (!ts.isModuleBlock(statement.parent)) {
      const imported = this.vendor.importOf(symbol);
      return imported && { members: [[imported]] };
    }
    const namespace = statement.parent.parent;
    if (isGlobalBlock(namespace)) return plainType(name);
    const owner = this.vendor.symbols.resolve((namespace as ts.ModuleDeclaration).name, (namespace as ts.Node).parent);
    const ownerName = owner && this.#nameOf(owner);
    return ownerName && composeType`${ownerName}.${name}`;
  }

  #applied(
    name: TypeRef,
    args: readonly ts.TypeNode[] | undefined,
    given: TypeArguments,
    symbol?: TypeSymbol,
  ): TypeRef {
    if (!args?.length) return name;
    const breaks = (arg: ts.TypeNode, index: number): boolean =>
      !takesUnknown(printType(name), index) && this.#isLost(arg, given);
    if (!symbol && args.some(breaks)) return UNKNOWN;
    const parameters = symbol?.map(typeParametersOf).find(({ length }) => length) ?? [];
    const types = args.map((arg, index) => {
      const type = this.read(arg, given);
      const parameter = parameters[index];
      // A wrapper lacks some of the vendor's members, so its `this` may not meet a bound. Nor does what was lost.
      const isDoubtful = /\bthis\b(?!:)/.test(printType(type)) || (this.lossy && isUnknown(type));
      if (!parameter?.constraint || !isDoubtful) return type;
      this.lossy = true;
      return this.#bound(parameter, parameter.constraint, NO_ARGUMENTS);
    });
    return composeType`${name}<${joinTypes(types, ", ")}>`;
  }

  #writtenOut(symbol: TypeSymbol, args: readonly ts.TypeNode[] | undefined, given: TypeArguments): TypeRef | undefined {
    if (this.depth >= MAX_EXPANSION_DEPTH) return undefined;
    const byDepth = expansionsOf(this.vendor)(symbol);
    if (!args && this.depth in byDepth) return byDepth[this.depth];
    const written = new TypeReader(this.vendor, this.depth + 1).#structureOf(symbol, (owner) =>
      bindArguments(owner, args, given),
    );
    if (!args) byDepth[this.depth] = written;
    return written;
  }

  #structureOf(symbol: TypeSymbol, bind: (owner: ts.Node) => TypeArguments): TypeRef | undefined {
    const alias = symbol.find(ts.isTypeAliasDeclaration);
    if (alias) return this.read(alias.type, bind(alias));
    const values = symbol.find(ts.isEnumDeclaration)?.members.map(({ initializer }) => initializer);
    if (values)
      return unionOf(
        ...values.map((value) => plainType(value && ts.isStringLiteral(value) ? JSON.stringify(value.text) : "number")),
      );
    // An interface beside a class or a constructor is an element or the like, which is known by its name.
    if (!symbol.every(ts.isInterfaceDeclaration)) return undefined;
    const parts = symbol.flatMap((node) => {
      const read = (part: ts.Node): TypeRef => readType(part, (child) => this.#readName(child, bind(node)));
      const bases = (node.heritageClauses?.[0]?.types ?? []).map(({ expression, typeArguments }) => {
        const base = this.vendor.symbols.resolve(expression);
        return base
          ? this.named(base, typeArguments, bind(node))
          : this.#applied(plainType(expression.getText()), typeArguments, bind(node));
      });
      return [...bases, ...(node.members.length ? [objectType(node.members.map(read))] : [])];
    });
    return parts.length ? joinTypes(parts.map(operand), " & ") : plainType("object");
  }
}
