import type ts from "typescript";
import { call } from "./functions.ts";
import { MAX_LENGTH, type Machine, type Probe } from "./machine.ts";
import { Fn, List, Obj, SOME_NUMBER, Table, UNKNOWN_VALUE, Unknown, isPrimitive, optionsOf } from "./values.ts";
import type { Key, Slot, Value } from "./values.ts";

/** `undefined` for a key that is not known. */
export function toKey(value: Value): Key | undefined {
  return typeof value === "symbol" ? value : isPrimitive(value) ? String(value) : undefined;
}

function toIndex(key: Key): number | undefined {
  if (typeof key !== "string") return undefined;
  const first = key.charCodeAt(0);
  return first >= 48 && first <= 57 && /^\d+$/.test(key) ? Number(key) : undefined;
}

/** Reading from `undefined` gives unknown instead of throwing: the gap is more likely ours than the code's. */
export function get(machine: Machine, target: Value, key: Key, receiver: Value = target): Value {
  if (target instanceof Obj) {
    if (target instanceof List) {
      if (key === "length") return target.gap ? SOME_NUMBER : target.items.length;
      const index = toIndex(key);
      if (index !== undefined)
        return target.items[index] ?? (index < target.items.length ? target.items[index] : target.gap);
    }
    // A class has a name of its own, and never its base's.
    const stated = key === "name" && target instanceof Fn ? target.slots.get(key) : target.find(key);
    const slot = stated ?? implicitSlot(machine, target, key);
    if (machine.probe?.live && receiver === machine.probe.instance) return liveMember(slot, key, machine.probe);
    if (slot) return slot.get ? call(machine, slot.get, receiver, []) : slot.value;
    for (let owner: Obj | null = target; owner; owner = owner.proto) if (owner.fallback) return owner.fallback(key);
    return target.gap && !(target instanceof Fn) ? UNKNOWN_VALUE : undefined;
  }
  if (typeof target === "string") {
    const index = toIndex(key);
    if (index !== undefined) return target[index];
    return key === "length" ? target.length : get(machine, machine.realm.stringProto, key, target);
  }
  if (target instanceof Unknown && target.path) return new Unknown({ path: `${target.path}.${String(key)}` });
  return UNKNOWN_VALUE;
}

/** A function's `prototype`, `name` and `length` are made when first asked for; most functions never need them. */
function implicitSlot(machine: Machine, target: Obj, key: Key): Slot | undefined {
  if (!(target instanceof Fn)) return undefined;
  if (key === "name")
    return { value: (target.node as ts.ClassExpression | undefined)?.name?.text ?? nameOf(target) ?? "" };
  if (key === "length") return { value: target.code?.parameters.length ?? 0 };
  return key === "prototype" && target.code ? { value: prototypeOf(machine, target) } : undefined;
}

export function prototypeOf(machine: Machine, type: Fn): Obj {
  const existing = type.own("prototype");
  if (existing instanceof Obj) return existing;
  const prototype = machine.realm.object().put("constructor", type, true);
  type.put("prototype", prototype, true);
  return prototype;
}

export function nameOf(object: Obj): string | undefined {
  const own = object instanceof Fn ? (object.node as ts.FunctionDeclaration | undefined)?.name?.text : undefined;
  return object.naming?.name ?? own;
}

function liveMember(slot: Slot | undefined, key: Key, probe: Probe): Value {
  if (slot?.value instanceof Obj) return slot.value;
  if (key === "localName" || key === "tagName" || key === "is") return slot?.value;
  if (/^\{\s*return this;?\s*\}$/.test(slot?.get?.code?.body?.getText() ?? "")) return probe.instance;
  const options = optionsOf(slot?.value).filter((option) => typeof option === "string");
  return new Unknown({ member: String(key), options });
}

