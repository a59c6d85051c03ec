import ts from "typescript";
import { unwrap } from "../syntax/syntax.ts";
import { evaluate, propertyKeyOf } from "./expressions.ts";
import type { Machine } from "./machine.ts";
import { copyInto, get, itemsOf, set, toKey } from "./objects.ts";
import type { Scope } from "./scope.ts";
import { Obj, UNKNOWN_VALUE, Unknown, either, type Key, type Value } from "./values.ts";

export function readVariable(machine: Machine, node: ts.Identifier, scope: Scope): Value {
  const name = node.text;
  const binding = scope.find(name);
  if (binding) return binding.read ? binding.read() : binding.value;
  if (name === "arguments" && scope.frame.args) return machine.realm.list([...scope.frame.args]);
  const { global } = machine.realm;
  const value = get(machine, global, name);
  return value === undefined && !global.slots.has(name) ? new Unknown({ path: name, node }) : value;
}

/** Whether it names a variable of the current call. */
export function isLocal(node: ts.Expression, scope: Scope): boolean {
  if (!ts.isIdentifier(node)) return false;
  let owner: Scope | undefined = scope;
  while (owner && !owner.bindings.has(node.text)) owner = owner.parent;
  return owner?.frame === scope.frame;
}

export function declareVariable(machine: Machine, name: string, value: Value, scope: Scope): void {
  if (scope.isGlobal) machine.realm.global.put(name, value);
  else scope.bindings.set(name, { value });
}

export function writeVariable(machine: Machine, node: ts.Identifier, value: Value, scope: Scope): void {
  const binding = scope.find(node.text);
  if (binding) machine.assign(binding, value);
  else set(machine, machine.realm.global, node.text, value, node.parent);
  nameValue(machine, value, node.text, node.parent, binding ? undefined : machine.realm.global);
}

/** Behaviours and mixins are anonymous values: they take their names from where they are stored. */
export function nameValue(machine: Machine, value: Value, name: string, node: ts.Node, owner?: Obj): void {
  if (!(value instanceof Obj) || value === machine.realm.global) return;
  const ownerPath = owner?.naming?.globalPath;
  const globalPath = owner === machine.realm.global ? name : ownerPath && `${ownerPath}.${name}`;
  const depth = machine.frames.length;
  const before = value.naming;
  if (before?.globalPath || (before && !globalPath && before.depth <= depth)) return;
  // A helper's local variable is no name for a class or function that another file declares.
  const declared = value.node && (ts.isClassDeclaration(value.node) || ts.isFunctionDeclaration(value.node));
  if (declared && depth > 0 && !globalPath && value.node?.getSourceFile() !== node.getSourceFile()) return;
  value.naming = { name, globalPath, node: before && globalPath && before.name === name ? before.node : node, depth };
}

/** Binds a declaration's name or pattern. A `var` already exists, as it is hoisted. */
export function bindName(machine: Machine, name: ts.BindingName, value: Value, scope: Scope, hoisted = false): void {
  if (ts.isIdentifier(name)) {
    if (hoisted) return writeVariable(machine, name, value, scope);
    declareVariable(machine, name.text, value, scope);
    if (ts.isVariableDeclaration(name.parent)) {
      nameValue(machine, value, name.text, name.parent, scope.isGlobal ? machine.realm.global : undefined);
    }
    return;
  }
  const parts = name.elements.map((element): Part | undefined => {
    if (ts.isOmittedExpression(element)) return undefined;
    const store = (part: Value): void => bindName(machine, element.name, part, scope, hoisted);
    const key = element.propertyName ?? (element.name as ts.Identifier);
    return { key, rest: Boolean(element.dotDotDotToken), fallback: element.initializer, store };
  });
  destructure(machine, parts, ts.isArrayBindingPattern(name), value, scope);
}

interface Part {
  readonly key?: ts.PropertyName;
  readonly rest?: boolean;
  readonly fallback?: ts.Expression;
  store(value: Value): void;
}

function destructure(
  machine: Machine,
  parts: readonly (Part | undefined)[],
  isArray: boolean,
  value: Value,
  scope: Scope,
): void {
  const items = isArray && !(value instanceof Unknown) ? itemsOf(machine, value) : undefined;
  const taken: Key[] = [];
  parts.forEach((part, index) => {
    if (!part) return;
    let found: Value = UNKNOWN_VALUE;
    if (items) found = part.rest ? machine.realm.list(items.slice(index)) : items[index];
    else if (!isArray && part.rest) {
      const rest = (found = machine.realm.object());
      copyInto(machine, rest, value);
      for (const key of taken) rest.slots.delete(key);
    } else if (!isArray && part.key) {
      const key = propertyKeyOf(machine, part.key, scope);
      if (key !== undefined) {
        taken.push(key);
        found = get(machine, value, key);
      }
    }
    part.store(withDefault(machine, found, part.fallback, scope));
  });
}

