import { awaited } from "../expressions.ts";
import { call } from "../functions.ts";
import type { Machine } from "../machine.ts";
import { get, itemsOf } from "../objects.ts";
import { Fn, Obj, SOME_BOOLEAN, Settled, Table, UNKNOWN_VALUE, Unknown, type Native, type Value } from "../values.ts";

function onTable(method: (entries: Map<Value, Value>, args: readonly Value[], table: Table) => Value): Native {
  return (self, args) => (self instanceof Table ? method(self.entries, args, self) : UNKNOWN_VALUE);
}

export function installTables(machine: Machine): void {
  const { realm } = machine;
  for (const name of ["Map", "WeakMap", "Set", "WeakSet"]) {
    const isSet = name.endsWith("Set");
    const prototype = realm.methods(realm.object(), {
      [isSet ? "add" : "set"]: onTable(
        (entries, [key, value], table) => (entries.set(key, isSet ? key : value), table),
      ),
      get: onTable((entries, [key]) =>
        key instanceof Unknown && !entries.has(key) ? UNKNOWN_VALUE : entries.get(key),
      ),
      has: onTable((entries, [key]) => entries.has(key) || (key instanceof Unknown && SOME_BOOLEAN)),
      delete: onTable((entries, [key]) => entries.delete(key)),
      clear: onTable((entries) => void entries.clear()),
      keys: onTable((entries) => realm.iterator([...entries.keys()])),
      values: onTable((entries) => realm.iterator([...entries.values()])),
      entries: onTable((entries) => realm.iterator([...entries].map((entry) => realm.list(entry)))),
      forEach: onTable(
        (entries, [fn, self], table) =>
          void [...entries].forEach(([key, value]) => call(machine, fn, self, [value, key, table])),
      ),
    });
    prototype.slots.set("size", { get: realm.native(onTable((entries) => entries.size)), hidden: true });
    prototype.put(Symbol.iterator, prototype.own(isSet ? "values" : "entries"), true);
    realm.builtinClass(name, prototype, (self, [initial]) => {
      const table = new Table((self instanceof Obj && self.proto) || prototype, isSet);
      if (initial instanceof Table && initial.isSet === isSet) {
        machine.step(initial.entries.size >> 3);
        for (const [key, value] of initial.entries) table.entries.set(key, value);
      } else if (initial != null) {
        for (const item of itemsOf(machine, initial)) {
          table.entries.set(isSet ? item : get(machine, item, "0"), isSet ? item : get(machine, item, "1"));
        }
      }
      return table;
    });
  }
}

export function installPromise(machine: Machine): void {
  const { realm } = machine;
  realm.methods(realm.promiseProto, {
    then: (self, [fn]) => (fn instanceof Fn ? realm.promise(call(machine, fn, undefined, [awaited(self)])) : self),
    catch: (self) => self,
    finally: (self, [fn]) => (call(machine, fn, undefined, []), self),
  });
  const promise = realm.builtinClass("Promise", realm.promiseProto, (_, [executor]) => {
    const settled = new Settled(realm.promiseProto, UNKNOWN_VALUE);
    const resolve = realm.native((_self, [value]) => void (settled.result = awaited(value)));
    call(machine, executor, undefined, [resolve, UNKNOWN_VALUE]);
    return settled;
  });
  const unknownResult: Native = () => realm.promise(UNKNOWN_VALUE);
  realm.methods(promise, {
    resolve: (_, [value]) => realm.promise(value),
    all: (_, [promises]) => realm.promise(realm.list(itemsOf(machine, promises).map(awaited))),
    allSettled: unknownResult,
    any: unknownResult,
    race: unknownResult,
    reject: () => UNKNOWN_VALUE,
  });
}
