// The top-level statements that get less than a full evaluation.
import ts from "typescript";
import { isShortData } from "../evaluator/bundles.ts";
import type { Budget } from "../evaluator/machine.ts";
import type { Scope } from "../evaluator/scope.ts";
import { UNKNOWN_VALUE, type Value } from "../evaluator/values.ts";
import { hasModifier } from "../syntax/syntax.ts";

/** Design tokens and lookup tables can take millions of steps to compute, and say nothing about any element. */
const DATA_BUDGET: Budget = { tentative: true, steps: 20_000 };

/** A short declaration is taken for data until it handles a class. If an element needs its value, that is reported. */
export function budgetOf(statement: ts.Statement): Budget {
  return ts.isVariableStatement(statement) && isShortData(statement) ? DATA_BUDGET : {};
}

/** Whether a minifier may have made it from several statements. */
export function hasParts(statement: ts.Statement): boolean {
  if (!ts.isVariableStatement(statement)) return ts.isExpressionStatement(statement);
  return statement.declarationList.declarations.length > 1 && !hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
}

/**
 * `const Base = Mixin(HTMLElement)` gives another package's function nothing but globals, so it can't define an element
 * of this one. It waits until the constant is read, which may spare parsing that package. Gives whether it waits.
 */
export function deferred(statement: ts.Statement, scope: Scope, evaluate: () => void): boolean {
  if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.Const)) return false;
  const [{ name, initializer: call } = {}, another] = statement.declarationList.declarations;
  if (another || !name || !ts.isIdentifier(name) || !call) return false;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return false;
  const isForeign = ts.isIdentifier(call.expression) && scope.find(call.expression.text)?.foreign;
  const isGlobal = (node: ts.Node): boolean => ts.isIdentifier(node) && !scope.find(node.text);
  if (!isForeign || !call.arguments?.length || !call.arguments.every(isGlobal)) return false;
  const read = (): Value => {
    scope.bindings.set(name.text, { value: UNKNOWN_VALUE });
    evaluate();
    return scope.bindings.get(name.text)?.value;
  };
  scope.bindings.set(name.text, { value: undefined, read, foreign: true });
  return true;
}
