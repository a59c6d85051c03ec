import ts from "typescript";
import { evaluate } from "../../evaluator/expressions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { literalName } from "../../syntax/syntax.ts";

export interface MarkupFact {
  readonly kind: "slots" | "cssParts" | "cssProperties";
  readonly name: string;
  readonly default?: string;
  readonly node?: ts.Node;
}

/** `${…}` of a template literal, up to one level of nesting, and Polymer's `[[…]]` and `{{…}}`. */
const BINDING = /\$\{(?:[^{}]|\{[^{}]*\})*\}|\[\[.*?\]\]|\{\{.*?\}\}/g;
const HOLE = "\0";
const QUOTED = `\\s*=\\s*\\\\?(?:"([^"\\\\]*)|'([^'\\\\]*)|([\\w\\0-]+))`;
const SLOT_NAME = new RegExp(`\\sname\\$?${QUOTED}`, "i");
const PARTS = new RegExp(`\\s(export)?parts?${QUOTED}`, "gi");

/** Slots and parts in HTML, which may be a template literal's source. Names that are computed are left out. */
export function markupIn(source: string, node?: ts.Node): MarkupFact[] {
  const facts: MarkupFact[] = [];
  // Templates nested in a binding are found on their own. Of the rest, `a ? "x" : "y"` in a part list names parts.
  const choices = [
    ...source.matchAll(/\spart\s*=\s*"?[^"<>]*?\$\{[^{}?]*\?\s*["']([\w -]*)["']\s*:\s*["']([\w -]*)["']\s*\}/g),
  ];
  const html = source.replace(/<!--[^]*?-->/g, "").replace(BINDING, HOLE);
  for (const [, attributes = ""] of html.matchAll(/<slot(?![\w-])([^<>]*)/gi)) {
    const name = SLOT_NAME.exec(attributes)?.slice(1).join("") ?? "";
    if (!name.includes(HOLE)) facts.push({ kind: "slots", name, node });
  }
  const lists = [...html.matchAll(PARTS)].map(([, exported, ...value]) =>
    exported ? value.join("").replace(/[^,:]*:/g, "") : value.join(""),
  );
  for (const list of [...lists, ...choices.map((match) => match.slice(1).join(" "))]) {
    for (const name of list.split(/[\s,]+/)) if (/^[\w-]+$/.test(name)) facts.push({ kind: "cssParts", name, node });
  }
  return facts;
}

/** Compiled JSX: `h("slot", { name: "start" })` and `h("div", { part: "label" })`. */
export function markupInJsx(node: ts.CallExpression): MarkupFact[] {
  const [tag, props] = node.arguments;
  if (
    !tag ||
    !props ||
    !ts.isStringLiteral(tag) ||
    !(ts.isObjectLiteralExpression(props) || props.kind === ts.SyntaxKind.NullKeyword)
  )
    return [];
  const written = ts.isObjectLiteralExpression(props) ? props.properties.filter(ts.isPropertyAssignment) : [];
  const prop = (name: string): ts.Expression | undefined =>
    written.find((each) => literalName(each.name) === name)?.initializer;
  const name = prop("name");
  const slots = tag.text !== "slot" ? [] : name ? literalsIn(name) : [""];
  const parts = [
    ...literalsIn(prop("part")),
    ...literalsIn(prop("exportparts")).map((list) => list.replace(/[^,:]*:/g, "")),
  ];
  return [
    ...slots.map((each): MarkupFact => ({ kind: "slots", name: each, node })),
    ...parts
      .flatMap((list) => list.match(/[\w-]+/g) ?? [])
      .map((each): MarkupFact => ({ kind: "cssParts", name: each, node })),
  ];
}

function literalsIn(node: ts.Expression | undefined): string[] {
  if (node && ts.isConditionalExpression(node)) return [...literalsIn(node.whenTrue), ...literalsIn(node.whenFalse)];
  return node && ts.isStringLiteralLike(node) ? [node.text] : [];
}

/** `var(--name, fallback)`. A variable inside the fallback belongs to a theme, and is passed over with it. */
const WITH_FALLBACK = /var\(\s*(--[\w-]+)\s*,((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*)\)/g;
const DECLARED = /(?:^|[;{\s])(--[\w-]+)\s*:\s*([^;}]*)/g;

/**
 * The custom properties that a style sheet lets its users set: those that it reads with a fallback and never sets, and
 * those that `:host` sets and the sheet then reads. `--_` marks one as private.
 */
function propertiesIn(css: string, node?: ts.Node): MarkupFact[] {
  if (!css.includes("var(")) return [];
  const host = [...css.matchAll(/:host\s*\{([^{}]*)/g)].map(([, block]) => block).join(";");
  const declared = new Set(Array.from(css.matchAll(DECLARED), ([, name]) => name));
  return [
    ...[...css.matchAll(WITH_FALLBACK)].filter(([, name]) => !declared.has(name)),
    ...[...host.matchAll(DECLARED)].filter(([, name]) => css.includes(`var(${name}`)),
  ].flatMap(([, name = "", value = ""]) => {
    const initial = value.includes("$") ? "" : value.replace(/\s+/g, " ").trim();
    return name.startsWith("--_") ? [] : { kind: "cssProperties", name, default: initial || undefined, node };
  });
}

const MAX_NESTING = 4;

/** Of a value that holds templates or styles: text, a tagged template, a `<template>`, or a collection of them. */
export function markupOf(machine: Machine, value: Value, at?: ts.Node, depth = 0): MarkupFact[] {
  const within = (values: readonly Value[]): MarkupFact[] =>
    values.flatMap((each) => markupOf(machine, each, at, depth + 1));
  if (depth > MAX_NESTING || value instanceof Fn) return [];
  if (typeof value === "string") return [...markupIn(value, at), ...propertiesIn(value, at)];
  if (value instanceof List) return within(value.items);
  if (value instanceof Obj) return value.proto?.proto ? [] : within(ownNames(value).map((name) => value.own(name)));
  if (!(value instanceof Unknown)) return [];
  const { node, scope } = value;
  if (!node || !scope || !ts.isTaggedTemplateExpression(node))
    return within([...(value.args ?? []), ...(value.options ?? [])]);
  const { template } = node;
  const nested: MarkupFact[] = [];
  const visit = (child: ts.Node): void => {
    if (ts.isTemplateLiteral(child))
      nested.push(...markupIn(child.getText(), child), ...propertiesIn(child.getText(), child));
    ts.forEachChild(child, visit);
  };
  visit(template);
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  // Shared fragments are put in by name, or by a call that is given no function.
  const isFragment = (part: ts.Expression): boolean => !/=>|`/.test(part.getText());
  return [
    ...nested,
    ...within(
      spans
        .filter(({ expression }) => isFragment(expression))
        .map(({ expression }) => machine.attempt(() => evaluate(machine, expression, scope))),
    ),
  ];
}
