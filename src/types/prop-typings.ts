import ts from "typescript";
import { pascalCase } from "../model/names.ts";
import { memoize } from "../syntax/memoize.ts";
import { literalName } from "../syntax/syntax.ts";
import { NO_ARGUMENTS, mapMembers, type DeclaredMember, type DeclaredType } from "./declared-type.ts";
import type { VendorTypes } from "./vendor-types.ts";

/** Above this many, only the props types that are named after the element are tried. */
const FEW_CANDIDATES = 12;
const LEAST_PROPERTIES = 3;
const LEAST_COVERAGE = 0.8;

const PROPS_SUFFIX = /(Props|Properties)$/;

/** `max-width`, `maxWidth` and `maxwidth` are one prop. */
const keyOf = (name: string): string => name.replaceAll("-", "").toLowerCase();

/** What a vendor lets a template pass to an element: its JSX typings, or the props of the component inside it. */
export class PropTypings {
  readonly #byKey: ReadonlyMap<string, DeclaredMember>;

  private constructor(readonly type: DeclaredType) {
    this.#byKey = new Map([...type.members].map(([name, member]) => [keyOf(name), member]));
  }

  /** `names` are the element's properties, and `declared` is what the vendor declares of the element itself. */
  static of(
    vendor: VendorTypes,
    near: string,
    tag: string,
    names: readonly string[],
    declared: DeclaredType | undefined,
  ): PropTypings | undefined {
    const fitting = (nodes: readonly (ts.TypeNode | undefined)[]): PropTypings | undefined =>
      nodes
        .flatMap((node) => (node ? new PropTypings(vendor.members.ofType(node, NO_ARGUMENTS)) : []))
        .find((each) => each.#fits(names));
    return (
      PropTypings.#ofTag(vendor, near, tag) ??
      fitting([argumentOfConstant(vendor, near, tag), constructorOptions(declared)]) ??
      PropTypings.#namedAsProps(vendor, near, tag, names)
    );
  }

  /** From `JSX.IntrinsicElements`, or its counterpart for Vue, Svelte or Solid. */
  static #ofTag(vendor: VendorTypes, near: string, tag: string): PropTypings | undefined {
    for (const tree of vendor.jsxTags.treesWith(near, tag)) {
      for (const entry of entriesByTag(tree).get(tag) ?? []) {
        const type = mapMembers(vendor.members.ofType(entry, NO_ARGUMENTS), (member) =>
          member.isNative ? undefined : member,
        );
        if (type.members.size) return new PropTypings(type);
      }
    }
    return undefined;
  }

  /** The one type called `…Props` that has nearly all of the properties. */
  static #namedAsProps(
    vendor: VendorTypes,
    near: string,
    tag: string,
    names: readonly string[],
  ): PropTypings | undefined {
    const all = vendor.typeNames.words(near).filter((name) => PROPS_SUFFIX.test(name));
    const tagKeys = [tag, tag.slice(tag.indexOf("-"))].map(keyOf);
    const namesakes = all.filter((name) => tagKeys.includes(keyOf(name.replace(PROPS_SUFFIX, ""))));
    const isTelling = all.length <= FEW_CANDIDATES && names.length >= LEAST_PROPERTIES;
    const fitting = (namesakes.length || !isTelling ? namesakes : all).flatMap((name) => {
      const [symbol] = vendor.symbolsNamed(near, name);
      const typings = symbol && new PropTypings(vendor.members.ofSymbol(symbol));
      return typings && typings.#fits(names) ? [typings] : [];
    });
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  of(property: string): DeclaredMember | undefined {
    return this.type.members.get(property) ?? this.#byKey.get(keyOf(property));
  }

  #fits(names: readonly string[]): boolean {
    return names.filter((name) => this.of(name)).length >= LEAST_COVERAGE * names.length;
  }
}

/** The `Props` of `declare const XDial: Component<Props>`, which holds even where `Component` isn't installed. */
function argumentOfConstant(vendor: VendorTypes, near: string, tag: string): ts.TypeNode | undefined {
  const main = vendor.treeOf(vendor.workspace.packages.of(near));
  const { type } = (main && vendor.symbols.declaredIn(main, pascalCase(tag))?.find(ts.isVariableDeclaration)) ?? {};
  return (type as ts.NodeWithTypeArguments | undefined)?.typeArguments?.[0];
}

function constructorOptions(declared: DeclaredType | undefined): ts.TypeNode | undefined {
  return declared?.parts.findLast(ts.isClassLike)?.members.find(ts.isConstructorDeclaration)?.parameters[0]?.type;
}

/** Tools list the tags in `IntrinsicElements` itself, or in a type of their own that it extends. */
const entriesByTag = memoize((tree: ts.SourceFile): ReadonlyMap<string | undefined, readonly ts.TypeNode[]> => {
  const entries = new Map<string | undefined, ts.TypeNode[]>();
  const visit = (node: ts.Node): void => {
    if (ts.isPropertySignature(node)) {
      const name = literalName(node.name);
      if (!entries.has(name)) entries.set(name, []);
      if (node.type) entries.get(name)!.push(node.type);
    } else if (ts.isInterfaceDeclaration(node) ? !node.name.text.endsWith("Map") : !ts.isClassLike(node))
      ts.forEachChild(node, visit);
  };
  visit(tree);
  return entries;
});
