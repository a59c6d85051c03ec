import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributeOf, childrenOf, type Template } from "../app-uses/read-template.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Mistake } from "./finding.ts";
import type { HostMembers } from "./host-members.ts";
import { isPlatformProperty } from "./platform-names.ts";
import { question } from "./remedies.ts";

/** The names that a template adds to its component's. `undefined` where an element stamps it with names of its own. */
type Scope = readonly string[] | undefined;

const NAME = String.raw`[a-zA-Z_$][\w.:$*-]*`;
const ARGUMENT = String.raw`(?:${NAME}|[-+]?[\d.]+(?:e[-+]?\d+)?|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")`;
/** Polymer leaves anything else between brackets as text. */
const BINDING = new RegExp(
  String.raw`(?:\[\[|\{\{)\s*(?:!\s*)?${NAME}\s*(?:\(\s*(?:${ARGUMENT}\s*(?:,\s*${ARGUMENT}\s*)*)?\)\s*)?(?:\]\]|\}\})`,
  "g",
);
/** Strings and numbers are matched only to be passed over. The group is a path's first name. */
const PATH_ROOT = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\d[\w.+-]*|([a-zA-Z_$][\w$]*)[\w.:$*-]*/g;

/** The bindings and handlers in a component's template that name nothing on its class. */
export function unknownMembers(template: Template, tag: string, host: HostMembers): Mistake[] {
  const { text, offsetInFile } = template.source;
  const mistakes: Mistake[] = [];

  function expectMember(name: string, index: number, tagIndex: number, scope: Scope, noun: string): void {
    if (!scope || scope.includes(name) || host.names.has(name)) return;
    if (isPlatformProperty(name, { domType: "HTMLElement" })) return;
    const meant = nearest(name, [...scope, ...host.names]);
    if (host.isOpen && meant === undefined) return;
    mistakes.push({
      rule: "unknown-member",
      offset: offsetInFile(index),
      tagOffset: offsetInFile(tagIndex),
      message: `The class of <${tag}> has no ${noun} "${name}".`,
      remedy: meant === undefined ? "Add it to the class, or correct the name." : question(`"${meant}"`),
    });
  }

  function checkBindings(start: number, end: number, tagIndex: number | undefined, scope: Scope): void {
    for (const binding of text.slice(start, end).matchAll(BINDING)) {
      for (const { 0: whole, 1: name, index } of binding[0].matchAll(PATH_ROOT)) {
        const noun = /^\s*\(/.test(binding[0].slice(index + whole.length)) ? "method" : "property";
        const at = start + binding.index + index;
        if (name) expectMember(name, at, tagIndex ?? at, scope, noun);
      }
    }
  }

  function visit(node: Tree.ChildNode, scope: Scope, parent?: Tree.Element): void {
    const { startOffset = 0, endOffset = 0 } = node.sourceCodeLocation ?? {};
    if ("value" in node) checkBindings(startOffset, endOffset, undefined, scope);
    if (!("tagName" in node) || /^(style|script)$/.test(node.tagName)) return;
    for (const { name, value } of node.attrs) {
      const place = node.sourceCodeLocation?.attrs?.[name.toLowerCase()];
      if (!place) continue;
      const namesMethod = name.startsWith("on-") || (stamperOf(node) === "dom-repeat" && /^(filter|sort)$/.test(name));
      if (namesMethod && /^[\w$]+$/.test(value)) expectMember(value, place.startOffset, startOffset, [], "method");
      else checkBindings(place.startOffset + name.length, place.endOffset, startOffset, scope);
    }
    if (attributeOf(node, "preserve-content") !== undefined) return;
    for (const child of childrenOf(node)) visit(child, scopeInside(node, scope, parent), node);
  }

  for (const node of ownNodes(template.nodes, tag)) visit(node, []);
  return mistakes;
}

/** As at run time: the tag's `<dom-module>`, a lone `<template>`, or else all of the markup. */
function ownNodes(nodes: readonly Tree.ChildNode[], tag: string): readonly Tree.ChildNode[] {
  const elements = nodes.filter((node) => "tagName" in node);
  const modules = elements.filter(({ tagName }) => tagName === "dom-module");
  const own = modules.length === 1 ? modules[0] : modules.find((module) => attributeOf(module, "id") === tag);
  const candidates = modules.length > 0 ? (own?.childNodes ?? []) : elements.length === 1 ? elements : [];
  const root = candidates.filter((node) => "tagName" in node).find((node) => stamperOf(node) === "template");
  return root ? childrenOf(root) : modules.length > 0 ? [] : nodes;
}

function stamperOf(element: Tree.Element): string {
  return attributeOf(element, "is") ?? element.tagName;
}

function scopeInside(element: Tree.Element, scope: Scope, parent: Tree.Element | undefined): Scope {
  if (element.tagName !== "template" || !scope) return scope;
  const stamper = stamperOf(element) === "template" && parent ? parent : element;
  if (stamperOf(stamper) === "dom-if") return scope;
  if (stamperOf(stamper) !== "dom-repeat") return undefined;
  const named = (attribute: string, fallback: string): string => attributeOf(stamper, attribute) ?? fallback;
  return [...scope, named("as", "item"), named("index-as", "index"), named("items-index-as", "itemsIndex")];
}
