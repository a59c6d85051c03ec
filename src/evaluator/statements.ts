import ts from "typescript";
import { memoize } from "../syntax/memoize.ts";
import { hasModifier, literalName } from "../syntax/syntax.ts";
import { evaluateClass } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { closure } from "./functions.ts";
import { runLoop } from "./loops.ts";
import type { Machine } from "./machine.ts";
import { applyOperator } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { Thrown, UNKNOWN_VALUE, truth, type Value } from "./values.ts";
import { bindName, declareVariable, nameValue, namesIn } from "./variables.ts";

const Kind = ts.SyntaxKind;

/** How a statement ended, if not by reaching its end. */
export type Jump = { readonly kind: "return" | "break" | "continue"; readonly label?: string } | undefined;

const RETURN: Jump = { kind: "return" };

type Rule<Node> = (machine: Machine, node: Node, scope: Scope) => Jump | void;

export function run(machine: Machine, node: ts.Statement, scope: Scope): Jump {
  machine.step();
  return (RULES[node.kind] as Rule<ts.Statement> | undefined)?.(machine, node, scope) ?? undefined;
}

const loop: Rule<ts.IterationStatement> = (machine, node, scope) => runLoop(machine, node, scope);

const RULES: Partial<Record<ts.SyntaxKind, Rule<never>>> = {
  [Kind.ExpressionStatement]: (machine, node: ts.ExpressionStatement, scope) =>
    void evaluate(machine, node.expression, scope),
  [Kind.VariableStatement]: (machine, node: ts.VariableStatement, scope) => {
    if (!hasModifier(node, Kind.DeclareKeyword)) declareAll(machine, node.declarationList, scope);
  },
  [Kind.Block]: (machine, node: ts.Block, scope) => runAll(machine, node.statements, scope.child()),
  [Kind.ReturnStatement]: (machine, node: ts.ReturnStatement, scope) => {
    const value = node.expression && evaluate(machine, node.expression, scope);
    (scope.frame.returns ??= []).push(value);
    return RETURN;
  },
  [Kind.BreakStatement]: (_, node: ts.BreakStatement) => ({ kind: "break", label: node.label?.text }),
  [Kind.ContinueStatement]: (_, node: ts.ContinueStatement) => ({ kind: "continue", label: node.label?.text }),
  [Kind.ThrowStatement]: (machine, node: ts.ThrowStatement, scope) => {
    throw new Thrown(evaluate(machine, node.expression, scope));
  },
  [Kind.LabeledStatement]: (machine, node: ts.LabeledStatement, scope) => {
    const jump = run(machine, node.statement, scope);
    return jump?.label === node.label.text ? undefined : jump;
  },
  [Kind.ClassDeclaration]: (machine, node: ts.ClassDeclaration, scope) => {
    if (hasModifier(node, Kind.DeclareKeyword)) return;
    const name = node.name?.text ?? "default";
    const type = evaluateClass(machine, node, scope);
    declareVariable(machine, name, type, scope);
    if (scope.isGlobal) nameValue(machine, type, name, node, machine.realm.global);
  },
  [Kind.ExportAssignment]: (machine, node: ts.ExportAssignment, scope) =>
    declareVariable(machine, "default", evaluate(machine, node.expression, scope), scope),
  [Kind.EnumDeclaration]: enumeration,
  [Kind.IfStatement]: conditional,
  [Kind.SwitchStatement]: choose,
  [Kind.TryStatement]: attempt,
  [Kind.ForStatement]: loop,
  [Kind.ForInStatement]: loop,
  [Kind.ForOfStatement]: loop,
  [Kind.WhileStatement]: loop,
  [Kind.DoStatement]: loop,
};

export function isVar(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

export function declareAll(machine: Machine, list: ts.VariableDeclarationList, scope: Scope): void {
  const hoisted = isVar(list);
  for (const { name, initializer } of list.declarations) {
    if (initializer || !hoisted)
      bindName(machine, name, initializer && evaluate(machine, initializer, scope), scope, hoisted);
  }
}

function hoistFunctions(machine: Machine, statements: readonly ts.Statement[], scope: Scope): void {
  for (const node of statements) {
    if (ts.isFunctionDeclaration(node) && node.body) {
      declareVariable(machine, node.name?.text ?? "default", closure(machine, node, scope), scope);
    }
  }
}

const varsIn = memoize((body: ts.Node): readonly string[] => {
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclarationList(node)) {
      const isReal = isVar(node) && !hasModifier(node.parent, Kind.DeclareKeyword);
      if (isReal) for (const { name } of node.declarations) names.push(...namesIn(name));
    } else if (
      !ts.isExpression(node) &&
      !ts.isFunctionLike(node) &&
      !ts.isClassLike(node) &&
      !ts.isModuleDeclaration(node)
    ) {
      ts.forEachChild(node, visit);
    }
  };
  ts.forEachChild(body, visit);
  return names;
});

