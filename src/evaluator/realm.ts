import type { Machine } from "./machine.ts";
import { Fn, List, Obj, Settled, Unknown, isPrimitive, type Native, type Value } from "./values.ts";

/** The built-in objects of one evaluation, and ways to make values that inherit from them. */
export class Realm {
  readonly objectProto = new Obj(null);
  readonly functionProto = new Obj(this.objectProto);
  readonly arrayProto = new Obj(this.objectProto);
  readonly iteratorProto = new Obj(this.objectProto);
  readonly stringProto = new Obj(this.objectProto);
  readonly patternProto = new Obj(this.objectProto);
  readonly promiseProto = new Obj(this.objectProto);
  readonly global = new Obj(this.objectProto);

  constructor(private readonly machine: Machine) {}

  object(entries: Readonly<Record<string, Value>> = {}): Obj {
    const object = new Obj(this.objectProto);
    for (const [key, value] of Object.entries(entries)) object.put(key, value);
    return object;
  }

  list(items: Value[]): List {
    this.machine.step(items.length >> 3);
    return new List(this.arrayProto, items);
  }

  iterator(items: Value[]): List {
    return Object.assign(this.list(items), { proto: this.iteratorProto });
  }

  promise(result: Value): Settled {
    return result instanceof Settled ? result : new Settled(this.promiseProto, result);
  }

  native(native: Native): Fn {
    const fn = new Fn(this.functionProto);
    fn.native = native;
    return fn;
  }

  methods<T extends Obj>(owner: T, methods: Readonly<Record<string, Native>>): T {
    for (const [name, native] of Object.entries(methods)) owner.put(name, this.native(native), true);
    return owner;
  }

  /** Makes a global class. */
  builtinClass(name: string, prototype: Obj, native: Native): Fn {
    const type = this.native(native).put("prototype", prototype, true).put("name", name, true);
    prototype.put("constructor", type, true);
    this.global.put(name, type, true);
    return type;
  }

  fromJson(json: unknown): Value {
    if (isPrimitive(json as Value)) return json as Value;
    if (Array.isArray(json)) return this.list(json.map((item) => this.fromJson(item)));
    const object = this.object();
    for (const [key, value] of Object.entries(json as object)) object.put(key, this.fromJson(value));
    return object;
  }

  /** An object such as `Math`, of which the members that aren't modelled are unknown. */
  namespace(name: string, methods: Readonly<Record<string, Native>>): Obj {
    const namespace = this.methods(this.object(), methods);
    namespace.fallback = (key) => new Unknown({ path: `${name}.${String(key)}` });
    this.global.put(name, namespace, true);
    return namespace;
  }
}
