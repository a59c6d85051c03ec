import ts from "typescript";
import { propertyKey } from "../model/names.ts";
import { UNKNOWN, composeType, type TypeRef } from "../model/type-ref.ts";
import { globalTypeArity } from "../platform/dom.ts";
import { parseDoc, tagOf, tagsOf, type Doc } from "../syntax/comments.ts";
import { memoize } from "../syntax/memoize.ts";
import { readClosureType } from "./closure.ts";
import { NO_ARGUMENTS } from "./declared-members.ts";
import { typeParametersOf, type TypeSymbol } from "./symbols.ts";
import { TypeReader } from "./type-reader.ts";
import { joinTypes, objectType } from "./type-syntax.ts";
import type { VendorTypes } from "./vendor-types.ts";

/** `name`, `[name]` or `[name=default]` at the start of a tag's text, and the prose after it. */
export function namedTag(text: string): { name: string; optional: boolean; default?: string; description: string } {
  const [whole = "", bracketed, given, bare] =
    /^\[([^\s\]=]+)(?:=(.*?))?\](?=\s|$)|^(?!-(?:\s|$))(\S+)/.exec(text) ?? [];
  const description = text.slice(whole.length).replace(/^\s*[-–—:]?\s*/, "");
  return {
    name: bracketed ?? bare?.replace(/[:,]$/, "") ?? "",
    optional: Boolean(bracketed),
    default: given,
    description,
  };
}

const typedefsIn = memoize((tree: ts.SourceFile): ReadonlyMap<string, Doc> => {
  const docs = tree.text.includes("@typedef")
    ? [...tree.text.matchAll(/\/\*\*([^]*?)\*\/\s*(?:(?:let|var|const)\s+)?([\w$.]*)/g)]
    : [];
  return new Map(
    docs.flatMap(([, body = "", next = ""]) => {
      const doc = parseDoc(body);
      const tag = tagOf(doc, "typedef");
      // JSDoc names the type in the tag; Closure names it by the variable that follows.
      return tag ? [[namedTag(tag.text).name || next, doc] as const] : [];
    }),
  );
});

/** Reads a type from a comment. Its names are looked up in the file's typedefs and in the declarations beside it. */
export function commentType(
  vendor: VendorTypes,
  text: string | undefined,
  at: ts.Node | undefined,
  open: readonly string[] = [],
): TypeRef {
  if (text === undefined) return UNKNOWN;
  return readClosureType(text, (name, args) => {
    if (!at) return undefined;
    const tree = at.getSourceFile();
    const key = name.getText();
    const typedef = typedefsIn(tree).get(key);
    if (typedef)
      return open.includes(key)
        ? UNKNOWN
        : typedefType(typedef, (inner) => commentType(vendor, inner, at, [...open, key]));
    const declarations = vendor.treeBeside(tree.fileName);
    const symbol = ts.isImportTypeNode(name)
      ? vendor.symbols.resolveImportType(name, at)
      : ((declarations && vendor.symbols.resolve(name, declarations)) ?? exportedByPackage(vendor, key, tree));
    const declaration = symbol?.find(
      (node) => !ts.isVariableDeclaration(node) && !ts.isFunctionDeclaration(node) && !ts.isModuleDeclaration(node),
    );
    if (!symbol || !declaration) return undefined;
    const parameters = typeParametersOf(declaration);
    const type = new TypeReader(vendor).named(symbol, undefined, NO_ARGUMENTS);
    const isImported = typeof type.members[0]?.[0] === "object" && type.members[0].length === 1;
    if (
      isImported &&
      args.length &&
      args.length === parameters.length &&
      !parameters.some(({ constraint }) => constraint)
    ) {
      return composeType`${type}<${joinTypes(args, ", ")}>`;
    }
    return isImported && parameters.some((parameter) => !parameter.default) ? UNKNOWN : type;
  });
}

/** A comment or a manifest may name a type that only the package's main declarations have. */
function exportedByPackage(vendor: VendorTypes, name: string, from: ts.SourceFile): TypeSymbol | undefined {
  const main = globalTypeArity(name) ? undefined : vendor.treeOf(vendor.workspace.packages.of(from.fileName));
  return main && vendor.symbols.exportOf(main, name);
}

function typedefType(doc: Doc, read: (text: string | undefined) => TypeRef): TypeRef {
  const members = tagsOf(doc, "property", "prop").map(({ type, text }) => {
    const { name, optional } = namedTag(text);
    return composeType`${propertyKey(name)}${optional ? "?" : ""}: ${read(type)}`;
  });
  return members.length ? objectType(members) : read(tagOf(doc, "typedef")?.type);
}
