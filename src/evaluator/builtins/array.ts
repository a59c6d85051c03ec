import { call } from "../functions.ts";
import { MAX_LENGTH, type Machine } from "../machine.ts";
import { itemsOf } from "../objects.ts";
import { add } from "../operators.ts";
import { List, Obj, SOME_BOOLEAN, SOME_NUMBER, Table, UNKNOWN_VALUE, Unknown, isPrimitive, truth } from "../values.ts";
import type { Native, Value } from "../values.ts";

type ListMethod = (items: Value[], args: readonly Value[], list: List) => Value;

const flatten = (values: readonly Value[]): Value[] =>
  values.flatMap((value) => (value instanceof List ? value.items : [value]));
const asNumber = (value: Value): number | undefined => (typeof value === "number" ? value : undefined);

export function installArray(machine: Machine): void {
  const { realm } = machine;
  const results = (items: readonly Value[], [fn, self]: readonly Value[], list: Value): Value[] =>
    [...items].map((item, index) => call(machine, fn, self, [item, index, list]));
  /** The first index whose test has the wanted truth, -1 for none, or `undefined` if that can't be told. */
  const search = (items: Value[], [fn, self]: readonly Value[], list: List, wanted: boolean): number | undefined => {
    let missing: number | undefined = -1;
    for (const [index, item] of [...items].entries()) {
      const holds = truth(call(machine, fn, self, [item, index, list]));
      if (holds === wanted) return index;
      if (holds === undefined) missing = undefined;
    }
    return missing;
  };
  const fold = (entries: [number, Value][], [fn, ...initial]: readonly Value[], list: List): Value =>
    entries.reduce(
      (sum, [index, item]) => call(machine, fn, undefined, [sum, item, index, list]),
      initial.length ? initial[0] : entries.shift()?.[1],
    );
  const indexOf = (items: Value[], wanted: Value): number | undefined =>
    wanted instanceof Unknown ? undefined : items.indexOf(wanted);
  const found = (index: number | undefined): Value => (index === undefined ? SOME_BOOLEAN : index >= 0);
  const flat = (items: Value[], depth: number): Value[] =>
    depth > 0 && items.some((item) => item instanceof List)
      ? flat(realm.list(flatten(items)).items, depth - 1)
      : [...items];

  const methods: Record<string, ListMethod> = {
    at: (items, [index]) => (typeof index === "number" ? items.at(index) : UNKNOWN_VALUE),
    concat: (items, args) => realm.list([...items, ...flatten(args)]),
    entries: (items) => realm.iterator(items.map((item, index) => realm.list([index, item]))),
    keys: (items) => realm.iterator([...items.keys()]),
    values: (items) => realm.iterator([...items]),
    every: (...given) => {
      const index = search(...given, false);
      return index === undefined ? SOME_BOOLEAN : index < 0;
    },
    some: (...given) => found(search(...given, true)),
    find: (...given) => {
      const index = search(...given, true);
      return index === undefined ? UNKNOWN_VALUE : given[0][index];
    },
    findIndex: (...given) => search(...given, true) ?? SOME_NUMBER,
    fill: (items, [value], list) => (items.fill(value), list),
    filter: (items, args, list) => {
      const kept = results(items, args, list);
      return realm.list(items.filter((_, index) => truth(kept[index]) !== false));
    },
    flat: (items, [depth]) => realm.list(flat(items, asNumber(depth) ?? 1)),
    flatMap: (...given) => realm.list(flatten(results(...given))),
    forEach: (...given) => void results(...given),
    map: (...given) => realm.list(results(...given)),
    includes: (items, [wanted]) => found(indexOf(items, wanted)),
    indexOf: (items, [wanted]) => indexOf(items, wanted) ?? SOME_NUMBER,
    join: (items, [separator = ","]) =>
      items.reduce<Value>(
        (text, item, index) => add(machine, add(machine, text, index ? separator : ""), item ?? ""),
        "",
      ),
    pop: (items) => items.pop(),
    shift: (items) => items.shift(),
    push: (items, args) => items.push(...args),
    unshift: (items, args) => items.unshift(...args),
    reduce: (items, args, list) => fold([...items.entries()], args, list),
    reduceRight: (items, args, list) => fold([...items.entries()].reverse(), args, list),
    reverse: (items, _, list) => (items.reverse(), list),
    slice: (items, [start, end]) => realm.list(items.slice(asNumber(start), asNumber(end))),
    splice: (items, [start, count = Infinity, ...added]) =>
      typeof start === "number" && typeof count === "number"
        ? realm.list(items.splice(start, count, ...added))
        : UNKNOWN_VALUE,
    sort: (items, [compare], list) => {
      if (compare) items.sort((a, b) => asNumber(call(machine, compare, undefined, [a, b])) ?? 0);
      else if (items.every((item) => isPrimitive(item) && typeof item !== "symbol")) items.sort();
      return list;
    },
  };
  const constantTime = new Set(["at", "pop", "push"]);
  for (const [name, method] of Object.entries(methods)) {
    const native: Native = (self, args) => {
      if (!(self instanceof List)) return UNKNOWN_VALUE;
      if (!constantTime.has(name)) machine.step(self.items.length >> 3);
      return method(self.items, args, self);
    };
    realm.methods(realm.arrayProto, { [name]: native });
  }
  realm.arrayProto.put(Symbol.iterator, realm.arrayProto.own("values"), true);
  realm.iteratorProto.put(
    Symbol.iterator,
    realm.native((self) => self),
    true,
  );
  realm.methods(realm.iteratorProto, {
    next: (self) =>
      self instanceof List ? realm.object({ done: self.items.length === 0, value: self.items.shift() }) : UNKNOWN_VALUE,
  });

  const sized = (length: Value): Value[] =>
    typeof length === "number" && length < MAX_LENGTH ? Array.from({ length }) : [UNKNOWN_VALUE];
  const array = realm.builtinClass("Array", realm.arrayProto, (_, args) =>
    realm.list(args.length === 1 && typeof args[0] === "number" ? sized(args[0]) : [...args]),
  );
  realm.methods(array, {
    isArray: (_, [value]) => (value instanceof Unknown ? SOME_BOOLEAN : value instanceof List),
    of: (_, args) => realm.list([...args]),
    from: (_, [source, fn]) => {
      const isArrayLike = source instanceof Obj && !(source instanceof List) && !(source instanceof Table);
      const items = isArrayLike ? sized(source.own("length")) : itemsOf(machine, source);
      return realm.list(fn ? results(items, [fn], undefined) : items);
    },
  });
}
