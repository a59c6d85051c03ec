import { call, construct } from "../functions.ts";
import type { Machine } from "../machine.ts";
import { copyInto, define, get, itemsOf, ownKeys, ownNames, ownSlot, set, setPrototype, toKey } from "../objects.ts";
import { has } from "../operators.ts";
import { Fn, List, Obj, SOME_BOOLEAN, SOME_STRING, UNKNOWN_VALUE, Unknown, isPrimitive } from "../values.ts";
import type { Native, Slot, Value } from "../values.ts";

export function describeSlot({ realm }: Machine, slot: Slot): Obj {
  const parts = slot.get || slot.set ? { get: slot.get, set: slot.set } : { value: slot.value, writable: true };
  return Object.assign(realm.object({ ...parts, enumerable: !slot.hidden, configurable: true }), { node: slot.node });
}

export function slotFrom(machine: Machine, descriptor: Obj, before: Slot | undefined): Slot {
  const read = (name: string, otherwise: Value): Value =>
    descriptor.find(name) ? get(machine, descriptor, name) : otherwise;
  const hidden = !read("enumerable", before && !before.hidden);
  if (descriptor.find("value")) return { value: read("value", undefined), hidden, node: descriptor.node };
  const [getter, setter] = [read("get", before?.get), read("set", before?.set)].map((fn) =>
    fn instanceof Fn ? fn : undefined,
  );
  return {
    get: getter,
    set: setter,
    value: getter || setter ? undefined : before?.value,
    hidden,
    node: descriptor.node,
  };
}

/** A method whose first argument must be a known object. */
function onObject(method: (target: Obj, args: readonly Value[]) => Value): Native {
  return (_, [target, ...args]) => (target instanceof Obj ? method(target, args) : UNKNOWN_VALUE);
}

function hasOwn(target: Value, name: Value): Value {
  const key = toKey(name);
  return target instanceof Obj && key !== undefined ? ownSlot(target, key) !== undefined : SOME_BOOLEAN;
}

/** What hand-written tests for a plain object or an array go by. */
function kindOf({ realm }: Machine, value: Value): string | undefined {
  if (isPrimitive(value)) return value === null ? "Null" : (typeof value).replace(/^./, (first) => first.toUpperCase());
  if (value instanceof Fn) return "Function";
  if (value instanceof List) return "Array";
  return value instanceof Obj && (value.proto === realm.objectProto || !value.proto) ? "Object" : undefined;
}

