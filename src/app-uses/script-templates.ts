import ts from "typescript";
import type { ElementUse, TemplateSyntax } from "./element-use.ts";
import { importOf } from "./imports.ts";
import { readTemplate, type Template } from "./read-template.ts";
import { textOfLiteral } from "./template-text.ts";

/** A script file, or a script inside an HTML file. */
export interface Script {
  readonly tree: ts.SourceFile;
  /** Where it starts in its file. */
  readonly offset: number;
}

const POLYMER = /^(wrapsmith\/polymer$|@polymer\/polymer(\/|$))|\/polymer\//;
const LIT = /(^|\/)(lit|lit-html|lit-element|@lit|@open-wc|haunted)([/@]|$)/;
const POLYMER_SYNTAX = /\[\[\s*!?[a-z_$][^\]]*\]\]|\s(on-[\w-]+|[\w-]+\$)=|="\{\{[\w$.]+(::[\w-]+)?\}\}"/i;
/** Calls whose result is rendered in place: Lit's directives, and the methods of arrays. */
const RENDERS_IN_PLACE = /(^|\.)(map|flatMap|repeat|when|choose|cache|keyed|guard|until|join)$/;

export function hasPolymerSyntax(markup: string): boolean {
  return POLYMER_SYNTAX.test(markup);
}

/** Every node, parents first. It doesn't recurse, as a tree can be very deep. */
export function nodesOf(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** The ``html`…` `` templates of a script. One that is nested in another's content gets the element around it. */
export function taggedTemplatesIn({ tree, offset }: Script): Template[] {
  if (!tree.text.includes("`")) return [];
  const templates: Template[] = [];
  const parents = new Map<ts.Node, ElementUse | undefined>();
  for (const node of nodesOf(tree).filter(ts.isTaggedTemplateExpression)) {
    const syntax = syntaxOfTemplate(node);
    if (!syntax) continue;
    const template = readTemplate(textOfLiteral(node.template, offset), syntax, parents.get(contentAround(node)));
    for (const [at, { node: expression }] of template.source.expressions) {
      parents.set(expression, template.parentsOfContent.get(at));
    }
    templates.push(template);
  }
  return templates;
}

/** `undefined` if the template is not HTML. */
export function syntaxOfTemplate({ tag, template }: ts.TaggedTemplateExpression): TemplateSyntax | undefined {
  const owner = ts.isPropertyAccessExpression(tag) ? tag.expression : tag;
  const imported = ts.isIdentifier(owner) ? importOf(owner) : undefined;
  const name = ts.isPropertyAccessExpression(tag) ? tag.name.text : (imported?.name ?? tag.getText());
  if (name !== "html") return undefined;
  const from = imported?.from ?? "";
  if (POLYMER.test(from)) return "polymer";
  if (LIT.test(from)) return "lit";
  const markup = template.getText();
  // A package of unknown make may export Lit's `html` again, or have one of its own with other rules.
  if (/\s[.?][\w-]+="?\$\{/.test(markup) && !/\s:\w+=/.test(markup)) return "lit";
  if (hasPolymerSyntax(markup)) return "polymer";
  return /^[@\w]/.test(from) && !from.startsWith("@/") ? "framework" : "lit";
}

/** The expression of an outer template that renders this one, or else the outermost node that could. */
function contentAround(template: ts.Node): ts.Node {
  let node = template;
  while (!ts.isTemplateSpan(node.parent) && passesOn(node.parent)) node = node.parent;
  return node;
}

function passesOn(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return RENDERS_IN_PLACE.test(node.expression.getText());
  return [
    ts.isConditionalExpression,
    ts.isParenthesizedExpression,
    ts.isBinaryExpression,
    ts.isArrayLiteralExpression,
    ts.isArrowFunction,
    ts.isReturnStatement,
    ts.isBlock,
  ].some((test) => test(node));
}
