import ts from "typescript";
import { evaluateCall, evaluateNew } from "./calls.ts";
import { evaluateClass } from "./classes.ts";
import { closure } from "./functions.ts";
import type { Machine } from "./machine.ts";
import { copyInto, define, get, itemsOf, remove, setPrototype, toKey } from "./objects.ts";
import { add, applyOperator, applyPrefix, has, typeOf } from "./operators.ts";
import type { Scope } from "./scope.ts";
import {
  Obj,
  Pattern,
  SOME_NUMBER,
  Settled,
  UNKNOWN_VALUE,
  Unknown,
  either,
  truth,
  type Key,
  type Value,
} from "./values.ts";
import { isLocal, readVariable, referenceTo, shortCircuit } from "./variables.ts";

const Kind = ts.SyntaxKind;

type Rule<Node> = (machine: Machine, node: Node, scope: Scope) => Value;

export function evaluate(machine: Machine, node: ts.Expression, scope: Scope): Value {
  machine.step();
  const rule = RULES[node.kind] as Rule<ts.Expression> | undefined;
  const value = rule ? rule(machine, node, scope) : UNKNOWN_VALUE;
  // A message about an unknown value names the code that it came from.
  return value instanceof Unknown && !value.node && !value.member ? new Unknown(value, node) : value;
}

const inner: Rule<ts.ParenthesizedExpression> = (machine, node, scope) => evaluate(machine, node.expression, scope);
const literal: Rule<ts.StringLiteralLike> = (_, node) => node.text;

const RULES: Partial<Record<ts.SyntaxKind, Rule<never>>> = {
  [Kind.StringLiteral]: literal,
  [Kind.NoSubstitutionTemplateLiteral]: literal,
  [Kind.NumericLiteral]: (_, node: ts.NumericLiteral) => Number(node.text),
  [Kind.TrueKeyword]: () => true,
  [Kind.FalseKeyword]: () => false,
  [Kind.NullKeyword]: () => null,
  [Kind.OmittedExpression]: () => undefined,
  [Kind.ThisKeyword]: (_, _node, scope) => scope.frame.self,
  [Kind.Identifier]: (machine, node, scope) => readVariable(machine, node, scope),
  [Kind.ParenthesizedExpression]: inner,
  [Kind.AsExpression]: inner,
  [Kind.SatisfiesExpression]: inner,
  [Kind.NonNullExpression]: inner,
  [Kind.TypeAssertionExpression]: inner,
  [Kind.ExpressionWithTypeArguments]: inner,
  [Kind.FunctionExpression]: (machine, node, scope) => closure(machine, node, scope),
  [Kind.ArrowFunction]: (machine, node, scope) => closure(machine, node, scope),
  [Kind.ClassExpression]: (machine, node, scope) => evaluateClass(machine, node, scope),
  [Kind.CallExpression]: (machine, node, scope) => evaluateCall(machine, node, scope),
  [Kind.NewExpression]: (machine, node, scope) => evaluateNew(machine, node, scope),
  [Kind.PropertyAccessExpression]: (machine, node, scope) => member(machine, node, scope).value,
  [Kind.ElementAccessExpression]: (machine, node, scope) => member(machine, node, scope).value,
  [Kind.ObjectLiteralExpression]: objectLiteral,
  [Kind.BinaryExpression]: binary,
  [Kind.PrefixUnaryExpression]: unary,
  [Kind.PostfixUnaryExpression]: unary,
  [Kind.ConditionalExpression]: conditional,
  // Tags build templates and styles. Their text is what matters, and the rendering library need not be read.
  [Kind.TaggedTemplateExpression]: (_, node, scope) => new Unknown({ node, scope }),
  [Kind.TemplateExpression]: (machine, node: ts.TemplateExpression, scope) =>
    node.templateSpans.reduce<Value>(
      (text, span) => add(machine, add(machine, text, evaluate(machine, span.expression, scope)), span.literal.text),
      node.head.text,
    ),
  [Kind.ArrayLiteralExpression]: (machine, node: ts.ArrayLiteralExpression, scope) =>
    Object.assign(machine.realm.list(evaluateAll(machine, node.elements, scope)), { node }),
  [Kind.RegularExpressionLiteral]: (machine, { text }: ts.RegularExpressionLiteral) =>
    new Pattern(
      machine.realm.patternProto,
      text.slice(1, text.lastIndexOf("/")),
      text.slice(text.lastIndexOf("/") + 1),
    ),
  [Kind.MetaProperty]: (_, node: ts.MetaProperty, scope) =>
    node.keywordToken === Kind.NewKeyword ? scope.frame.newTarget : UNKNOWN_VALUE,
  [Kind.VoidExpression]: (machine, node, scope) => void inner(machine, node, scope),
  [Kind.AwaitExpression]: (machine, node, scope) => awaited(inner(machine, node, scope)),
  [Kind.TypeOfExpression]: (machine, node: ts.TypeOfExpression, scope) => {
    const { expression } = node;
    const isAbsent =
      ts.isIdentifier(expression) && !scope.find(expression.text) && !has(machine.realm.global, expression.text);
    return isAbsent ? "undefined" : typeOf(evaluate(machine, expression, scope));
  },
  [Kind.YieldExpression]: (machine, node: ts.YieldExpression, scope) => {
    const value = node.expression && evaluate(machine, node.expression, scope);
    scope.frame.yields?.push(...(node.asteriskToken ? itemsOf(machine, value) : [value]));
    // Compilers turn `await` into `yield`.
    return awaited(value);
  },
  [Kind.DeleteExpression]: (machine, { expression }: ts.DeleteExpression, scope) => {
    if (!ts.isPropertyAccessExpression(expression) && !ts.isElementAccessExpression(expression)) return true;
    const owner = evaluate(machine, expression.expression, scope);
    const key = memberKey(machine, expression, scope);
    if (owner instanceof Obj && key !== undefined) remove(machine, owner, key);
    return true;
  },
};

