// What the frameworks have in common that generate an element's class around a component of their own.
import ts from "typescript";
import type { Machine } from "../../evaluator/machine.ts";
import { get, ownNames, prototypeOf } from "../../evaluator/objects.ts";
import type { Scope } from "../../evaluator/scope.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { ancestry, observedAttributes, readClasses } from "../class-layers.ts";
import type { ComponentCall, DeclaredEvent, DeclaredProperty, Reading } from "../dialect.ts";

/** A component, as its element shows it. */
export interface Component {
  /** The function, class or object that the vendor wrote. */
  readonly source: Value;
  readonly properties: readonly DeclaredProperty[];
  /** What it puts on the element besides: a function is a method, and anything else is a read-only property. */
  readonly exposed?: readonly Exposed[];
  readonly events?: readonly DeclaredEvent[];
  readonly calls?: (host: Obj) => readonly ComponentCall[];
  readonly markup?: readonly Value[];
  /** Its props, or the component itself, if they couldn't be evaluated. */
  readonly gaps?: readonly Value[];
}

export interface Exposed {
  readonly name: string;
  readonly value: Value;
  readonly node?: ts.Node;
}

/** The last of the element's classes that passes the test. */
export function findClass(machine: Machine, element: Fn, test: (type: Fn) => boolean): Fn | undefined {
  return ancestry(machine, element).findLast(test);
}

export function mentions(type: Fn, text: RegExp): boolean {
  return type.node !== undefined && text.test(type.node.getText());
}

/** The component stands in the place of the generated class. `isFramework` tells the framework's other classes. */
export function readComponent(
  machine: Machine,
  element: Fn,
  generated: Fn,
  framework: Reading["framework"],
  component: Component,
  isFramework: (type: Fn) => boolean = () => false,
): Reading {
  const { source, properties, exposed = [], events, calls, markup, gaps = [] } = component;
  const members = new Obj(null);
  members.node = source instanceof Obj ? source.node : undefined;
  for (const { name, value, node } of exposed) {
    members.slots.set(name, value instanceof Fn ? { value, node } : { get: machine.realm.native(() => value), node });
  }
  const layer = { members, properties, component: { events: events ?? [], calls: calls ?? (() => []) } };
  const unread = gaps.flatMap((value) =>
    value instanceof Unknown ? value : (value instanceof Obj && value.gap) || [],
  );
  const classes = readClasses(machine, element, {
    isFramework,
    propertiesOf: () => [],
    expand: (type) => (type === generated ? { layers: [layer], traits: [], gaps: unread } : undefined),
  });
  const generatedNames = new Set(ownNames(prototypeOf(machine, generated), true));
  const isPlumbing = (name: string): boolean =>
    !members.slots.has(name) && (generatedNames.has(name) || classes.isPlumbing(name));
  return { ...classes, framework, isPlumbing, markup, attributes: observedAttributes(machine, element) };
}

/** More variables than this are a bundle's top level, not those of the function that made a class. */
const MAX_FACTORY_VARIABLES = 40;

/** What the functions around a class or function hold, nearest first. Minifiers rename and inline, so only shapes count. */
export function closureValues({ scope: start }: Fn): Value[] {
  const values: Value[] = [];
  for (let scope: Scope | undefined = start; scope?.parent; scope = scope.parent) {
    if (scope.bindings.size > MAX_FACTORY_VARIABLES) break;
    for (const { value } of scope.bindings.values()) values.push(value);
  }
  return values;
}

export const isPlainFunction = (value: Value): value is Fn =>
  value instanceof Fn && value.code !== undefined && !value.fields;

export const isPlainObject = (value: Value): value is Obj =>
  value instanceof Obj && value.constructor === Obj && !value.proto?.proto;

/** The entries of an object, or the names in a list, which is the short way to declare props. */
export function entriesOf(machine: Machine, declared: Value): Exposed[] {
  if (declared instanceof List) {
    const names = declared.items.filter((name) => typeof name === "string");
    return names.map((name) => ({ name, value: undefined, node: declared.node }));
  }
  return ownNames(declared).map((name) => ({
    name,
    value: option(machine, declared, name),
    node: (declared as Obj).slots.get(name)?.node,
  }));
}

/** A member of an options object; `undefined` if there is no such object. */
export function option(machine: Machine, options: Value, name: string): Value {
  return options instanceof Obj ? machine.attempt(() => get(machine, options, name)) : undefined;
}

/** Stands for a component's props: each holds whatever the element's property of that name does. */
export function propsObject(known: Readonly<Record<string, Value>> = {}): Obj {
  const props = new Obj(null);
  for (const [name, value] of Object.entries(known)) props.put(name, value);
  props.fallback = (key) => new Unknown({ member: String(key) });
  return props;
}

export function slotMarkup(names: readonly Value[]): string {
  const slots = names.filter((name) => typeof name === "string");
  return slots.map((name) => (name === "default" ? "<slot></slot>" : `<slot name="${name}"></slot>`)).join("");
}

/** "maxWidth" and "maxURL" give "max-width" and "max-u-r-l", as Vue, hybrids and Atomico have it. */
export function hyphenate(name: string): string {
  return name.replace(/\B([A-Z])/g, "-$1").toLowerCase();
}

export function nodesIn<Found extends ts.Node>(
  root: ts.Node | undefined,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const pending = root ? [root] : [];
  for (const node of pending) ts.forEachChild(node, (child) => void pending.push(child));
  return pending.filter(test).sort((a, b) => a.pos - b.pos);
}
