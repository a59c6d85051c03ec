import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { NO_DOC, describesEvent, docOf, parseHtmlComment, tagsOf, type Doc } from "../../syntax/comments.ts";
import type { HtmlContainer, HtmlDocument } from "../../syntax/html.ts";
import { memoize } from "../../syntax/memoize.ts";
import type { Registration } from "../../modules/module.ts";
import type { DeclaredType } from "../../types/declared-members.ts";
import type { Context } from "../context.ts";
import type { Overview } from "./evidence.ts";

/** A comment about one of an element's events. Its `doc` is empty, as it says nothing of the element itself. */
export interface EventComment extends Overview {
  readonly eventDoc: Doc;
}

const isEmpty = (doc: Doc): boolean => !doc.description && doc.tags.length === 0;

/** The object of `Polymer({…})` has its comment before the call. */
export const commentedNode = (node: ts.Node): ts.Node =>
  ts.isObjectLiteralExpression(node) && ts.isCallExpression(node.parent) ? node.parent : node;

export function overviewAt({ workspace }: Context, node: ts.Node | undefined, layer?: Layer): Overview[] {
  const commented = node && commentedNode(node);
  const doc = docOf(commented);
  return commented && !isEmpty(doc) ? [{ doc, node: commented, layer, source: workspace.sourceOf(commented) }] : [];
}

/** The comments on the layers' classes and objects and on their declarations, lowest precedence first. */
export function layerOverviews(
  context: Context,
  layers: readonly Layer[],
  declared: DeclaredType | undefined,
): Overview[] {
  const inCode = layers.flatMap((layer) => {
    const { node, naming } = layer.type ?? layer.members;
    const nodes = new Set([layer.trait?.naming?.node ?? layer.trait?.node, naming?.node, node]);
    return [...nodes].flatMap((each) => overviewAt(context, each, layer));
  });
  const all = [...inCode, ...(declared?.parts ?? []).flatMap((node) => overviewAt(context, node))];
  return all.filter((overview, index) => all.findIndex(({ doc }) => doc === overview.doc) === index);
}

/** The `<dom-module>` or `<polymer-element>` of an element, in the file that defines it or in one that it imports. */
export function containerOf(
  { graph }: Context,
  tag: string,
  { module, container }: Registration,
): { container: HtmlContainer; file: string; document?: HtmlDocument } | undefined {
  const documents = [module, ...module.imports.map(({ file }) => (file ? graph.loaded(file) : undefined))].flatMap(
    (each) => each?.document ?? [],
  );
  for (const document of documents) {
    const named = document.containers.find(({ attributes }) => (attributes.id ?? attributes.name) === tag);
    if (named) return { container: named, file: document.file, document };
  }
  return container && { container, file: module.file };
}

interface HtmlDoc {
  readonly doc: Doc;
  /** The whole HTML comment that it is in. */
  readonly comment: string;
  readonly isEvent: boolean;
  /** The tags that its `@element` or `@class` names. */
  readonly subjects: readonly string[];
}

const docsOf = memoize(({ comments }: HtmlDocument): HtmlDoc[] => {
  const all = comments.flatMap((comment) => parseHtmlComment(comment).map((doc) => ({ doc, comment })));
  return all.map(({ doc, comment }) => ({
    doc,
    comment,
    isEvent: describesEvent(doc, all.length === 1),
    subjects: tagsOf(doc, "element", "class").map(({ text }) => text.split(/\s/)[0] ?? ""),
  }));
});

/**
 * Polymer's HTML elements are described in a comment before their container, or before their script. Polymer 0.5 adds
 * a comment for each event after that one.
 */
export function htmlOverview(context: Context, tag: string, registration: Registration): (Overview | EventComment)[] {
  const { document: own, registrations } = registration.module;
  if (!own) return [];
  const { container, document = own } = containerOf(context, tag, registration) ?? {};
  const isAlone = registrations.length === 1;
  const adjacent = container
    ? container.comment
    : own.steps.find(({ name, text }) => name === "script" && text.includes(tag))?.comment;
  const docs = docsOf(document);
  const prose = docs.filter(({ isEvent, subjects }) => !isEvent && (isAlone || subjects.length === 0));
  const end = docs.findLastIndex(({ comment }) => comment === adjacent);
  const nearest = docs.slice(0, end + 1).findLast(({ isEvent }) => !isEvent);
  const main =
    docs.find(({ subjects }) => subjects.includes(tag)) ??
    prose.find((each) => each === nearest) ??
    (isAlone ? docsOf(own) : [])
      .filter(({ isEvent }) => !isEvent)
      .toSorted((a, b) => b.comment.length - a.comment.length)[0];
  const start = main ? docs.indexOf(main) : nearest ? docs.indexOf(nearest) : -1;
  const next = docs.findIndex(({ isEvent }, index) => index > start && !isEvent);
  const run = main ? docs.slice(start + 1, next < 0 ? undefined : next) : docs.slice(start + 1, end + 1);
  const source = context.workspace.sourceAt(document.file, container?.line ?? 1);
  const events = (isAlone && document === own ? docs : run).filter(({ isEvent }) => isEvent);
  return [
    ...(main ? [{ doc: main.doc, source }] : []),
    ...events.map(({ doc }) => ({ doc: NO_DOC, eventDoc: doc, source })),
  ];
}