export function hoist(machine: Machine, body: ts.Block | ts.SourceFile, scope: Scope): void {
  for (const name of varsIn(body)) {
    const exists = scope.isGlobal ? machine.realm.global.slots.has(name) : scope.bindings.has(name);
    if (!exists) declareVariable(machine, name, undefined, scope);
  }
  hoistFunctions(machine, body.statements, scope);
}

/** Whether the function's body is sure to have returned. */
export function runBody(machine: Machine, body: ts.Block, scope: Scope): boolean {
  hoist(machine, body, scope);
  return runSequence(machine, body.statements, scope) !== undefined;
}

function runAll(machine: Machine, statements: readonly ts.Statement[], scope: Scope): Jump {
  hoistFunctions(machine, statements, scope);
  return runSequence(machine, statements, scope);
}

function runSequence(machine: Machine, statements: readonly ts.Statement[], scope: Scope): Jump {
  const { doubt } = machine;
  try {
    for (const statement of statements) {
      const jump = run(machine, statement, scope);
      if (jump) return jump;
      // What follows a `return` that may have happened may not happen.
      if (scope.frame.returns) machine.doubt = doubt + 1;
    }
    return undefined;
  } catch (error) {
    if (error instanceof Thrown && scope.frame.returns) return RETURN;
    throw error;
  } finally {
    machine.doubt = doubt;
  }
}

/** A jump is certain only if every branch that doesn't throw makes it. */
function runBranches(machine: Machine, branches: readonly (() => Jump)[]): Jump {
  const jumps = machine.branches(...branches).flatMap((outcome) => (outcome ? [outcome.result] : []));
  const [first] = jumps;
  return jumps.every((jump) => jump?.kind === first?.kind && jump?.label === first?.label) ? first : undefined;
}

function conditional(machine: Machine, node: ts.IfStatement, scope: Scope): Jump {
  const holds = truth(evaluate(machine, node.expression, scope));
  const whenTrue = (): Jump => run(machine, node.thenStatement, scope);
  const whenFalse = (): Jump => node.elseStatement && run(machine, node.elseStatement, scope);
  return holds === undefined ? runBranches(machine, [whenTrue, whenFalse]) : holds ? whenTrue() : whenFalse();
}

function choose(machine: Machine, node: ts.SwitchStatement, outer: Scope): Jump {
  const subject = evaluate(machine, node.expression, outer);
  const { clauses } = node.caseBlock;
  const scope = outer.child();
  const from = (start: number) => (): Jump => {
    const statements = start < 0 ? [] : clauses.slice(start).flatMap((clause) => clause.statements);
    const jump = runAll(machine, statements, scope);
    return jump?.kind === "break" && !jump.label ? undefined : jump;
  };
  const possible: (() => Jump)[] = [];
  let last = clauses.findIndex(ts.isDefaultClause);
  for (const [index, clause] of clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const matches = applyOperator(
      machine,
      Kind.EqualsEqualsEqualsToken,
      subject,
      evaluate(machine, clause.expression, scope),
    );
    if (matches === true) {
      last = index;
      break;
    }
    if (matches !== false) possible.push(from(index));
  }
  return possible.length ? runBranches(machine, [...possible, from(last)]) : from(last)();
}

function attempt(machine: Machine, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): Jump {
  let jump: Jump;
  try {
    jump = run(machine, tryBlock, scope);
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    if (!catchClause) {
      if (finallyBlock) run(machine, finallyBlock, scope);
      throw error;
    }
    const inner = scope.child();
    if (catchClause.variableDeclaration) bindName(machine, catchClause.variableDeclaration.name, error.value, inner);
    jump = run(machine, catchClause.block, inner);
  }
  return (finallyBlock && run(machine, finallyBlock, scope)) ?? jump;
}

function enumeration(machine: Machine, node: ts.EnumDeclaration, scope: Scope): void {
  const members = machine.realm.object();
  const inner = scope.child();
  let value: Value = -1;
  for (const { name, initializer } of node.members) {
    value = initializer ? evaluate(machine, initializer, inner) : typeof value === "number" ? value + 1 : UNKNOWN_VALUE;
    members.put(literalName(name) ?? "", value);
    inner.bindings.set(literalName(name) ?? "", { value });
  }
  declareVariable(machine, node.name.text, members, scope);
}
