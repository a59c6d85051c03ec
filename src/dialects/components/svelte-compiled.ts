// Reads props, exports and markup from what Svelte's compiler makes of a component.
import ts from "typescript";
import { call } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { Fn, UNKNOWN_VALUE, type Obj, type Value } from "../../evaluator/values.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { ComponentFunction } from "./component-function.ts";
import { isPlainFunction, nodesIn, option, type Exposed } from "./component.ts";

export interface CompiledProp {
  readonly node: ts.Node;
  readonly initial?: { readonly value: Value };
  /** The component calls it, iterates over it, or reads a member that no string has. */
  readonly isNoText: boolean;
}

export interface CompiledComponent {
  /** The function that holds the component's script. Its second parameter is `$$props`. */
  readonly fn: Fn;
  readonly props: ReadonlyMap<string, CompiledProp>;
  readonly exports: readonly Exposed[];
  readonly markup: readonly string[];
}

/** The flag of a prop whose default is given as a function. */
const LAZY_DEFAULT = 16;
const PART_ATTRIBUTE = /,\s*["'`]part["'`],\s*["'`]([\w -]+)["'`]\s*\)/g;

export function readCompiled(
  machine: Machine,
  source: Fn,
  props: Obj,
  exports: readonly string[],
): CompiledComponent | undefined {
  if (!source.code) return undefined;
  const constructor = new ComponentFunction(machine, source, [UNKNOWN_VALUE]);
  const init = constructor.calls.find(({ arguments: args }) => {
    return args.length >= 6 && unwrap(args[0] as ts.Expression).kind === ts.SyntaxKind.ThisKeyword;
  });
  if (!init) return source.fields ? undefined : ofFunction(machine, source, props, exports);
  const [, , script, fragment, , indexes] = init.arguments.slice(0, 6).map((each) => constructor.valueOf(each));
  return isPlainFunction(script) ? ofClass(machine, script, fragment, indexes, props, exports) : undefined;
}

/** Svelte 3 and 4: `init(this, options, script, fragment, equals, { name: index })`, where `script` returns a list. */
function ofClass(
  machine: Machine,
  script: Fn,
  fragment: Value,
  indexes: Value,
  props: Obj,
  exports: readonly string[],
): CompiledComponent {
  const body = new ComponentFunction(machine, script, [UNKNOWN_VALUE, props]);
  const lists = nodesIn(body.code.body, ts.isArrayLiteralExpression).filter((node) => isOwn(node, body));
  const templates = fragment instanceof Fn ? (fragment.code?.getText() ?? "") : "";
  const taken = [...body.takenProps(1, props)].map(([name, { node, initial }]): [string, CompiledProp] => {
    return [name, { node, initial, isNoText: usesOf(node.name, body).some(isNoTextUse) }];
  });
  return {
    fn: script,
    props: new Map(taken),
    exports: exports.flatMap((name) => {
      const index = option(machine, indexes, name);
      const node = typeof index === "number" ? lists.at(-1)?.elements[index] : undefined;
      return node ? exported(name, body.valueOf(node), node) : [];
    }),
    markup: [...templates.matchAll(PART_ATTRIBUTE)].map(([, parts]) => `<div part="${parts}">`),
  };
}

/** Svelte 5: `prop($$props, "name", flags, default)` for each prop, and an object of the exports. */
function ofFunction(machine: Machine, fn: Fn, props: Obj, exports: readonly string[]): CompiledComponent {
  const body = new ComponentFunction(machine, fn, [UNKNOWN_VALUE, props]);
  const declared = body.calls.flatMap((node): [string, CompiledProp][] => {
    const [first, name, flags, fallback] = node.arguments;
    if (!name || !ts.isStringLiteralLike(name) || !flags || !ts.isNumericLiteral(flags) || !body.is(first, props))
      return [];
    const given = fallback && body.valueOf(fallback);
    const isLazy = Number(flags.text) & LAZY_DEFAULT;
    const value = isLazy ? machine.attempt(() => call(machine, given, undefined, [])) : given;
    const reads = ts.isVariableDeclaration(node.parent) ? usesOf(node.parent.name, body) : [];
    const isNoText = reads.some(({ parent }) => ts.isCallExpression(parent) && isNoTextUse(parent));
    return [[name.text, { node: node.parent, initial: { value }, isNoText }]];
  });
  const object = nodesIn(body.code.body, ts.isObjectLiteralExpression).findLast(
    (node) =>
      isOwn(node, body) && exports.every((name) => node.properties.some((each) => literalName(each.name) === name)),
  );
  return {
    fn,
    props: new Map(declared),
    exports: (exports.length > 0 ? body.membersOf(object) : []).map(({ name, value, node }) =>
      exported(name, value, node),
    ),
    markup: body.hoistedTemplates(),
  };
}

function exported(name: string, value: Value, node: ts.Node | undefined): Exposed {
  return { name, value, node: value instanceof Fn ? value.node : node };
}

function isOwn(node: ts.Node, { code }: ComponentFunction): boolean {
  return ts.findAncestor(node, ts.isFunctionLike) === code;
}

function usesOf(name: ts.BindingName, { code }: ComponentFunction): ts.Identifier[] {
  const isShadowed = (node: ts.Node): boolean =>
    ts.findAncestor(
      node,
      (each) =>
        ts.isFunctionLike(each) && (each === code || each.parameters.some((one) => one.getText() === name.getText())),
    ) !== code;
  return nodesIn(code.body, ts.isIdentifier).filter((node) => node.text === name.getText() && !isShadowed(node));
}

function isNoTextUse(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent))
    return parent.expression === node && !(parent.name.text in String.prototype);
  if (ts.isCallExpression(parent)) return parent.expression === node;
  return ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isForOfStatement(parent);
}
