import ts from "typescript";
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

  private constructor(private readonly type: DeclaredType) {
    this.#byKey = new Map([...type.members].map(([name, member]) => [keyOf(name), member]));
  }

  /** From `JSX.IntrinsicElements`, or its counterpart for Vue, Svelte or Solid. */
  static ofTag(vendor: VendorTypes, near: string, tag: string): PropTypings | undefined {
    for (const tree of vendor.jsxTags.treesWith(near, tag)) {
      for (const entry of entriesFor(tree, tag)) {
        const type = mapMembers(vendor.members.ofType(entry, NO_ARGUMENTS), (member) =>
          member.isNative ? undefined : member,
        );
        if (type.members.size) return new PropTypings(type);
      }
    }
    return undefined;
  }

  /** The one type called `…Props` that has nearly all of the properties. */
  static withProperties(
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
      const covered = names.filter((each) => typings?.of(each));
      return typings && covered.length >= LEAST_COVERAGE * names.length ? [typings] : [];
    });
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  of(property: string): DeclaredMember | undefined {
    return this.type.members.get(property) ?? this.#byKey.get(keyOf(property));
  }
}

/** Tools list the tags in `IntrinsicElements` itself, or in a type of their own that it extends. */
function entriesFor(tree: ts.SourceFile, tag: string): ts.TypeNode[] {
  const entries: ts.TypeNode[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertySignature(node)) {
      if (node.type && literalName(node.name) === tag) entries.push(node.type);
    } else if (ts.isInterfaceDeclaration(node) ? !node.name.text.endsWith("Map") : !ts.isClassLike(node))
      ts.forEachChild(node, visit);
  };
  visit(tree);
  return entries;
}
