import type { GestureDetails, GestureEvent } from "./events.ts";

export type PropertyType =
  StringConstructor | NumberConstructor | BooleanConstructor | DateConstructor | ArrayConstructor | ObjectConstructor;

export interface PropertyOptions {
  /** How the attribute is read. Default: the type of the field's initial value. */
  readonly type?: PropertyType;
  /** Fires `<name>-changed`, which a parent's `{{ }}` needs. */
  readonly notify?: boolean;
  /** Assignments are ignored once the element is constructed, except through `setProperties(values, true)`. */
  readonly readOnly?: boolean;
  readonly reflectToAttribute?: boolean;
  /** A call such as "sum(items.*, tax)", made again whenever an argument changes. */
  readonly computed?: string;
}

export interface ObserverDeclaration {
  readonly method: string;
  readonly paths: readonly string[];
}

export interface ListenerDeclaration {
  readonly method: string;
  /** An id in the template, "window" or "document". Absent for the element itself. */
  readonly target?: string;
  readonly event: string;
}

/** What the decorators say of one class. */
export interface Declarations {
  readonly properties: Record<string, PropertyOptions>;
  readonly observers: ObserverDeclaration[];
  readonly listeners: ListenerDeclaration[];
}

/** The first signature is that of standard decorators, the second that of `experimentalDecorators`. */
export interface FieldDecorator {
  (
    value: unknown,
    context: ClassFieldDecoratorContext | ClassGetterDecoratorContext | ClassAccessorDecoratorContext,
  ): void;
  (prototype: object, name: string, descriptor?: PropertyDescriptor): void;
}

export interface MethodDecorator<Method> {
  (method: Method, context: ClassMethodDecoratorContext): void;
  <Actual extends Method>(prototype: object, name: string, descriptor: TypedPropertyDescriptor<Actual>): void;
}

type EventName<Spec extends string> = Spec extends `${string}.${infer Name}` ? Name : Spec;

/** A custom event's name says nothing of its type, so the method's own annotation stands. */
type Listener<Name> = Name extends keyof GestureDetails
  ? (event: GestureEvent<Name>, detail: GestureDetails[Name]) => unknown
  : Name extends keyof HTMLElementEventMap
    ? { method(event: HTMLElementEventMap[Name], detail: never): unknown }["method"]
    : { method(event: Event, detail: never): unknown }["method"];

const IDENTIFIER = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const PATH = new RegExp(String.raw`^${IDENTIFIER}(\.[^.*,()\s]+)*(\.\*)?$`, "u");
const CALL = new RegExp(String.raw`^\s*(${IDENTIFIER})\(.*\)\s*$`, "su");

/** Keyed by a prototype under `experimentalDecorators`, and otherwise by the class's metadata object. */
const declared = new WeakMap<object, Declarations>();

export function Property(options: PropertyOptions = {}): FieldDecorator {
  if (options.computed !== undefined && !CALL.test(options.computed)) {
    throw new TypeError(`@Property: computed is "${options.computed}". Write a call, such as "sum(a, b)".`);
  }
  return declare("@Property", ({ properties }, name) => (properties[name] = options));
}

/** Calls the method with the values at these paths, when the element is ready and whenever one changes. */
export function Observe(...paths: [string, ...string[]]): MethodDecorator<(...values: never) => unknown> {
  const split = paths.join(",").split(/\s*,\s*/);
  const wrong = split.find((path) => !PATH.test(path));
  if (wrong !== undefined) {
    throw new TypeError(`@Observe: "${wrong}" is not a path. Write "name", "user.name" or "items.*".`);
  }
  return declare("@Observe", ({ observers }, method) => observers.push({ method, paths: split }));
}

/** Listens while the element is connected: to "event" on itself, or to "id.event", "window.event", "document.event". */
export function Listen<Spec extends string>(spec: Spec): MethodDecorator<Listener<EventName<Spec>>> {
  const [, target, event] = /^(?:([^.\s]+)\.)?([^.\s]\S*(?<!\.))$/.exec(spec) ?? [];
  if (!event) throw new TypeError(`@Listen: "${spec}" names no event. Write "event" or "id.event".`);
  return declare("@Listen", ({ listeners }, method) => listeners.push({ method, event, ...(target && { target }) }));
}

export function methodOfCall(call: string): string | undefined {
  return CALL.exec(call)?.[1];
}

/** What was declared on this very class. Its metadata is passed in while the class is still being decorated. */
export function declarationsOf(target: { prototype: object }, metadata?: object): Declarations | undefined {
  const own = metadata ?? Object.getOwnPropertyDescriptor(target, metadataKey())?.value;
  return declared.get(target.prototype) ?? declared.get(own);
}

function metadataKey(): symbol {
  // TypeScript hands decorators no metadata unless this symbol exists. Other compilers fall back on the same one.
  return ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata"));
}

// It must exist before the first decorated class is evaluated.
metadataKey();

function declare(decorator: string, add: (declarations: Declarations, name: string) => unknown) {
  return (target: unknown, context: string | symbol | ClassMemberDecoratorContext): void => {
    const isStandard = typeof context === "object";
    const name = isStandard ? context.name : context;
    if (typeof name !== "string" || (isStandard ? context.static || context.private : typeof target === "function")) {
      throw new TypeError(
        `${decorator} can't be used on ${String(name)}. Use a member that is not static or #private.`,
      );
    }
    const key = isStandard ? context.metadata : (target as object);
    if (!key) throw new TypeError(`${decorator} needs decorator metadata. Compile with TypeScript 5.2 or later.`);
    const declarations = declared.get(key) ?? { properties: {}, observers: [], listeners: [] };
    declared.set(key, declarations);
    add(declarations, name);
  };
}