export function awaited(value: Value): Value {
  return value instanceof Settled ? value.result : value;
}

export function evaluateAll(machine: Machine, nodes: readonly ts.Expression[], scope: Scope): Value[] {
  const values: Value[] = [];
  for (const node of nodes) {
    if (!ts.isSpreadElement(node)) values.push(evaluate(machine, node, scope));
    else for (const item of itemsOf(machine, evaluate(machine, node.expression, scope))) values.push(item);
  }
  return values;
}

function memberKey(machine: Machine, node: ts.AccessExpression, scope: Scope): Key | undefined {
  return ts.isPropertyAccessExpression(node)
    ? node.name.text
    : toKey(evaluate(machine, node.argumentExpression, scope));
}

/** A member, with the object that a call of it gets as `this`. */
export function member(machine: Machine, node: ts.AccessExpression, scope: Scope): { self: Value; value: Value } {
  const isSuper = node.expression.kind === Kind.SuperKeyword;
  const owner = isSuper ? scope.frame.fn?.home?.proto : evaluate(machine, node.expression, scope);
  if (owner == null && ts.isOptionalChain(node)) return { self: undefined, value: undefined };
  const self = isSuper ? scope.frame.self : owner;
  const key = memberKey(machine, node, scope);
  return { self, value: key === undefined ? UNKNOWN_VALUE : get(machine, owner, key, self) };
}

export function propertyKeyOf(machine: Machine, name: ts.PropertyName, scope: Scope): Key | undefined {
  return ts.isComputedPropertyName(name) ? toKey(evaluate(machine, name.expression, scope)) : name.text;
}

function objectLiteral(machine: Machine, node: ts.ObjectLiteralExpression, scope: Scope): Obj {
  const object = new Obj(machine.realm.objectProto);
  object.node = node;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      copyInto(machine, object, evaluate(machine, property.expression, scope));
      continue;
    }
    const key = propertyKeyOf(machine, property.name, scope);
    if (key === undefined) continue;
    if (ts.isFunctionLike(property)) {
      defineMethod(machine, object, key, property, scope, false);
      continue;
    }
    const value = evaluate(machine, ts.isPropertyAssignment(property) ? property.initializer : property.name, scope);
    if (key === "__proto__") setPrototype(object, value);
    else object.slots.set(key, { value, node: property });
  }
  return object;
}

