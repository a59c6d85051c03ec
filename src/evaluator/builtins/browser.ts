import { domBase, domMembers, domTypeOfTag, globalTypeArity, isGlobalValue } from "../../platform/dom.ts";
import { subclass } from "../classes.ts";
import type { Machine } from "../machine.ts";
import { get, prototypeOf } from "../objects.ts";
import { Fn, Obj, UNKNOWN_VALUE, Unknown, type Key, type Value } from "../values.ts";
import { addNativeMembers } from "./native-members.ts";

const PLATFORM_CLASS = /^(HTML\w*Element|Element|Node|EventTarget|\w*Event|\w*Error)$/;

const platformNames = new WeakMap<Fn, string>();

/** "HTMLInputElement" for that class; `undefined` for any class that code declares. */
export function platformName(type: Value): string | undefined {
  return type instanceof Fn ? platformNames.get(type) : undefined;
}

function platformClass(machine: Machine, name: string): Fn {
  const { realm } = machine;
  const isEvent = name.endsWith("Event");
  const isSpecificElement = name.startsWith("HTML") && name !== "HTMLElement";
  const baseName = isEvent ? "Event" : isSpecificElement ? (domBase(name) ?? "HTMLElement") : name;
  const base = baseName === name ? undefined : get(machine, realm.global, baseName);
  const prototype = new Obj(base instanceof Fn ? prototypeOf(machine, base) : realm.objectProto);
  prototype.fallback = (key) => (typeof key === "string" && domMembers(name).has(key) ? UNKNOWN_VALUE : undefined);
  const type = realm.builtinClass(name, prototype, (self, [eventName, init]) => {
    if (!(self instanceof Obj)) return UNKNOWN_VALUE;
    if (!isEvent) return self;
    const detail = init instanceof Obj ? init.slots.get("detail") : undefined;
    const isUnsure = init instanceof Unknown || (init instanceof Obj && init.gap);
    // A default beside something unknown, as in `{ detail: {}, ...options }`, says nothing about the result.
    if (isUnsure) self.put("detail", UNKNOWN_VALUE, true);
    else if (detail) self.slots.set("detail", { ...detail, hidden: true });
    return self.put("type", eventName, true);
  });
  if (base instanceof Fn) type.proto = base;
  if (isSpecificElement) addNativeMembers(realm, prototype, name, baseName);
  platformNames.set(type, name);
  return type;
}

/** A browser that has what the compiler's DOM library declares and nothing else, so polyfills stay out. */
export function installBrowser(machine: Machine): void {
  const { realm, host } = machine;
  const { global } = realm;
  for (const name of ["window", "self", "globalThis"]) global.put(name, global, true);
  global.fallback = (key: Key): Value => {
    if (typeof key !== "string" || !isGlobalValue(key)) return undefined;
    return PLATFORM_CLASS.test(key) && globalTypeArity(key) ? platformClass(machine, key) : new Unknown({ path: key });
  };

  const registry = realm.namespace("customElements", {
    define: (_, [tag, element, options]) => void host.define(tag, element, options),
    get: (_, [tag]) => (typeof tag === "string" ? host.definedAs(tag) : undefined),
    getName: () => null,
    whenDefined: (_, [tag]) => realm.promise((typeof tag === "string" && host.definedAs(tag)) || UNKNOWN_VALUE),
  });
  registry.fallback = undefined;

  realm.namespace("document", {
    registerElement: (_, [tag, options]) => {
      const prototype = get(machine, options, "prototype");
      if (!(prototype instanceof Obj)) return UNKNOWN_VALUE;
      const [own, inherited] = [prototype.own("constructor"), get(machine, prototype.proto, "constructor")];
      const type = own instanceof Fn ? own : subclass(machine, inherited instanceof Fn ? inherited : undefined);
      type.put("prototype", prototype.put("constructor", type, true), true);
      host.define(tag, type, options);
      return type;
    },
    createElement: (_, [tag]) => {
      // Kept as an object so that a template's `innerHTML` can be read back.
      if (tag === "template") return Object.assign(new Obj(null), { fallback: () => UNKNOWN_VALUE });
      const name = typeof tag === "string" ? domTypeOfTag(tag.toLowerCase()) : undefined;
      const type = name && get(machine, global, name);
      return type instanceof Fn ? new Obj(prototypeOf(machine, type)) : UNKNOWN_VALUE;
    },
    createEvent: () => {
      const event = realm.object();
      const init = (_: Value, [name, , , detail]: readonly Value[]): undefined =>
        void event.put("type", name).put("detail", detail);
      const custom = get(machine, global, "CustomEvent");
      if (custom instanceof Fn) event.proto = prototypeOf(machine, custom);
      return realm.methods(event, { initEvent: init, initCustomEvent: init });
    },
  });
}
