// Constructors are evaluated, and `connectedCallback` is not. So what that adds to the element can only be reported.
import ts from "typescript";
import { gapWarning, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { Fn, type Value } from "../../evaluator/values.ts";
import { readVariable } from "../../evaluator/variables.ts";
import type { ElementApi } from "../../model/library.ts";
import { literalName, placeOf, unwrap } from "../../syntax/syntax.ts";
import type { Context } from "../context.ts";
import { sitesIn } from "../evidence/code-sites.ts";
import type { Evidence } from "../evidence/evidence.ts";

const MAX_CALL_DISTANCE = 4;

/** Follows the element from `connectedCallback` into its own methods, and into the functions that it is passed to. */
class AccessorSearch {
  readonly #seen = new Set<Fn>();

  constructor(
    private readonly machine: Machine,
    private readonly methodOf: (name: string) => Value,
    private readonly isKnown: (name: string) => boolean,
  ) {}

  /** `alias` is what the function calls the element: "this", or a parameter's name. */
  find(fn: Value, alias: string | undefined, distance = 0): ts.CallExpression | undefined {
    if (!(fn instanceof Fn) || !fn.code || !alias || distance > MAX_CALL_DISTANCE || this.#seen.has(fn)) return;
    this.#seen.add(fn);
    const isElement = (node: ts.Expression): boolean => {
      const bare = unwrap(node);
      return alias === "this" ? bare.kind === ts.SyntaxKind.ThisKeyword : ts.isIdentifier(bare) && bare.text === alias;
    };
    for (const call of sitesIn(fn.code).calls.filter(ts.isCallExpression)) {
      const callee = unwrap(call.expression);
      const position = call.arguments.findIndex(isElement);
      let found: ts.CallExpression | undefined;
      if (ts.isPropertyAccessExpression(callee)) {
        if (position === 0 && /^definePropert(y|ies)$/.test(callee.name.text) && this.#addsAccessor(call)) return call;
        if (isElement(callee.expression)) found = this.find(this.methodOf(callee.name.text), "this", distance + 1);
      } else if (position >= 0 && ts.isIdentifier(callee) && fn.scope) {
        const { machine } = this;
        const helper = machine.attempt(() => readVariable(machine, callee, fn.scope!));
        const parameter = helper instanceof Fn ? helper.code?.parameters[position] : undefined;
        found = this.find(helper, literalName(parameter?.name), distance + 1);
      }
      if (found) return found;
    }
    return undefined;
  }

  #addsAccessor({ arguments: args }: ts.CallExpression): boolean {
    const [, key, descriptor = key] = args;
    if (key && ts.isStringLiteralLike(key) && (/^[_$#]/.test(key.text) || this.isKnown(key.text))) return false;
    return descriptor !== undefined && /\bset\s*[(:]/.test(descriptor.getText());
  }
}

export function lateAccessorWarning(
  { graph }: Context,
  { tag, component, properties }: ElementApi,
  { layers, reading }: Evidence,
): Diagnostic[] {
  // A framework defines the properties that its dialect has read.
  if (reading.framework !== "plain") return [];
  const methodOf = (name: string): Value => layers.findLast(({ members }) => members.own(name))?.members.own(name);
  const isKnown = (name: string): boolean => properties.some((property) => property.name === name);
  const call = new AccessorSearch(graph.machine, methodOf, isKnown).find(methodOf("connectedCallback"), "this");
  const message = `<${tag}> gets more properties here when it is connected, so its wrapper may be incomplete.`;
  return call ? [gapWarning({ component, tag }, placeOf(call), message)] : [];
}
