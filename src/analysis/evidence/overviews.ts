import ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import { docOf, parseDoc, type Doc } from "../../syntax/comments.ts";
import type { HtmlContainer } from "../../syntax/html.ts";
import type { Registration } from "../../modules/module.ts";
import type { DeclaredType } from "../../types/declared-members.ts";
import type { Context } from "../context.ts";
import type { Overview } from "./evidence.ts";

const isEmpty = (doc: Doc): boolean => !doc.description && doc.tags.length === 0;

export function overviewAt({ workspace }: Context, node: ts.Node | undefined, layer?: Layer): Overview[] {
  // The object of `Polymer({…})` has its comment before the call.
  const commented = node && ts.isObjectLiteralExpression(node) && ts.isCallExpression(node.parent) ? node.parent : node;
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
): { container: HtmlContainer; file: string } | undefined {
  const documents = [module, ...module.imports.map(({ file }) => (file ? graph.loaded(file) : undefined))].flatMap(
    (each) => each?.document ?? [],
  );
  for (const { containers, file } of documents) {
    const named = containers.find(({ attributes }) => (attributes.id ?? attributes.name) === tag);
    if (named) return { container: named, file };
  }
  return container && { container, file: module.file };
}

/** Polymer's HTML elements are described in a comment before their container, or before their script. */
export function htmlOverview(context: Context, tag: string, registration: Registration): Overview[] {
  const { document } = registration.module;
  if (!document) return [];
  const { container, file = document.file } = containerOf(context, tag, registration) ?? {};
  const isAlone = registration.module.registrations.length === 1;
  const beforeScript = document.steps.find(({ name, text }) => name === "script" && text.includes(tag))?.comment;
  const longest = isAlone ? document.comments.toSorted((a, b) => b.length - a.length)[0] : undefined;
  const comment = container?.comment ?? (container ? undefined : beforeScript) ?? longest;
  return comment ? [{ doc: parseDoc(comment), source: context.workspace.sourceAt(file, container?.line ?? 1) }] : [];
}
