import ts from "typescript";
import { hasModifier } from "../syntax/syntax.ts";
import { runBundledBody, startsBundledCode } from "./bundles.ts";
import { initializeFields } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { MAX_CALL_DEPTH, OutOfBudget, type Machine } from "./machine.ts";
import { prototypeOf, set } from "./objects.ts";
import { Scope, type Frame } from "./scope.ts";
import { runBody } from "./statements.ts";
import { Fn, Obj, SOME_BOOLEAN, UNKNOWN_VALUE, Unknown, either, type Value } from "./values.ts";
import { bindName, withDefault } from "./variables.ts";

export function closure(machine: Machine, node: ts.FunctionLikeDeclaration, scope: Scope): Fn {
  const fn = new Fn(machine.realm.functionProto);
  fn.node = fn.code = node;
  fn.scope = scope;
  if (ts.isFunctionExpression(node) && node.name)
    (fn.scope = scope.child()).bindings.set(node.name.text, { value: fn });
  return fn;
}

/** A callback is passed to the platform, which is unknown. It is followed only if it looks like it defines elements. */
const DEFINES_ELEMENTS = /\bPolymer\s*\(|\.define\s*\(|\bregisterElement\s*\(/;

export function call(
  machine: Machine,
  callee: Value,
  self: Value,
  args: readonly Value[],
  node?: ts.CallExpression,
): Value {
  machine.step();
  const isBuiltIn = callee instanceof Fn && callee.native;
  const answer = isBuiltIn ? undefined : machine.host.intercept({ callee, self, args, node });
  if (answer) return answer.value;
  if (callee instanceof Fn && !callee.fields) {
    const { probe } = machine;
    if (args[0] instanceof Fn && args[0].derived) machine.commit();
    if (probe && callee.home && self === probe.instance && probe.skips(callee.home)) return UNKNOWN_VALUE;
    const serial = Obj.latestSerial;
    const result = invoke(machine, callee, self, args, undefined, node);
    if (result instanceof Fn && result.serial > serial && callee.code) noteMixin(result, callee, args);
    return result;
  }
  if (callee instanceof Unknown && callee.member === "hasAttribute") return SOME_BOOLEAN;
  if (callee instanceof Unknown && callee.member === "getAttribute")
    return new Unknown({ primitive: "string", nullable: true });
  for (const arg of machine.probe ? [] : args) {
    if (!(arg instanceof Fn) || arg.fields || !DEFINES_ELEMENTS.test(arg.code?.getText() ?? "")) continue;
    machine.branches(() => call(machine, arg, UNKNOWN_VALUE, arg.code?.parameters.map(() => UNKNOWN_VALUE) ?? []));
  }
  return new Unknown({ callee: callee instanceof Unknown ? callee : undefined, args });
}

/** A function that returns a new subclass of its argument is a mixin. */
function noteMixin(result: Fn, mixin: Fn, args: readonly Value[]): void {
  const base = args.find((arg) => arg instanceof Fn && result.inherits(arg));
  if (base instanceof Fn) (result.mixedBy ??= []).push({ mixin, base });
}

/** Under an unknown condition recursion has no known end, and each level would double the work. */
const MAX_DOUBTFUL_RECURSION = 2;

function invoke(machine: Machine, fn: Fn, self: Value, args: readonly Value[], newTarget?: Fn, site?: ts.Node): Value {
  const { frames, sites } = machine;
  if (sites.length >= MAX_CALL_DEPTH) throw new OutOfBudget();
  const { code, native } = fn;
  if (machine.doubt > 0 && code && frames.filter((frame) => frame.fn === fn).length >= MAX_DOUBTFUL_RECURSION)
    return UNKNOWN_VALUE;
  sites.push(site);
  try {
    if (native) return native(self, args, newTarget);
    if (!code?.body) return UNKNOWN_VALUE;
    const scope = enter(fn, self, args, newTarget);
    frames.push(ts.isArrowFunction(code) ? { fn, self: scope.frame.self } : scope.frame);
    try {
      return run(machine, fn, code, scope, args);
    } finally {
      frames.pop();
    }
  } finally {
    sites.pop();
  }
}

/** The scope of one call, with no parameter bound yet. */
export function enter(fn: Fn, self: Value, args: readonly Value[], newTarget?: Fn): Scope {
  const outer = fn.code && ts.isArrowFunction(fn.code) ? fn.scope?.frame : undefined;
  const frame: Frame = outer
    ? { self: outer.self, fn: outer.fn, args: outer.args, newTarget: outer.newTarget }
    : { self, fn, args, newTarget };
  return new Scope(fn.scope, frame);
}

function run(machine: Machine, fn: Fn, code: ts.FunctionLikeDeclaration, scope: Scope, args: readonly Value[]): Value {
  const { frame } = scope;
  bindParameters(machine, code, scope, args);
  if (fn.fields && !fn.derived) initializeInstance(machine, scope);
  if (code.asteriskToken) frame.yields = [];
  const body = code.body as ts.ConciseBody;
  let result: Value;
  if (ts.isBlock(body)) {
    const returned = (startsBundledCode(machine, body, args) ? runBundledBody : runBody)(machine, body, scope);
    const returns = frame.returns ?? [];
    result = returns.length === 0 ? undefined : (returned ? returns : [...returns, undefined]).reduce(either);
  } else {
    result = evaluate(machine, body, scope);
  }
  if (frame.yields) return machine.realm.iterator(frame.yields);
  if (frame.newTarget && !ts.isArrowFunction(code)) return result instanceof Obj ? result : frame.self;
  return hasModifier(code, ts.SyntaxKind.AsyncKeyword) ? machine.realm.promise(result) : result;
}

/** TypeScript's `this` parameter takes no argument. */
export function realParameters(code: ts.SignatureDeclarationBase): readonly ts.ParameterDeclaration[] {
  const [first] = code.parameters;
  return first && ts.isIdentifier(first.name) && first.name.text === "this"
    ? code.parameters.slice(1)
    : code.parameters;
}

function bindParameters(
  machine: Machine,
  code: ts.FunctionLikeDeclaration,
  scope: Scope,
  args: readonly Value[],
): void {
  realParameters(code).forEach(({ name, dotDotDotToken, initializer }, index) => {
    const value = dotDotDotToken ? machine.realm.list(args.slice(index)) : args[index];
    bindName(machine, name, withDefault(machine, value, initializer, scope), scope);
  });
}

function initializeInstance(machine: Machine, scope: Scope): void {
  const { fn, self } = scope.frame;
  if (!fn || !(self instanceof Obj)) return;
  for (const parameter of fn.code?.parameters ?? []) {
    if (!ts.isParameterPropertyDeclaration(parameter, parameter.parent)) continue;
    set(machine, self, parameter.name.text, scope.find(parameter.name.text)?.value, parameter);
  }
  initializeFields(machine, fn, self);
}

export function construct(
  machine: Machine,
  type: Value,
  args: readonly Value[],
  target: Value = type,
  site?: ts.Node,
): Value {
  machine.step();
  if (!(type instanceof Fn) || !(target instanceof Fn)) {
    return new Unknown({ callee: type instanceof Unknown ? type : undefined, args });
  }
  const { probe } = machine;
  const probed = probe && !probe.live && target === probe.type ? probe.instance : undefined;
  if (probed && (type.native || probe?.skips(prototypeOf(machine, type)))) {
    return type.proto instanceof Fn ? construct(machine, type.proto, args, target) : probed;
  }
  const self = type.derived ? undefined : (probed ?? new Obj(prototypeOf(machine, target)));
  let result: Value;
  if (type.fields && !type.code) {
    const scope = enter(type, self, args, target);
    if (type.derived) constructBase(machine, scope, args);
    else initializeInstance(machine, scope);
    result = scope.frame.self;
  } else {
    result = invoke(machine, type, self, args, target, site);
  }
  if (result instanceof Obj && !(result instanceof Fn) && site) result.node ??= site;
  return result;
}

/** `super(…)`. */
export function constructBase(machine: Machine, scope: Scope, args: readonly Value[]): Value {
  const { frame } = scope;
  const { fn, newTarget } = frame;
  if (!fn || !newTarget) return UNKNOWN_VALUE;
  const built = construct(machine, fn.proto, args, newTarget);
  const { probe } = machine;
  frame.self =
    built instanceof Obj
      ? built
      : newTarget === probe?.type
        ? probe.instance
        : new Obj(prototypeOf(machine, newTarget));
  initializeInstance(machine, scope);
  return frame.self;
}
