import type ts from "typescript";
import type { Scope } from "./scope.ts";

export type Primitive = string | number | boolean | null | undefined | symbol;
export type Key = string | symbol;
export type Value = Primitive | Obj | Unknown;

/** What the evaluator couldn't tell, with whatever it does know. */
export class Unknown {
  /** The expression that gave it, and where to evaluate its parts. */
  readonly node: ts.Node | undefined;
  readonly scope: Scope | undefined;
  /** The undefined global or unresolved import that it comes from: "Polymer.Element", "lit:LitElement". */
  readonly path: string | undefined;
  /** Values that it is known to take sometimes. */
  readonly options: readonly Primitive[] | undefined;
  readonly primitive: "string" | "number" | "boolean" | undefined;
  /** It is that primitive or `null`. */
  readonly nullable: boolean | undefined;
  /** It is no function. */
  readonly isData: boolean | undefined;
  /** The call that returned it. */
  readonly callee: Unknown | undefined;
  readonly args: readonly Value[] | undefined;
  /** It is whatever the element holds in this property. */
  readonly member: string | undefined;

  constructor(facts: Partial<Unknown> = {}, node = facts.node) {
    this.node = node;
    this.scope = facts.scope;
    this.path = facts.path;
    this.options = facts.options;
    this.primitive = facts.primitive;
    this.nullable = facts.nullable;
    this.isData = facts.isData;
    this.callee = facts.callee;
    this.args = facts.args;
    this.member = facts.member;
  }
}

export const UNKNOWN_VALUE = new Unknown();
export const SOME_BOOLEAN = new Unknown({ primitive: "boolean" });
export const SOME_NUMBER = new Unknown({ primitive: "number" });
export const SOME_STRING = new Unknown({ primitive: "string" });

export interface Slot {
  value?: Value;
  get?: Fn;
  set?: Fn;
  /** Left out by `for…in`, `Object.keys` and spreads. */
  hidden?: boolean;
  /** The code that first wrote it, which is where its comment is. */
  node?: ts.Node;
}

/** The variable or namespace property that a value was stored in. */
export interface Naming {
  readonly name: string;
  /** Its path from the global object, if it has one. */
  readonly globalPath?: string;
  readonly node: ts.Node;
  /** How many calls deep it was named. A caller's name for a value is better than its helper's. */
  readonly depth: number;
}

let created = 0;

/** Its fields are assigned, not defined: V8 runs field initializers slowly in a class that has many subclasses. */
export class Obj {
  declare proto: Obj | null;
  /** Orders objects by age. */
  declare readonly serial: number;
  declare node: ts.Node | undefined;
  declare naming: Naming | undefined;
  /** Answers for keys that it and its prototypes lack. */
  declare fallback: ((key: Key) => Value) | undefined;
  /** Something unknown was spread into it or, for a class, is its base. */
  declare gap: Unknown | undefined;
  /** Most objects are functions and lists, which never get a member. */
  declare private table: Map<Key, Slot> | undefined;

  constructor(proto: Obj | null) {
    this.proto = proto;
    this.serial = ++created;
    this.node = this.naming = this.fallback = this.gap = this.table = undefined;
  }

  get slots(): Map<Key, Slot> {
    return (this.table ??= new Map());
  }

  static get latestSerial(): number {
    return created;
  }

  find(key: Key): Slot | undefined {
    let slot = this.table?.get(key);
    for (let owner = this.proto; owner && !slot; owner = owner.proto) slot = owner.table?.get(key);
    return slot;
  }

  /** An own data property. No code is evaluated. */
  own(key: Key): Value {
    return this.table?.get(key)?.value;
  }

  put(key: Key, value: Value, hidden = false): this {
    this.slots.set(key, { value, hidden });
    return this;
  }

  inherits(ancestor: Value): boolean {
    let owner = this.proto;
    while (owner && owner !== ancestor) owner = owner.proto;
    return owner !== null;
  }
}

export class List extends Obj {
  constructor(
    proto: Obj,
    public items: Value[],
  ) {
    super(proto);
  }
}

/** A Map, Set, WeakMap or WeakSet. */
export class Table extends Obj {
  readonly entries = new Map<Value, Value>();

  constructor(
    proto: Obj,
    readonly isSet: boolean,
  ) {
    super(proto);
  }
}

export class Pattern extends Obj {
  constructor(
    proto: Obj,
    readonly source: string,
    readonly flags: string,
  ) {
    super(proto);
  }
}

/** A promise. Time doesn't pass here, so it is settled from the start. */
export class Settled extends Obj {
  constructor(
    proto: Obj,
    public result: Value,
  ) {
    super(proto);
  }
}

export type Native = (self: Value, args: readonly Value[], newTarget?: Fn) => Value;

export interface Field {
  readonly key: Key;
  readonly node: ts.PropertyDeclaration;
}

export class Fn extends Obj {
  native: Native | undefined;
  /** The function's code; for a class, its constructor if it has one. */
  code: ts.FunctionLikeDeclaration | undefined;
  scope: Scope | undefined;
  /** The object that it is a method of, for `super`. */
  home: Obj | undefined;
  /** Present on classes. */
  fields: Field[] | undefined;
  derived = false;
  /** The function that `bind` made it from. */
  boundTo: Value;
  /** The mixin calls that returned this class, innermost first. */
  mixedBy: { readonly mixin: Fn; readonly base: Fn }[] | undefined;
}

export class Thrown {
  constructor(readonly value: Value) {}
}

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== "object" || value === null;
}

/** `undefined` when it can't be told. */
export function truth(value: Value): boolean | undefined {
  return value instanceof Unknown ? undefined : Boolean(value);
}

export function optionsOf(value: Value): readonly Primitive[] {
  return isPrimitive(value) ? [value] : value instanceof Unknown ? (value.options ?? []) : [];
}

export function stringsOf(value: Value): string[] {
  return optionsOf(value).filter((option) => typeof option === "string");
}

export const MAX_OPTIONS = 16;

/**
 * One value for two that an unknown condition chooses between. An object wins over anything else, because such
 * conditions are mostly feature tests and caches, and the object is what a browser ends up with.
 */
export function either(a: Value, b: Value): Value {
  if (a === b || a instanceof Obj) return a;
  if (b instanceof Obj) return b;
  const options = [...new Set([...optionsOf(a), ...optionsOf(b)])].slice(0, MAX_OPTIONS);
  const kinds = [a, b].map((value) => (value instanceof Unknown ? value.primitive : typeof value));
  const [kind] = kinds;
  const shared = kind === kinds[1] && (kind === "string" || kind === "number" || kind === "boolean");
  return new Unknown({ options, primitive: shared ? kind : undefined });
}
