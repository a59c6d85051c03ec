// An Angular component's inputs and outputs: from its decorators, or from what the compiler makes of them.
import ts from "typescript";
import { evaluate } from "../../evaluator/expressions.ts";
import type { Call, Machine } from "../../evaluator/machine.ts";
import { prototypeOf } from "../../evaluator/objects.ts";
import { Scope } from "../../evaluator/scope.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { plainType, type TypeRef } from "../../model/type-ref.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { ancestry } from "../class-layers.ts";
import type { DeclaredEvent, DeclaredProperty } from "../dialect.ts";
import { entriesOf, nodesIn, option, propsObject } from "./component.ts";

/** An input or output: the component's member, and the name by which templates know it. */
interface Port {
  readonly member: string;
  readonly name: string;
  readonly isSignal?: boolean;
  readonly transform?: Value;
}

export type Input = DeclaredProperty & { readonly isSignal: boolean };
export type Output = DeclaredEvent & { readonly member: string };

const definitions = new WeakMap<Fn, Obj>();
const decorated = new WeakMap<Obj, { readonly kind: string; readonly port: Port }[]>();

const SIGNAL_FLAG = 1;

/** "Input" for what is imported from Angular under that name, alone or as a member of a namespace. */
const angularName = (value: Value): string | undefined =>
  value instanceof Unknown ? /^@angular\/core:(?:\*\.)?([^.]+)/.exec(value.path ?? "")?.[1] : undefined;

export function isComponent(type: Fn): boolean {
  return definitions.has(type);
}

export function templateOf(type: Fn): Value {
  return definitions.get(type)?.own("template");
}

export function recordMetadata(machine: Machine, { callee, args }: Call): { readonly value: Value } | undefined {
  const [target, member] = args as readonly [Obj, Value];
  const type = target.own("type");
  // An application's build has `selectors`, and a library's partial build has `selector` and `ngImport`.
  const isPartial = target.own("ngImport") !== undefined && ["selector", "inputs"].some((key) => target.own(key));
  if (type instanceof Fn && (isPartial || target.own("selectors") instanceof List)) {
    definitions.set(type, target);
    return { value: target };
  }
  const kind = callee instanceof Unknown ? angularName(callee.callee) : undefined;
  if (!kind) return undefined;
  const [given] = (callee as Unknown).args ?? [];
  if (kind === "Component" && target instanceof Fn && given instanceof Obj && !definitions.has(target))
    definitions.set(target, given);
  else if (typeof member === "string")
    decorated.set(target, [...(decorated.get(target) ?? []), { kind, port: portOf(machine, member, given) }]);
  return { value: undefined };
}

/** Compilers of different versions write an alias as a string, a list or an object. */
function portOf(machine: Machine, member: string, given: Value): Port {
  const parts = given instanceof List ? given.items : [given];
  const [alias] = [...parts, option(machine, given, "publicName"), option(machine, given, "alias")].filter(
    (part) => typeof part === "string",
  );
  const isFlagged = typeof parts[0] === "number" && (parts[0] & SIGNAL_FLAG) !== 0;
  return {
    member,
    name: alias ?? member,
    isSignal: isFlagged || option(machine, given, "isSignal") === true,
    transform:
      given instanceof List
        ? parts.at(-1)
        : (option(machine, given, "transform") ?? option(machine, given, "transformFunction")),
  };
}

interface Field {
  readonly node: ts.Node;
  readonly initializer: ts.Expression | undefined;
  valueOf(node: ts.Expression | undefined): Value;
}

/** The class's fields, also those that a compiler has moved into its constructor. */
function fieldsOf(machine: Machine, type: Fn): Map<string, Field> {
  const scope = new Scope(type.scope, { self: propsObject(), fn: type });
  const valueOf = (node: ts.Expression | undefined): Value =>
    node && machine.attempt(() => evaluate(machine, node, scope));
  const fields = new Map<string, Field>();
  const add = (name: Value, node: ts.Node, initializer?: ts.Expression): void =>
    void (typeof name === "string" && fields.set(name, { node: fields.get(name)?.node ?? node, initializer, valueOf }));
  for (const [name, { node, set }] of prototypeOf(machine, type).slots) if (set && node) add(name, node);
  for (const { key, node } of type.fields ?? []) add(key, node, node.initializer);
  const isThis = (node: ts.Node | undefined): boolean => node?.kind === ts.SyntaxKind.ThisKeyword;
  for (const node of nodesIn(type.code?.body, ts.isExpression)) {
    if (ts.findAncestor(node, ts.isFunctionLike) !== type.code) continue;
    if (ts.isCallExpression(node) && isThis(node.arguments[0]))
      add(literalName(node.arguments[1]), node, node.arguments[2]);
    else if (ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left) && isThis(node.left.expression))
      add(node.left.name.text, node, node.right);
  }
  return fields;
}

