import ts from "typescript";
import { isUnknown, type TypeRef } from "../../model/type-ref.ts";
import { docOf, tagOf, tagsOf } from "../../syntax/comments.ts";
import { commentType, namedTag } from "../../types/comment-types.ts";
import type { Context } from "../context.ts";
import type { Evidence } from "../evidence/evidence.ts";
import type { MemberEvidence } from "../evidence/member-evidence.ts";
import type { Listed } from "../evidence/vendor-manifest.ts";
import type { Typing } from "./declared-typing.ts";

/** From an entry of the vendor's `custom-elements.json`. */
export function listedTyping(
  { vendor }: Context,
  { layer }: MemberEvidence,
  listed: Listed | undefined,
): Typing | undefined {
  const read = (text: string | undefined): TypeRef => commentType(vendor, text, (layer?.type ?? layer?.members)?.node);
  const named = read(listed?.type);
  const type = isUnknown(named) ? read(listed?.expandedType) : named;
  return isUnknown(type) ? undefined : { type, source: listed?.source };
}

/** From the comment on the member itself. */
export function commentedTyping(
  { vendor, workspace }: Context,
  { name, nodes, property }: MemberEvidence,
): Typing | undefined {
  // A layer that declares the property again with its own `type` has the last word over an earlier layer's comment.
  const ownPlace = property?.type && property.node ? nodes.indexOf(property.node) : -1;
  const places = nodes.filter((each, index) => ownPlace < 0 || index <= ownPlace || isSameClass(each, property?.node));
  for (const node of places) {
    const doc = docOf(node);
    const tag = tagOf(doc, "type") ?? tagOf(doc, "return", "returns") ?? tagOf(doc, "param");
    // Several `@property` tags list the fields of its value instead.
    const named = tagsOf(doc, "prop", "property").filter(({ text }) => ["", name].includes(namedTag(text).name));
    const own = tag ?? named[0];
    const type = commentType(vendor, own?.type, node);
    if (!isUnknown(type)) return { type, source: workspace.sourceOf(node) };
  }
  return undefined;
}

/** From a tag such as `@prop {"a" | "b"} name` in the comment on the whole element. */
export function overviewTyping(
  { vendor }: Context,
  { overviews }: Evidence,
  tags: readonly string[],
  name: string,
): Typing | undefined {
  for (const { doc, node, source } of overviews.toReversed()) {
    const tag = tagsOf(doc, ...tags).find(({ type, text }) => type && namedTag(text).name === name);
    const type = commentType(vendor, tag?.type, node);
    if (!isUnknown(type)) return { type, source };
  }
  return undefined;
}

function isSameClass(a: ts.Node, b: ts.Node | undefined): boolean {
  const owner = ts.findAncestor(a, ts.isClassLike);
  return owner !== undefined && owner === ts.findAncestor(b, ts.isClassLike);
}
