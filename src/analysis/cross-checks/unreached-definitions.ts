import ts from "typescript";
import { gapWarning, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { nameOf } from "../../evaluator/objects.ts";
import { Fn } from "../../evaluator/values.ts";
import { namesIn } from "../../evaluator/variables.ts";
import { isTagName } from "../../model/names.ts";
import type { Module, Registration } from "../../modules/module.ts";
import { excerpt, literalName, placeOf, unwrap } from "../../syntax/syntax.ts";

/** A call that looks as if it defines an element. */
interface DefineCall {
  readonly node: ts.CallExpression;
  readonly tag: string | undefined;
}

const DEFINE = /\bcustomElements\s*\??\.\s*define\s*(?:\?\.)?\(/g;
const HELPER_NAME = /[cC]ustomElement$|^(safe)?(define|register)(Web)?(Element|Component)$/i;
/** It starts at the parenthesis and looks back for the name, which is faster than trying every word. */
const CALL_WITH_TAG = /\(\s*["'`][a-z][\w.]*-[\w.-]*["'`]\s*[,)](?<=(?<![\w$])([\w$]{3,}) ?\([^(]*)/dg;

/** The innermost call around a position; `undefined` if the text there is a comment or a string. */
function callAt(tree: ts.SourceFile, position: number): ts.CallExpression | undefined {
  let node: ts.Node = tree;
  const holds = (child: ts.Node): ts.Node | undefined =>
    child.pos <= position && position < child.end ? child : undefined;
  for (let child = ts.forEachChild(node, holds); child; child = ts.forEachChild(node, holds)) node = child;
  const isCode = ts.isIdentifier(node) && node.getStart(tree) === position;
  return isCode ? ts.findAncestor(node, ts.isCallExpression) : undefined;
}

/** Whether the expression depends on a caller: it has `this`, or a parameter or local of a function around it. */
function dependsOnCaller(expression: ts.Node): boolean {
  const names = new Set(expression.getText().match(/(?<![.\w$])[A-Za-z_$][\w$]*/g));
  if (names.has("this")) return true;
  const isCalledInPlace = (node: ts.Node): boolean => {
    const outer = ts.findAncestor(node.parent, (each) => !ts.isParenthesizedExpression(each));
    return outer !== undefined && ts.isCallExpression(outer) && unwrap(outer.expression) === node;
  };
  const takesArguments = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) && !isCalledInPlace(node) && node.parameters.some(({ name }) => namesIn(name).length > 0);
  return ts.findAncestor(expression, takesArguments) !== undefined;
}

function tagIn(argument: ts.Expression | undefined): string | undefined {
  const node = argument && unwrap(argument);
  if (!node || ts.isStringLiteralLike(node)) return node?.text;
  if (!ts.isIdentifier(node) || dependsOnCaller(node)) return undefined;
  const constant = new RegExp(`(?<![\\w$.])${node.text.replaceAll("$", "\\$")}\\s*=\\s*["'\`]([\\w.]+-[\\w.-]*)["'\`]`);
  return constant.exec(node.getSourceFile().text)?.[1];
}

function helperName(call: ts.Node): string | undefined {
  const helper = ts.findAncestor(call, (node) => ts.isFunctionLike(node) && node.parameters.length > 0);
  return (
    helper && literalName((helper as ts.FunctionDeclaration).name ?? (helper.parent as ts.VariableDeclaration).name)
  );
}

/** Calls of `customElements.define`, and calls that give a tag to a function which has one. */
function defineCalls(trees: readonly ts.SourceFile[]): DefineCall[] {
  const callsIn = (pattern: RegExp, accepts: (name: string) => boolean = () => true): DefineCall[] =>
    trees.flatMap((tree) =>
      [...tree.text.matchAll(pattern)].flatMap(({ 1: name = "", index, indices }) => {
        const node = accepts(name) ? callAt(tree, indices?.[1]?.[0] ?? index) : undefined;
        return node ? { node, tag: tagIn(node.arguments[0]) } : [];
      }),
    );
  const direct = callsIn(DEFINE);
  const helpers = new Set(direct.filter(({ tag }) => tag === undefined).map(({ node }) => helperName(node)));
  const isDefining = ({ node }: DefineCall): boolean =>
    node.arguments.length > 1 || /[cC]ustomElement$/.test(node.expression.getText());
  return [
    ...direct,
    ...callsIn(CALL_WITH_TAG, (name) => helpers.has(name) || HELPER_NAME.test(name)).filter(isDefining),
  ];
}

/**
 * Warns of the definitions in the modules that evaluation never came to. `known` are the tags that have a wrapper or a
 * warning already.
 */
export function unreachedDefinitionWarnings(
  component: string,
  modules: readonly Module[],
  registrations: readonly Registration[],
  known: ReadonlySet<string>,
): Diagnostic[] {
  const reached = new Set(registrations.flatMap(({ call, site }) => [call, site]));
  const classes = new Set(registrations.map(({ element }) => (element instanceof Fn ? nameOf(element) : undefined)));
  const stopped = new Set(modules.flatMap(({ stops }) => stops.map(({ statement }): ts.Node | undefined => statement)));
  const warned = new Set(known);
  return defineCalls(modules.flatMap(({ tree }) => tree ?? [])).flatMap(({ node, tag }) => {
    const [name, type] = node.arguments;
    if (reached.has(node) || !name) return [];
    if (tag === undefined ? dependsOnCaller(name) || classes.has(type?.getText()) : warned.has(tag) || !isTagName(tag))
      return [];
    if (tag) warned.add(tag);
    const cause = ts.findAncestor(node, (each) => stopped.has(each))
      ? `Evaluation was cut short before \`${excerpt(node)}\``
      : `\`${excerpt(node)}\` is not reached by importing the package`;
    const message = `${cause}, so ${tag ? `<${tag}>` : "its element"} has no wrapper.`;
    return gapWarning({ component, ...(tag && { tag }) }, placeOf(node), message);
  });
}