export function installObject(machine: Machine): void {
  const { realm } = machine;
  const defineProperty = (target: Obj, [name, descriptor]: readonly Value[]): Obj => {
    const key = toKey(name);
    if (key !== undefined && descriptor instanceof Obj)
      define(machine, target, key, slotFrom(machine, descriptor, target.slots.get(key)));
    return target;
  };
  const defineProperties = (target: Obj, [descriptors]: readonly Value[]): Obj => {
    for (const key of ownKeys(descriptors)) defineProperty(target, [key, get(machine, descriptors, key)]);
    return target;
  };
  const describe = (target: Obj, [name]: readonly Value[]): Value => {
    const key = toKey(name);
    const slot = key === undefined ? undefined : ownSlot(target, key);
    return slot && describeSlot(machine, slot);
  };
  const reflection = {
    defineProperty: onObject(defineProperty),
    getOwnPropertyDescriptor: onObject(describe),
    getPrototypeOf: onObject((target) => target.proto),
    setPrototypeOf: onObject((target, [proto]) => (setPrototype(target, proto), target)),
  };
  const listing = (items: (target: Obj) => Value[]): Native =>
    onObject((target) =>
      realm.list([...items(target), ...(target.gap && !(target instanceof Fn) ? [target.gap] : [])]),
    );
  const same: Native = (_, [value]) => value;

  realm.methods(
    realm.builtinClass("Object", realm.objectProto, (self, [value]) => value ?? self ?? realm.object()),
    {
      ...reflection,
      assign: onObject((target, sources) => (sources.forEach((source) => copyInto(machine, target, source)), target)),
      create: (_, [proto, descriptors]) => {
        const created = realm.object();
        setPrototype(created, proto);
        return defineProperties(created, [descriptors]);
      },
      defineProperties: onObject(defineProperties),
      entries: listing((target) => ownNames(target).map((key) => realm.list([key, get(machine, target, key)]))),
      keys: listing((target) => ownNames(target)),
      values: listing((target) => ownNames(target).map((key) => get(machine, target, key))),
      getOwnPropertyNames: listing((target) => ownNames(target, true)),
      getOwnPropertySymbols: onObject((target) =>
        realm.list(ownKeys(target, true).filter((key) => typeof key === "symbol")),
      ),
      getOwnPropertyDescriptors: onObject((target) =>
        ownKeys(target, true).reduce((all, key) => all.put(key, describe(target, [key])), realm.object()),
      ),
      fromEntries: (_, [entries]) => {
        const object = realm.object();
        for (const entry of itemsOf(machine, entries)) {
          const key = toKey(get(machine, entry, "0"));
          if (key !== undefined) object.put(key, get(machine, entry, "1"));
          else object.gap = entry instanceof Unknown ? entry : UNKNOWN_VALUE;
        }
        return object;
      },
      hasOwn: (_, [target, name]) => hasOwn(target, name),
      is: (_, [a, b]) => (a instanceof Unknown || b instanceof Unknown ? SOME_BOOLEAN : Object.is(a, b)),
      isExtensible: () => true,
      freeze: same,
      seal: same,
      preventExtensions: same,
    },
  );
  realm.methods(realm.objectProto, {
    hasOwnProperty: (self: Value, [name]: readonly Value[]) => hasOwn(self, name),
    isPrototypeOf: (self: Value, [value]: readonly Value[]) =>
      value instanceof Unknown ? SOME_BOOLEAN : value instanceof Obj && value.inherits(self),
    propertyIsEnumerable: (self: Value, [name]: readonly Value[]) => ownKeys(self).includes(toKey(name) ?? ""),
    toString: (self: Value) => {
      const kind = kindOf(machine, self);
      return kind ? `[object ${kind}]` : SOME_STRING;
    },
    valueOf: (self: Value) => self,
  });
  realm.objectProto.slots.set("__proto__", {
    hidden: true,
    get: realm.native((self) => (self instanceof Obj ? self.proto : UNKNOWN_VALUE)),
    set: realm.native((self, [proto]) => void setPrototype(self, proto)),
  });

  const argumentsIn = (list: Value): Value[] => (list == null ? [] : itemsOf(machine, list));
  const reflect = realm.namespace("Reflect", {
    ...reflection,
    apply: (_, [fn, self, args]) => call(machine, fn, self, argumentsIn(args)),
    construct: (_, [type, args, target = type]) => construct(machine, type, argumentsIn(args), target),
    get: (_, [target, name, receiver = target]) => get(machine, target, toKey(name) ?? "", receiver),
    set: (_, [target, name, value]) => (set(machine, target, toKey(name) ?? "", value), true),
    has: (_, [target, name]) => has(target, name),
    ownKeys: onObject((target) => realm.list(ownKeys(target, true))),
  });
  // Compiled decorators test for `Reflect.decorate`, which only a polyfill has.
  reflect.fallback = undefined;

  realm.builtinClass("Function", realm.functionProto, () => UNKNOWN_VALUE);
  realm.methods(realm.functionProto, {
    call: (fn, [self, ...args]) => call(machine, fn, self, args),
    apply: (fn, [self, args]) => call(machine, fn, self, argumentsIn(args)),
    toString: (fn: Value) =>
      fn instanceof Fn && fn.native
        ? `function ${String(fn.own("name") ?? "")}() { [native code] }`
        : fn instanceof Fn && fn.node
          ? fn.node.getText()
          : SOME_STRING,
    bind: (fn, [self, ...first]) => {
      const bound = realm.native((_, args, newTarget) =>
        newTarget ? construct(machine, fn, [...first, ...args]) : call(machine, fn, self, [...first, ...args]),
      );
      return Object.assign(bound, { boundTo: fn });
    },
  });
  // Traps are not followed, so a proxy is its target.
  realm.builtinClass("Proxy", realm.object(), same);
}