const callIn = (field: Field | undefined): ts.CallExpression | undefined => {
  const node = field?.initializer && unwrap(field.initializer);
  return node && ts.isCallExpression(node) ? node : undefined;
};

/** In source form, `input()`, `model()` and `output()` have no decorator. */
function signalPorts(machine: Machine, fields: ReadonlyMap<string, Field>, kinds: readonly string[]): Port[] {
  return [...fields].flatMap(([member, field]) => {
    const made = callIn(field);
    const kind = made && angularName(field.valueOf(made.expression));
    if (!made || !kind || !kinds.includes(kind)) return [];
    const port = portOf(
      machine,
      member,
      field.valueOf(made.arguments[takesDefault(made) && kind !== "output" ? 1 : 0]),
    );
    return kind === "model" && kinds.includes("output")
      ? { member, name: `${port.name}Change` }
      : { ...port, isSignal: true };
  });
}

const takesDefault = ({ expression }: ts.CallExpression): boolean => !expression.getText().endsWith(".required");

export function portsOf(machine: Machine, component: Fn): { inputs: Input[]; outputs: Output[] } {
  const chain = ancestry(machine, component);
  const fields = new Map(chain.flatMap((type) => [...fieldsOf(machine, type)]));
  const ports = (key: string, decorator: string, signals: readonly string[]): Port[] => {
    const compiled = chain.flatMap((type) => entriesOf(machine, option(machine, definitions.get(type), key)));
    const all = [
      ...chain
        .flatMap((type) => decorated.get(prototypeOf(machine, type)) ?? [])
        .flatMap(({ kind, port }) => (kind === decorator ? port : [])),
      ...compiled.map(({ name, value }) => portOf(machine, name, value)),
      ...signalPorts(machine, fields, signals),
    ];
    return [...new Map(all.map((port) => [port.member, port])).values()];
  };
  return {
    inputs: ports("inputs", "Input", ["input", "model"]).map((port) => inputOf(port, fields.get(port.member))),
    outputs: ports("outputs", "Output", ["output", "model"]).map(({ member, name }) => {
      const field = fields.get(member);
      return { member, name, node: field?.node, detail: new Unknown({ primitive: primitiveArgument(field) }) };
    }),
  };
}

/** `string` for `input<string>()` and `new EventEmitter<string>()`. */
function primitiveArgument(field: Field | undefined): Unknown["primitive"] {
  const [written] = (field?.initializer as ts.CallExpression | undefined)?.typeArguments ?? [];
  return (["string", "number", "boolean"] as const).find((name) => name === written?.getText());
}

function typeOfTransform(transform: Value): TypeRef | undefined {
  const text = angularName(transform) ?? (transform instanceof Fn ? transform.code?.getText() : undefined) ?? "";
  if (/^booleanAttribute$|!==?\s*["'`]false["'`]|["'`]false["'`]\s*!=/.test(text)) return plainType("boolean");
  return /^numberAttribute$|\bparseFloat\(/.test(text) ? plainType("number") : undefined;
}

function inputOf({ member, name, isSignal = false, transform }: Port, field: Field | undefined): Input {
  const made = isSignal ? callIn(field) : undefined;
  const initializer = made ? (takesDefault(made) ? made.arguments[0] : undefined) : field?.initializer;
  const primitive = isSignal ? primitiveArgument(field) : undefined;
  return {
    name: member,
    isSignal,
    node: field?.node,
    type: typeOfTransform(transform) ?? (primitive && plainType(primitive)),
    initial: { value: field?.valueOf(initializer) },
    attribute: name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  };
}
