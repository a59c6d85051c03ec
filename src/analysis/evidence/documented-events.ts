import type ts from "typescript";
import { propertyKey } from "../../model/names.ts";
import { UNKNOWN, composeType, isUnknown, printType, type TypeRef } from "../../model/type-ref.ts";
import { docsWithin, splitType, tagsOf, type DocTag } from "../../syntax/comments.ts";
import { memoize } from "../../syntax/memoize.ts";
import { commentType, namedTag } from "../../types/comment-types.ts";
import { objectType } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { Overview, Evidence } from "./evidence.ts";

export interface DocumentedEvent extends Omit<Overview, "doc"> {
  readonly name: string;
  readonly description?: string;
  readonly type: TypeRef;
}

const EVENT_TAGS = ["event", "fires", "emits"];

const eventDocsIn = memoize((node: ts.Node) => docsWithin(node, /@(event|fires|emits)\b/));

/** Comments and manifests give either the event's type or its detail's. */
export function asEventType(type: TypeRef, written: string | undefined): TypeRef {
  const isEvent = /^[\w.!]*Event\w*\b(?<!Details?)/.test(written?.trim() ?? "");
  return isEvent || isUnknown(type) ? type : composeType`CustomEvent<${type}>`;
}

/** The `@event` and `@fires` comments of an element: in its overviews, and anywhere among its members. */
export function documentedEvents({ vendor, workspace }: Context, evidence: Evidence): DocumentedEvent[] {
  const scattered = evidence.layers.flatMap((layer): Overview[] => {
    const { node } = layer.type ?? layer.members;
    const file = node?.getSourceFile().fileName ?? "";
    return (node ? eventDocsIn(node) : []).map(({ doc, line }) => ({
      doc,
      node,
      layer,
      source: workspace.sourceAt(file, line),
    }));
  });
  return [...evidence.overviews, ...scattered].flatMap(({ doc, ...where }, index) => {
    const tags = tagsOf(doc, ...EVENT_TAGS);
    // A comment of its own describes the event as a whole, and its `@param`s are the detail.
    const isAboutEvent = index >= evidence.overviews.length && tags.length === 1 && tags[0]?.name === "event";
    return tags.flatMap((tag) => {
      const { name, description } = namedTag(tag.text);
      const after = splitType(description);
      const written = tag.type ?? after.type;
      const read = (text: string | undefined): TypeRef => commentType(vendor, text, where.node);
      const type = written
        ? asEventType(read(written), written)
        : isAboutEvent
          ? detailOf(tagsOf(doc, "param", "property", "type"), read)
          : UNKNOWN;
      const prose = (isAboutEvent && doc.description) || after.text.replace(/^[-–]\s*/, "");
      const bare = name.replace(/^.*#(event:)?|^["'`]|["'`.]$/g, "");
      return bare ? { ...where, name: bare, type, description: prose || undefined } : [];
    });
  });
}

function detailOf(tags: readonly DocTag[], read: (text: string | undefined) => TypeRef): TypeRef {
  const named = tags.map((tag) => ({
    type: read(tag.type),
    name: namedTag(tag.text).name.replace(/^(event\.)?detail\.?|^event$/, ""),
  }));
  const members = new Map(named.filter(({ name }) => /^[\w$]+$/.test(name)).map(({ name, type }) => [name, type]));
  const whole = named.find(({ name }) => name === "")?.type;
  // A lone `@param {{ a: number }} data` gives the whole detail under some other name.
  const [only] = members.size === 1 ? members.values() : [];
  const given = [whole, only].find((type) => type && printType(type).startsWith("{"));
  const detail =
    given ??
    (members.size ? objectType([...members].map(([name, type]) => composeType`${propertyKey(name)}: ${type}`)) : whole);
  return detail && !isUnknown(detail) ? asEventType(detail, printType(detail)) : UNKNOWN;
}
