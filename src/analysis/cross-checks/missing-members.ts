import path from "node:path";
import ts from "typescript";
import { gapWarning, type Diagnostic, type Place } from "../../diagnostics/diagnostic.ts";
import { listed } from "../../diagnostics/listed.ts";
import { isLifecycleCallback } from "../../dialects/class-layers.ts";
import { Obj } from "../../evaluator/values.ts";
import type { ElementApi } from "../../model/library.ts";
import { domMembers } from "../../platform/dom.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { hasModifier, placeOf } from "../../syntax/syntax.ts";
import type { DeclaredMember } from "../../types/declared-members.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../definitions/discover.ts";
import type { Evidence } from "../evidence/evidence.ts";

const MOST_NAMED = 12;
const INTERNAL_NAME = /^[_#$[]|_$/;

function isPublic(node: ts.Node): boolean {
  const isHidden = [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword].some((kind) =>
    hasModifier(node, kind),
  );
  return !isHidden && !tagOf(docOf(node), "private", "protected", "internal", "ignore", "hidden");
}

/** Whether the reading saw the member, even if it then left it out of the wrapper. */
function readingHas(element: ElementApi, { element: type }: Definition, evidence: Evidence): (name: string) => boolean {
  const { layers, instance, reading, domType } = evidence;
  const members = [
    ...element.properties,
    ...element.methods,
    ...layers.flatMap((layer) => [...layer.properties, ...instance.fieldsOf(layer.type)]),
  ];
  const names = new Set(members.map(({ name }) => name));
  const prototype = type.own("prototype");
  return (name) =>
    names.has(name) ||
    INTERNAL_NAME.test(name) ||
    isLifecycleCallback(name) ||
    reading.isPlumbing(name) ||
    domMembers(domType).has(name) ||
    layers.some((layer) => layer.members.find(name)) ||
    (prototype instanceof Obj && prototype.find(name) !== undefined);
}

/** Warns of the public members that the package's typings or manifest give an element, and that its wrapper lacks. */
export function missingMemberWarnings(
  { workspace }: Context,
  definition: Definition,
  element: ElementApi,
  evidence: Evidence,
): Diagnostic[] {
  const has = readingHas(element, definition, evidence);
  const declared = evidence.declarations[0]?.members ?? new Map<string, DeclaredMember>();
  const { owner } = definition.registration.module;
  // Typings say `extends HTMLVideoElement` of an element that has only the members that it can support.
  const imitates = element.methods.some(({ name }) => declared.get(name)?.isNative);
  const isOwn = (node: ts.Node): boolean => workspace.packages.of(node.getSourceFile().fileName) === owner;
  const inTypings = [...declared].filter(
    ([name, { nodes, isNative }]) =>
      !has(name) && !(isNative && imitates) && nodes.every(isPublic) && nodes.some(isOwn),
  );
  const inManifest = (evidence.listed?.members ?? []).filter(
    ({ name, privacy = "public" }) => privacy === "public" && !has(name) && !declared.has(name),
  );
  const { tag, component } = element;
  const warnOf = (names: readonly string[], source: string, place: Place): Diagnostic =>
    gapWarning(
      { component, tag, ...(names.length === 1 && { member: names[0] }) },
      place,
      `The ${source} <${tag}> ${listed(
        names.map((name) => `\`${name}\``),
        MOST_NAMED,
      )}, which its code was not seen to define, so the wrapper lacks ${names.length > 1 ? "them" : "it"}.`,
      "You can add a member under `overrides`.",
    );
  const [firstNode] = inTypings[0]?.[1].nodes ?? [];
  const source = inManifest[0]?.source;
  const folder = workspace.packages.of(evidence.file).folder;
  return [
    ...(firstNode
      ? [
          warnOf(
            inTypings.map(([name]) => name),
            "typings give",
            placeOf(firstNode),
          ),
        ]
      : []),
    ...(source
      ? [
          warnOf(
            inManifest.map(({ name }) => name),
            "manifest gives",
            { file: path.join(folder, source.file), line: source.line },
          ),
        ]
      : []),
  ];
}

const BUILDS_MEMBERS =
  /\battributeChangedCallback\b|\bnew Proxy\b|\bdefinePropert(y|ies)\(\s*this\b|\bassign\(\s*this\s*,/;

/** Why an element might have members although none was found; `undefined` if its class plainly has none. */
function doubtAbout({ workspace }: Context, { registration }: Definition, evidence: Evidence): string | undefined {
  const { layers, reading } = evidence;
  if (reading.framework !== "plain") return undefined;
  const nodes = layers.flatMap(({ type, members }) => (type ?? members).node ?? []);
  if (layers.some(({ members }) => members.gap || members.slots.has("attributeChangedCallback")))
    return "its class takes attributes or members that are not known";
  if (nodes.some((node) => BUILDS_MEMBERS.test(node.getText()))) return "its class adds members while it runs";
  const makers = nodes.map((node) => workspace.packages.of(node.getSourceFile().fileName));
  const [maker] = makers;
  const isMadeElsewhere = maker && !makers.includes(registration.module.owner) && nodes.some(isInFunction);
  return isMadeElsewhere ? `its class is made by "${maker.info.name}"` : undefined;
}

function isInFunction(node: ts.Node): boolean {
  return ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) && each.parameters.length > 0) !== undefined;
}

export function emptyApiWarning(
  context: Context,
  definition: Definition,
  { tag, component, properties, methods, attributes }: ElementApi,
  evidence: Evidence,
): Diagnostic[] {
  const doubt =
    properties.length + methods.length + attributes.length === 0 && doubtAbout(context, definition, evidence);
  if (!doubt) return [];
  const { site, module } = definition.registration;
  const message = `No property, method or attribute of <${tag}> was found, but ${doubt}, so its wrapper may be incomplete.`;
  return [gapWarning({ component, tag }, site ? placeOf(site) : { file: module.file, line: 1 }, message)];
}