export function set(machine: Machine, target: Value, key: Key, value: Value, node?: ts.Node): void {
  if (!(target instanceof Obj)) return;
  const { probe } = machine;
  if (target === probe?.instance) {
    // A reactive setter would run the framework's update cycle; the value is all that is wanted.
    if (!probe.live) define(machine, target, key, { value, node });
    return;
  }
  const slot = target.find(key);
  if (slot?.set) call(machine, slot.set, target, [value]);
  else if (slot?.get) return;
  else if (key === "__proto__") setPrototype(target, value);
  else define(machine, target, key, { value, node, hidden: target.slots.get(key)?.hidden });
}

/** These stay as they are: polyfills replace them with code that does the same in ways that can't be followed. */
function isBuiltIn({ realm }: Machine, target: Obj, slot: Slot | undefined): boolean {
  if (!slot?.hidden) return false;
  return target === realm.global || (slot.value instanceof Fn && slot.value.native !== undefined && !slot.node);
}

export function remove(machine: Machine, target: Obj, key: Key): void {
  if (!isBuiltIn(machine, target, target.slots.get(key))) target.slots.delete(key);
}

export function define(machine: Machine, target: Obj, key: Key, slot: Slot): void {
  if (target instanceof List && setItem(target, key, slot.value)) return;
  const isGlobal = target === machine.realm.global;
  if (isGlobal && !target.slots.has(key)) target.fallback?.(key);
  const before = target.slots.get(key);
  if (isBuiltIn(machine, target, before)) return;
  // Code that may not run doesn't get to replace what is known with what isn't.
  if (machine.doubt > 0 && before?.value instanceof Obj && slot.value instanceof Unknown) return;
  const { node } = slot;
  slot.node = before?.node ?? node;
  target.slots.set(key, slot);
  if (target === machine.probe?.instance) machine.probe.assigned(key, node);
}

function setItem(list: List, key: Key, value: Value): boolean {
  const index = toIndex(key);
  if (index !== undefined && index < MAX_LENGTH) list.items[index] = value;
  else if (key === "length" && typeof value === "number" && value >= 0 && value < MAX_LENGTH)
    list.items.length = value >>> 0;
  return index !== undefined || key === "length";
}

export function setPrototype(target: Value, proto: Value): void {
  if (!(target instanceof Obj)) return;
  if (proto === null || (proto instanceof Obj && proto !== target && !proto.inherits(target))) target.proto = proto;
  else if (proto instanceof Unknown) target.gap = proto;
}

export function ownSlot(target: Obj, key: Key): Slot | undefined {
  const index = target instanceof List ? toIndex(key) : undefined;
  if (index === undefined) return target.slots.get(key);
  return index < (target as List).items.length ? { value: (target as List).items[index] } : undefined;
}

export function ownKeys(target: Value, withHidden = false): Key[] {
  if (!(target instanceof Obj)) return [];
  const keys: Key[] = target instanceof List ? Array.from(target.items.keys(), String) : [];
  for (const [key, slot] of target.slots) {
    if ((withHidden || !slot.hidden) && !(typeof key === "string" && key.startsWith("#"))) keys.push(key);
  }
  return keys;
}

export function ownNames(target: Value, withHidden = false): string[] {
  return ownKeys(target, withHidden).filter((key) => typeof key === "string");
}

/** As `Object.assign` and spreads do it. Each member keeps the place where it was written. */
export function copyInto(machine: Machine, target: Obj, source: Value): void {
  if (source instanceof Unknown) target.gap ??= source;
  if (!(source instanceof Obj)) return;
  target.gap ??= source.gap;
  for (const key of ownKeys(source)) {
    machine.step();
    set(machine, target, key, get(machine, source, key), source.slots.get(key)?.node);
  }
}

/** What iterating gives. Something unknown gives one unknown item, so that the loop's body is seen. */
export function itemsOf(machine: Machine, iterable: Value): Value[] {
  if (iterable instanceof List) {
    machine.step(iterable.items.length >> 3);
    return [...iterable.items];
  }
  if (typeof iterable === "string") return [...iterable];
  if (iterable instanceof Table) {
    return iterable.isSet
      ? [...iterable.entries.keys()]
      : [...iterable.entries].map((entry) => machine.realm.list(entry));
  }
  return [iterable instanceof Unknown ? iterable : UNKNOWN_VALUE];
}