export function defineMethod(
  machine: Machine,
  owner: Obj,
  key: Key,
  node: ts.MethodDeclaration | ts.AccessorDeclaration,
  scope: Scope,
  hidden: boolean,
): void {
  const fn = closure(machine, node, scope);
  fn.home = owner;
  if (ts.isMethodDeclaration(node)) return define(machine, owner, key, { value: fn, hidden, node });
  const before = owner.slots.get(key);
  const [get, set] = ts.isGetAccessor(node) ? [fn, before?.set] : [before?.get, fn];
  define(machine, owner, key, { get, set, hidden, node });
}

const LOGICAL = new Set([Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken]);

function binary(machine: Machine, { left, operatorToken, right }: ts.BinaryExpression, scope: Scope): Value {
  const operator = operatorToken.kind;
  if (operator >= Kind.FirstAssignment && operator <= Kind.LastAssignment)
    return assignment(machine, left, operatorToken, right, scope);
  const first = ts.isPrivateIdentifier(left) ? left.text : evaluate(machine, left, scope);
  if (LOGICAL.has(operator)) return shortCircuit(machine, operator, first, () => evaluate(machine, right, scope));
  const second = evaluate(machine, right, scope);
  return operator === Kind.CommaToken ? second : applyOperator(machine, operator, first, second);
}

/** "+=" gives the kind of "+". */
const PLAIN_OPERATORS = new Map<string | undefined, ts.SyntaxKind>();
for (let kind = Kind.FirstBinaryOperator; kind < Kind.FirstAssignment; kind++)
  PLAIN_OPERATORS.set(`${ts.tokenToString(kind)}=`, kind);

function assignment(machine: Machine, left: ts.Expression, token: ts.Node, right: ts.Expression, scope: Scope): Value {
  const reference = referenceTo(machine, left, scope);
  const store = (value: Value): Value => (reference.write(value), value);
  const operator = token.kind === Kind.EqualsToken ? undefined : PLAIN_OPERATORS.get(ts.tokenToString(token.kind));
  if (operator === undefined) return store(evaluate(machine, right, scope));
  if (LOGICAL.has(operator))
    return shortCircuit(machine, operator, reference.read(), () => store(evaluate(machine, right, scope)));
  const before = reference.read();
  const isCounter = typeof before === "number" && machine.probe && !isLocal(left, scope);
  return store(applyOperator(machine, operator, isCounter ? SOME_NUMBER : before, evaluate(machine, right, scope)));
}

function unary(machine: Machine, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope): Value {
  const { operator, operand } = node;
  if (operator !== Kind.PlusPlusToken && operator !== Kind.MinusMinusToken) {
    return applyPrefix(operator, evaluate(machine, operand, scope));
  }
  const reference = referenceTo(machine, operand, scope);
  // A counter that outlives a constructor has another value for each element.
  const before = machine.probe && !isLocal(operand, scope) ? SOME_NUMBER : reference.read();
  const after = typeof before === "number" ? before + (operator === Kind.PlusPlusToken ? 1 : -1) : SOME_NUMBER;
  reference.write(after);
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

function conditional(machine: Machine, node: ts.ConditionalExpression, scope: Scope): Value {
  const holds = truth(evaluate(machine, node.condition, scope));
  if (holds !== undefined) return evaluate(machine, holds ? node.whenTrue : node.whenFalse, scope);
  const outcomes = machine.branches(
    ...[node.whenTrue, node.whenFalse].map((side) => () => evaluate(machine, side, scope)),
  );
  const values = outcomes.flatMap((outcome) => (outcome ? [outcome.result] : []));
  return values.length ? values.reduce(either) : UNKNOWN_VALUE;
}
