// A bundle puts a whole library into one statement. Its parts are evaluated as if they were still files of their own, so
// that one that throws or never ends, such as a polyfill, doesn't take the elements with it.
import ts from "typescript";
import { evaluate } from "./expressions.ts";
import type { Budget, Machine } from "./machine.ts";
import type { Scope } from "./scope.ts";
import { hoist, isVar, run } from "./statements.ts";
import { Fn, Obj, UNKNOWN_VALUE, type Value } from "./values.ts";
import { bindName } from "./variables.ts";

/** In characters. A function that is longer than this wraps a library. */
const MIN_WRAPPER_LENGTH = 20_000;
/** A shorter declaration is taken for data until it handles a class. */
const MAX_DATA_LENGTH = 1000;
const DATA_BUDGET: Budget = { tentative: true, steps: 100_000 };

/** Every bundler passes CommonJS's `module` to the function that holds a file. */
const isModuleRecord = (value: Value): boolean =>
  value instanceof Obj && !(value instanceof Fn) && value.own("exports") instanceof Obj;

/** A mixin can be as long as a library. */
const isBaseClass = (value: Value): boolean => value instanceof Fn && value.own("prototype") !== undefined;

/** Whether this call runs a bundled file, or a whole bundle. Only a first call can, which keeps the total work finite. */
export function startsBundledCode(machine: Machine, body: ts.Block, args: readonly Value[]): boolean {
  if (machine.probe) return false;
  const isWrapper = body.end - body.pos > MIN_WRAPPER_LENGTH && !args.some(isBaseClass);
  if ((!isWrapper && !args.some(isModuleRecord)) || machine.bundledBodies.has(body)) return false;
  machine.bundledBodies.add(body);
  return true;
}

/** As `runBody`, with a budget for each statement. */
export function runBundledBody(machine: Machine, body: ts.Block, scope: Scope): boolean {
  hoist(machine, body, scope);
  return body.statements.some((statement) => runInParts(machine, statement, scope));
}

/** A minifier joins statements with commas, so each operand and declaration counts as one. Gives whether it returned. */
export function runInParts(machine: Machine, statement: ts.Statement, scope: Scope): boolean {
  const separately = (node: ts.Node, work: () => Value, budget?: Budget): Value =>
    machine.attempt(work, { ...budget, onStopped: (reason) => machine.host.stopped(node, statement, reason) });
  const evaluateOperands = (expression: ts.Expression): Value =>
    operandsOf(expression)
      .map((operand) => separately(operand, () => evaluate(machine, operand, scope)))
      .at(-1);

  if (ts.isExpressionStatement(statement)) {
    evaluateOperands(statement.expression);
  } else if (ts.isReturnStatement(statement)) {
    const value = statement.expression && evaluateOperands(statement.expression);
    (scope.frame.returns ??= []).push(value);
    return true;
  } else if (ts.isVariableStatement(statement)) {
    const hoisted = isVar(statement.declarationList);
    for (const declaration of statement.declarationList.declarations) {
      const { name, initializer } = declaration;
      if (!initializer && hoisted) continue;
      const bind = (value: Value): undefined => void bindName(machine, name, value, scope, hoisted);
      const budget = isShortData(declaration) ? DATA_BUDGET : undefined;
      const failed = separately(declaration, () => bind(initializer && evaluate(machine, initializer, scope)), budget);
      if (failed) separately(declaration, () => bind(UNKNOWN_VALUE));
    }
  } else {
    return separately(statement, () => run(machine, statement, scope) !== undefined) === true;
  }
  return false;
}

export function isShortData(node: ts.Node): boolean {
  return node.getWidth() < MAX_DATA_LENGTH && !/\bcustomElements\b/.test(node.getText());
}

/** Without recursion, as a bundle may join thousands. */
function operandsOf(expression: ts.Expression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let rest = expression;
  for (; ts.isBinaryExpression(rest) && rest.operatorToken.kind === ts.SyntaxKind.CommaToken; rest = rest.left)
    operands.push(rest.right);
  return [rest, ...operands.reverse()];
}