export function withDefault(machine: Machine, value: Value, fallback: ts.Expression | undefined, scope: Scope): Value {
  return fallback && value === undefined ? evaluate(machine, fallback, scope) : value;
}

/** The left side of an assignment, with its object and key evaluated once. */
export interface Reference {
  read(): Value;
  write(value: Value): void;
}

export function referenceTo(machine: Machine, target: ts.Expression, scope: Scope): Reference {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) {
    return {
      read: () => readVariable(machine, node, scope),
      write: (value) => writeVariable(machine, node, value, scope),
    };
  }
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) {
    return { read: () => UNKNOWN_VALUE, write: (value) => assignPattern(machine, node, value, scope) };
  }
  const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
  const owner = isSuper ? scope.frame.self : namespaceFor(machine, evaluate(machine, node.expression, scope));
  const key = ts.isPropertyAccessExpression(node)
    ? node.name.text
    : toKey(evaluate(machine, node.argumentExpression, scope));
  return {
    read: () => (key === undefined ? UNKNOWN_VALUE : get(machine, owner, key)),
    write(value) {
      if (key === undefined || !(owner instanceof Obj) || (isSuper && owner !== machine.probe?.instance)) return;
      set(machine, owner, key, value, target.parent);
      const isNamespace = owner === machine.realm.global || owner.naming?.globalPath !== undefined;
      if (isNamespace && typeof key === "string" && key !== "prototype")
        nameValue(machine, value, key, target.parent, owner);
    },
  };
}

/** A write to a global that no file defined, as in `Polymer.Sortable = …` without polymer.html, creates it. */
function namespaceFor(machine: Machine, owner: Value): Value {
  const path = owner instanceof Unknown ? owner.path : undefined;
  if (!path || !/^\w+$/.test(path) || get(machine, machine.realm.global, path) !== undefined) return owner;
  const namespace = machine.realm.object();
  namespace.fallback = (key) => new Unknown({ path: `${path}.${String(key)}` });
  const node = (owner as Unknown).node;
  if (node) nameValue(machine, namespace, path, node, machine.realm.global);
  machine.realm.global.put(path, namespace);
  return namespace;
}

function assignPattern(machine: Machine, pattern: ts.Expression, value: Value, scope: Scope): void {
  const partFor = (target: ts.Expression, facts: Omit<Part, "store">): Part => {
    const hasDefault = ts.isBinaryExpression(target) && target.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const store = (part: Value): void => referenceTo(machine, hasDefault ? target.left : target, scope).write(part);
    return { ...facts, store, ...(hasDefault && { fallback: target.right }) };
  };
  if (ts.isArrayLiteralExpression(pattern)) {
    const parts = pattern.elements.map((item) =>
      ts.isSpreadElement(item) ? partFor(item.expression, { rest: true }) : partFor(item, {}),
    );
    destructure(machine, parts, true, value, scope);
  } else if (ts.isObjectLiteralExpression(pattern)) {
    const parts = pattern.properties.map((item) => {
      if (ts.isSpreadAssignment(item)) return partFor(item.expression, { rest: true });
      if (ts.isPropertyAssignment(item)) return partFor(item.initializer, { key: item.name });
      if (!ts.isShorthandPropertyAssignment(item)) return undefined;
      return partFor(item.name, { key: item.name, fallback: item.objectAssignmentInitializer });
    });
    destructure(machine, parts, false, value, scope);
  }
}

/** `&&`, `||` and `??`. */
export function shortCircuit(machine: Machine, operator: ts.SyntaxKind, left: Value, right: () => Value): Value {
  const isAnd = operator === ts.SyntaxKind.AmpersandAmpersandToken;
  if (left instanceof Unknown) {
    const [outcome] = machine.branches(right);
    if (!outcome) return left;
    // Whatever the left side is, these two cases have a known truth.
    const decided = isAnd ? !outcome.result : outcome.result === true && operator === ts.SyntaxKind.BarBarToken;
    if (decided) return outcome.result;
    return either(left, outcome.result);
  }
  const goesOn = isAnd ? left : operator === ts.SyntaxKind.BarBarToken ? !left : left == null;
  return goesOn ? right() : left;
}

export function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(element.name)));
}
