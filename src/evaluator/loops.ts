import ts from "typescript";
import { evaluate } from "./expressions.ts";
import type { Machine } from "./machine.ts";
import { itemsOf, ownNames } from "./objects.ts";
import type { Scope } from "./scope.ts";
import { declareAll, isVar, run, type Jump } from "./statements.ts";
import { Obj, truth, type Value } from "./values.ts";
import { bindName, referenceTo } from "./variables.ts";

/** `for (;;)` with an exit that depends on something unknown never ends here, though it does in a browser. */
const MAX_UNCONDITIONAL_ROUNDS = 1000;

export function runLoop(machine: Machine, node: ts.IterationStatement, scope: Scope): Jump {
  const label = ts.isLabeledStatement(node.parent) ? node.parent.label.text : undefined;
  const rounds =
    ts.isForOfStatement(node) || ts.isForInStatement(node)
      ? eachItem(machine, node, scope)
      : eachTest(machine, node, scope);
  for (const round of rounds) {
    const jump = run(machine, node.statement, round);
    if (!jump) continue;
    if (jump.kind === "return" || (jump.label && jump.label !== label)) return jump;
    if (jump.kind === "break") break;
  }
  return undefined;
}

function* eachItem(machine: Machine, node: ts.ForInOrOfStatement, scope: Scope): Generator<Scope> {
  const subject = evaluate(machine, node.expression, scope);
  const { initializer } = node;
  for (const item of ts.isForOfStatement(node) ? itemsOf(machine, subject) : inheritedNames(subject)) {
    const round = scope.child();
    if (!ts.isVariableDeclarationList(initializer)) referenceTo(machine, initializer, round).write(item);
    else for (const { name } of initializer.declarations) bindName(machine, name, item, round, isVar(initializer));
    yield round;
  }
}

function inheritedNames(subject: Value): Set<string> {
  return new Set(subject instanceof Obj ? [...ownNames(subject), ...inheritedNames(subject.proto)] : []);
}

function* eachTest(machine: Machine, node: ts.IterationStatement, outer: Scope): Generator<Scope> {
  const { initializer, incrementor } = node as ts.ForStatement;
  const condition = ts.isForStatement(node) ? node.condition : (node as ts.WhileStatement).expression;
  let scope = outer.child();
  if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(machine, initializer, scope);
  else if (initializer) evaluate(machine, initializer, scope);
  if (ts.isDoStatement(node)) yield scope;
  for (let count = 0; condition || count < MAX_UNCONDITIONAL_ROUNDS; count++) {
    const holds = condition ? truth(evaluate(machine, condition, scope)) : true;
    // One round shows what the body does.
    if (holds === undefined && count === 0) machine.branches(() => run(machine, node.statement, scope));
    if (!holds) return;
    yield scope;
    // Closures keep the variables of their own round.
    const previous = scope;
    scope = outer.child();
    for (const [name, { value }] of previous.bindings) scope.bindings.set(name, { value });
    if (incrementor) evaluate(machine, incrementor, scope);
  }
}
