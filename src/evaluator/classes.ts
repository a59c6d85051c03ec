import ts from "typescript";
import { hasModifier } from "../syntax/syntax.ts";
import { describeSlot, slotFrom } from "./builtins/object.ts";
import { defineMethod, evaluate, propertyKeyOf } from "./expressions.ts";
import { call } from "./functions.ts";
import type { Machine } from "./machine.ts";
import { define, prototypeOf } from "./objects.ts";
import { Scope } from "./scope.ts";
import { runBody } from "./statements.ts";
import { Fn, Obj, UNKNOWN_VALUE, Unknown, type Key, type Value } from "./values.ts";

const Kind = ts.SyntaxKind;

/** A class with no code of its own. */
export function subclass(machine: Machine, base: Fn | undefined): Fn {
  const { functionProto, objectProto } = machine.realm;
  const type = new Fn(base ?? functionProto);
  type.fields = [];
  type.derived = base !== undefined;
  type.home = new Obj(base ? prototypeOf(machine, base) : objectProto).put("constructor", type, true);
  return type.put("prototype", type.home, true);
}

/** An unknown base becomes a class that records the gap. An unknown mixin keeps what it was applied to. */
export function asBase(machine: Machine, value: Value, node?: ts.Node): Fn {
  if (value instanceof Fn) return value;
  const gap = value instanceof Unknown ? value : new Unknown({ node });
  const applied = gap.args?.find((arg) => arg instanceof Fn || (arg instanceof Unknown && (arg.path ?? arg.args)));
  const standIn = subclass(machine, applied ? asBase(machine, applied) : undefined);
  standIn.gap = gap;
  prototypeOf(machine, standIn).fallback = () => UNKNOWN_VALUE;
  return standIn;
}

export function evaluateClass(machine: Machine, node: ts.ClassLikeDeclaration, outer: Scope): Value {
  machine.commit();
  const decorators = decoratorsOf(machine, node, outer);
  const heritage = node.heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword)?.types[0]?.expression;
  const type = subclass(machine, heritage && asBase(machine, evaluate(machine, heritage, outer), heritage));
  const prototype = prototypeOf(machine, type);
  const scope = outer.child();
  if (node.name) scope.bindings.set(node.name.text, { value: type });
  type.node = node;
  type.scope = scope;

  const staticScope = new Scope(scope, { self: type, fn: Object.assign(new Fn(null), { home: type }) });
  const statics: (() => void)[] = [];
  const decorations: (() => void)[] = [];
  for (const member of node.members) {
    if (ts.isConstructorDeclaration(member) && member.body) type.code = member;
    if (ts.isClassStaticBlockDeclaration(member))
      statics.push(() => runBody(machine, member.body, staticScope.child()));
    const key = member.name && propertyKeyOf(machine, member.name, scope);
    if (key === undefined) continue;
    const owner = hasModifier(member, Kind.StaticKeyword) ? type : prototype;
    if (ts.isMethodDeclaration(member) || ts.isAccessor(member)) {
      if (member.body) defineMethod(machine, owner, key, member, scope, true);
    } else if (ts.isPropertyDeclaration(member) && owner === prototype) {
      type.fields?.push({ key, node: member });
    } else if (ts.isPropertyDeclaration(member) && !hasModifier(member, Kind.DeclareKeyword)) {
      statics.push(() => defineField(machine, type, key, member, staticScope));
    }
    if (ts.canHaveDecorators(member) && ts.getDecorators(member)) {
      decorations.push(() => decorateMember(machine, owner, key, member, scope));
    }
  }
  for (const step of [...statics, ...decorations]) step();
  return decorators.reduceRight<Value>((current, decorator) => {
    const replacement = call(machine, decorator, undefined, [current]);
    return replacement instanceof Fn ? replacement : current;
  }, type);
}

function decoratorsOf(machine: Machine, node: ts.HasDecorators, scope: Scope): Value[] {
  return (ts.getDecorators(node) ?? []).map(({ expression }) => evaluate(machine, expression, scope));
}

/** Decorators in source form are applied the legacy way, which every framework's decorators accept. */
function decorateMember(machine: Machine, owner: Obj, key: Key, member: ts.HasDecorators, scope: Scope): void {
  const slot = owner.slots.get(key);
  const descriptor = decoratorsOf(machine, member, scope).reduceRight<Value>(
    (current, decorator) => {
      const replacement = call(machine, decorator, undefined, [owner, key, current]);
      return replacement instanceof Obj ? replacement : current;
    },
    slot && describeSlot(machine, slot),
  );
  if (descriptor instanceof Obj) define(machine, owner, key, { ...slotFrom(machine, descriptor, slot), node: member });
}

function defineField(machine: Machine, owner: Obj, key: Key, node: ts.PropertyDeclaration, scope: Scope): void {
  define(machine, owner, key, { value: node.initializer && evaluate(machine, node.initializer, scope), node });
}

export function initializeFields(machine: Machine, type: Fn, instance: Obj): void {
  const frame = { self: instance, fn: type };
  const scope = new Scope(type.scope, frame);
  machine.frames.push(frame);
  try {
    for (const { key, node } of type.fields ?? []) {
      // In TypeScript, a field with no value only restates the type of what a base class has set.
      if (node.initializer || !instance.slots.has(key)) defineField(machine, instance, key, node, scope);
    }
  } finally {
    machine.frames.pop();
  }
}
