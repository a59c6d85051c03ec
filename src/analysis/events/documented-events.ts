import type ts from "typescript";
import { propertyKey } from "../../model/names.ts";
import { UNKNOWN, composeType, isUnknown, printType, type TypeRef } from "../../model/type-ref.ts";
import { docsWithin, eventDocsBefore, splitType, tagsOf, type Doc, type DocTag } from "../../syntax/comments.ts";
import { memoize } from "../../syntax/memoize.ts";
import { commentType, namedTag } from "../../types/comment-types.ts";
import { objectType } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { Overview, Evidence } from "../evidence/evidence.ts";
import { commentedNode, type EventComment } from "../evidence/overviews.ts";

export interface DocumentedEvent extends Omit<Overview, "doc"> {
  readonly name: string;
  readonly description?: string;
  readonly type: TypeRef;
}

interface Comment extends Overview {
  readonly mayBeAboutEvent: boolean;
}

const EVENT_TAGS = ["event", "fires", "emits"];
const DETAIL = /^((event|e)\.)?detail(\.|$)/;

const eventDocsIn = memoize((node: ts.Node) => docsWithin(node, /@(event|fires|emits)\b/));

/** Comments and manifests give either the event's type or its detail's. */
export function asEventType(type: TypeRef, written: string | undefined): TypeRef {
  const isEvent = /^[\w.!]*Event\w*\b(?<!Details?)/.test(written?.trim() ?? "");
  return isEvent || isUnknown(type) ? type : composeType`CustomEvent<${type}>`;
}

/** The `@event` and `@fires` comments of an element: in its overviews, and anywhere among its members. */
export function documentedEvents({ vendor, workspace }: Context, evidence: Evidence): DocumentedEvent[] {
  const scattered = evidence.layers.flatMap((layer): Comment[] => {
    const { node } = layer.type ?? layer.members;
    if (!node) return [];
    const file = node.getSourceFile().fileName;
    const before = eventDocsBefore(commentedNode(node)).map((doc) => ({ doc, source: workspace.sourceOf(node) }));
    const within = eventDocsIn(node).map(({ doc, line }) => ({ doc, source: workspace.sourceAt(file, line) }));
    return [...before, ...within].map((each) => ({ ...each, node, layer, mayBeAboutEvent: true }));
  });
  const overviews = evidence.overviews.map(({ eventDoc, ...overview }: Partial<EventComment> & Overview): Comment => {
    return { ...overview, doc: eventDoc ?? overview.doc, mayBeAboutEvent: eventDoc !== undefined };
  });
  return [...overviews, ...scattered].flatMap(({ doc, mayBeAboutEvent, ...where }) => {
    const tags = tagsOf(doc, ...EVENT_TAGS);
    // A comment of its own describes the event as a whole, and its `@param`s are the detail.
    const isAboutEvent = mayBeAboutEvent && tags.length === 1 && tags[0]?.name === "event";
    return tags.flatMap((tag) => {
      const { name, description } = namedTag(tag.text);
      const after = splitType(description);
      const written = tag.type ?? after.type;
      const read = (text: string | undefined): TypeRef => commentType(vendor, text, where.node);
      const type = written
        ? asEventType(read(written), written)
        : detailOf(isAboutEvent ? tagsOf(doc, "param", "property", "type") : detailTags(doc, tag), read);
      const prose = (isAboutEvent && doc.description) || after.text.replace(/^[-–]\s*/, "");
      const bare = name.replace(/^.*#(event:)?|^["'`]|["'`.]$/g, "");
      return bare ? { ...where, name: bare, type, description: prose || undefined } : [];
    });
  });
}

/** In a comment about something else, only the `detail.x` tags between this event and the next are its own. */
function detailTags({ tags }: Doc, event: DocTag): DocTag[] {
  const after = tags.slice(tags.indexOf(event) + 1);
  const end = after.findIndex(({ name }) => EVENT_TAGS.includes(name));
  const own = after.slice(0, end < 0 ? undefined : end);
  return own.filter(({ name, text }) => /^(param|property)$/.test(name) && DETAIL.test(namedTag(text).name));
}

interface Part {
  readonly path: readonly string[];
  readonly type: TypeRef;
  readonly optional: boolean;
}

/** `detail.a.b` makes `a` an object. */
function objectOf(parts: readonly Part[]): TypeRef {
  const keys = [...new Set(parts.map(({ path: [key = ""] }) => key))];
  return objectType(
    keys.map((key) => {
      const own = parts.filter(({ path }) => path[0] === key);
      const whole = own.findLast(({ path }) => path.length === 1);
      const inner = own.flatMap((part) => (part.path.length > 1 ? { ...part, path: part.path.slice(1) } : []));
      const type = inner.length ? objectOf(inner) : (whole?.type ?? UNKNOWN);
      return composeType`${propertyKey(key)}${whole?.optional ? "?" : ""}: ${type}`;
    }),
  );
}

function detailOf(tags: readonly DocTag[], read: (text: string | undefined) => TypeRef): TypeRef {
  const named = tags.map((tag) => {
    const { name, optional } = namedTag(tag.text);
    return { type: read(tag.type), optional, name: name.replace(DETAIL, "").replace(/^(event|e)$/, "") };
  });
  const parts = named
    .filter(({ name }) => /^[\w$]+(\.[\w$]+)*$/.test(name))
    .map((part) => ({ ...part, path: part.name.split(".") }));
  const whole = named.findLast(({ name }) => name === "")?.type;
  // A lone `@param {{ a: number }} data` gives the whole detail under some other name.
  const only =
    parts.length === 1 && !tags.some(({ text }) => /^\[?(\w+\.)?detail\./.test(text)) ? parts[0]?.type : undefined;
  const given = [whole, only].find((type) => type && printType(type).startsWith("{"));
  const detail = given ?? (parts.length ? objectOf(parts) : whole);
  return detail && !isUnknown(detail) ? asEventType(detail, printType(detail)) : UNKNOWN;
}
