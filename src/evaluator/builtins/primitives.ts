import { call } from "../functions.ts";
import { MAX_LENGTH, type Machine } from "../machine.ts";
import { itemsOf } from "../objects.ts";
import { add } from "../operators.ts";
import { Fn, Pattern, SOME_BOOLEAN, SOME_NUMBER, SOME_STRING, UNKNOWN_VALUE, Unknown, isPrimitive } from "../values.ts";
import { safeRegExp } from "./safe-regexp.ts";
import type { Native, Value } from "../values.ts";

const TEXT_METHODS = `at charAt concat normalize padEnd padStart repeat replace replaceAll slice substr substring toLowerCase
  toString toUpperCase trim trimEnd trimLeft trimRight trimStart valueOf`;
const OTHER_METHODS = "charCodeAt codePointAt endsWith includes indexOf lastIndexOf match search split startsWith";

/** Thrown where an argument is of no use to the host's function. */
const NOT_PLAIN = new TypeError();

export function installPrimitives(machine: Machine): void {
  const { realm } = machine;

  function toHost(value: Value, subject: string): unknown {
    if (value instanceof Fn) {
      return (...parts: unknown[]) =>
        toHost(call(machine, value, undefined, parts.map(realm.fromJson, realm)), subject);
    }
    if (value instanceof Pattern) machine.step((subject.length ** 2) >> 4);
    const plain = value instanceof Pattern ? (safeRegExp(value, subject) ?? UNKNOWN_VALUE) : value;
    if (!(plain instanceof RegExp) && !isPrimitive(plain)) throw NOT_PLAIN;
    return plain;
  }

  /** Lends the host's own function, which is pure, when everything that it is given is known. */
  function pure(compute: (...args: never[]) => unknown, otherwise: Unknown): Native {
    return (self, args) => {
      try {
        const subject = typeof self === "string" ? self : "";
        const result = Reflect.apply(
          compute,
          subject,
          args.map((arg) => toHost(arg, subject)),
        );
        const { length = 0 } = (result ?? {}) as { length?: number };
        machine.step((Math.min(length, MAX_LENGTH) + subject.length) >> 6);
        return length > MAX_LENGTH ? otherwise : realm.fromJson(result);
      } catch (error) {
        if (error instanceof TypeError || error instanceof SyntaxError) return otherwise;
        throw error;
      }
    };
  }

  for (const [names, otherwise] of [
    [TEXT_METHODS, SOME_STRING],
    [OTHER_METHODS, UNKNOWN_VALUE],
  ] as const) {
    for (const name of names.split(/\s+/)) {
      const method = pure(Reflect.get(String.prototype, name), otherwise);
      // These two would compile a string into a pattern, unchecked.
      const needsPattern = name === "match" || name === "search";
      const native: Native = (self, args) =>
        typeof self === "string" && (!needsPattern || args[0] instanceof Pattern) ? method(self, args) : otherwise;
      realm.methods(realm.stringProto, { [name]: native });
    }
  }
  // The host's locale must not change a result.
  for (const kind of ["LowerCase", "UpperCase"])
    realm.stringProto.put(
      `toLocale${kind}`,
      realm.native((self) => call(machine, realm.stringProto.own(`to${kind}`), self, [])),
      true,
    );
  realm.stringProto.put(
    Symbol.iterator,
    realm.native((self) => realm.iterator(itemsOf(machine, self))),
    true,
  );
  realm.stringProto.fallback = (key) => (key in String.prototype ? UNKNOWN_VALUE : undefined);
  const string = realm.builtinClass("String", realm.stringProto, (_, [value = ""]) => add(machine, "", value));
  realm.methods(string, { fromCharCode: pure(String.fromCharCode, SOME_STRING) });

  const match: Native = (self, [subject]) => call(machine, realm.stringProto.own("match"), subject, [self]);
  realm.methods(realm.patternProto, {
    exec: (self, args) => (self instanceof Pattern && !/[gy]/.test(self.flags) ? match(self, args) : UNKNOWN_VALUE),
    test: (self, args) => {
      const result = match(self, args);
      return result instanceof Unknown ? SOME_BOOLEAN : result !== null;
    },
  });
  realm.builtinClass("RegExp", realm.patternProto, (_, [source, flags = ""]) =>
    typeof source === "string" && typeof flags === "string"
      ? new Pattern(realm.patternProto, source, flags)
      : UNKNOWN_VALUE,
  );

  realm.builtinClass("Boolean", realm.object(), (_, [value]) =>
    value instanceof Unknown ? SOME_BOOLEAN : Boolean(value),
  );
  const number = realm.builtinClass("Number", realm.object(), pure(Number, SOME_NUMBER));
  number.fallback = (key) => {
    const member: unknown = Reflect.get(Number, key);
    return typeof member === "number" || member === undefined ? member : UNKNOWN_VALUE;
  };
  const math = realm.namespace("Math", { random: () => SOME_NUMBER }).put("PI", Math.PI);
  for (const name of ["abs", "ceil", "floor", "max", "min", "pow", "round", "trunc"] as const) {
    realm.methods(math, { [name]: pure(Math[name], SOME_NUMBER) });
  }
  realm.namespace("JSON", {
    parse: pure((text: string) => JSON.parse(text), UNKNOWN_VALUE),
    stringify: () => SOME_STRING,
  });
  realm.methods(realm.global, { parseInt: pure(parseInt, SOME_NUMBER), parseFloat: pure(parseFloat, SOME_NUMBER) });
  realm.global.put("undefined", undefined, true).put("NaN", NaN, true).put("Infinity", Infinity, true);

  const registered = new Map<Value, symbol>();
  const symbolFor: Native = (_, [key]) => registered.get(key) ?? registered.set(key, Symbol()).get(key);
  const symbol = realm.methods(
    realm.builtinClass("Symbol", realm.object(), () => Symbol()),
    { for: symbolFor },
  );
  symbol.put("iterator", Symbol.iterator);
  for (const name of ["asyncIterator", "hasInstance", "metadata", "species", "toPrimitive", "toStringTag"])
    symbol.put(name, Symbol());
}
