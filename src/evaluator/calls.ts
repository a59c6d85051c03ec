import ts from "typescript";
import { unwrap } from "../syntax/syntax.ts";
import { evaluate, evaluateAll, member } from "./expressions.ts";
import { call, construct, constructBase } from "./functions.ts";
import type { Machine } from "./machine.ts";
import type { Scope } from "./scope.ts";
import { UNKNOWN_VALUE, type Value } from "./values.ts";

/** The function that a call expression calls, and its `this`. */
export function calleeOf(machine: Machine, node: ts.CallExpression, scope: Scope): { self: Value; value: Value } {
  const target = unwrap(node.expression);
  if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target))
    return member(machine, target, scope);
  return { self: undefined, value: evaluate(machine, target, scope) };
}

export function evaluateCall(machine: Machine, node: ts.CallExpression, scope: Scope): Value {
  const { kind } = node.expression;
  if (kind === ts.SyntaxKind.SuperKeyword)
    return constructBase(machine, scope, evaluateAll(machine, node.arguments, scope));
  if (kind === ts.SyntaxKind.ImportKeyword) {
    const [specifier] = evaluateAll(machine, node.arguments, scope);
    // Inside a function, `import()` fetches code for later; reading it would parse every lazy chunk of a library.
    const isNow = typeof specifier === "string" && machine.frames.length === 0 && !machine.probe;
    return isNow ? machine.realm.promise(machine.host.importModule(specifier, node)) : UNKNOWN_VALUE;
  }
  const { self, value } = calleeOf(machine, node, scope);
  if (value == null && ts.isOptionalChain(node)) return undefined;
  return call(machine, value, self, evaluateAll(machine, node.arguments, scope), node);
}

export function evaluateNew(machine: Machine, node: ts.NewExpression, scope: Scope): Value {
  const type = evaluate(machine, node.expression, scope);
  return construct(machine, type, evaluateAll(machine, node.arguments ?? [], scope), type, node);
}
