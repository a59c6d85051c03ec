import path from "node:path";
import { plainType } from "../model/type-ref.ts";
import { platformName } from "../evaluator/builtins/browser.ts";
import { subclass } from "../evaluator/classes.ts";
import { call } from "../evaluator/functions.ts";
import type { Call, Machine } from "../evaluator/machine.ts";
import { get, ownNames } from "../evaluator/objects.ts";
import { Fn, List, type Obj, type Value } from "../evaluator/values.ts";
import type { ModuleGraph } from "../modules/graph.ts";
import { observedAttributes, readClasses, readStatic } from "./class-layers.ts";
import { Emitter, type DeclaredProperty, type Dialect } from "./dialect.ts";

/** The flags of a member in the compiler's metadata. */
const Member = {
  string: 1,
  number: 2,
  boolean: 4,
  any: 8,
  unknown: 16,
  state: 32,
  method: 64,
  reflects: 512,
  getter: 2048,
  setter: 4096,
};
const HAS_ATTRIBUTE = Member.string | Member.number | Member.boolean | Member.any;
const FORM_ASSOCIATED = 64;

/** `[flags, tag, members, …]`, by the class that it describes. */
const metadata = new WeakMap<Fn, List>();

/** For a lazily loaded element: reads its class, which is in a chunk of its own. */
const lazyClasses = new WeakMap<Fn, () => Value>();

/** The lists of bundles that are being given to Stencil's own `bootstrapLazy`. */
const bootstrapped = new WeakSet<Obj>();

function isMetadata(value: Value): value is List {
  if (!(value instanceof List)) return false;
  const [flags, tag] = value.items;
  return typeof flags === "number" && typeof tag === "string" && tag.includes("-");
}

/** `[chunk, [metadata, …]]`. */
function isBundle(value: Value): value is List {
  const [chunk, components] = value instanceof List ? value.items : [];
  return typeof chunk === "string" && components instanceof List && components.items.some(isMetadata);
}

/** Stencil's runtime is minified into each library, so its functions are known by the shape of their arguments. */
export const stencil: Dialect = {
  intercept(made, graph) {
    const { 0: first, 1: second, 2: third } = made.args;
    // proxyCustomElement(Class, metadata). It goes on to be evaluated, as versions differ in what they observe.
    if (first instanceof Fn && isMetadata(second)) metadata.set(first, second);
    // bootstrapLazy(bundles)
    if (first instanceof List && isBundle(first.items[0]) && !bootstrapped.has(first))
      return defineLazily(first.items.filter(isBundle), made, graph);
    // createEvent(this, name, flags)
    const { probe } = graph.machine;
    const createsEvent =
      probe &&
      first === probe.instance &&
      made.args.length === 3 &&
      typeof second === "string" &&
      typeof third === "number";
    return createsEvent && metadata.has(probe.type) ? { value: new Emitter(second) } : undefined;
  },

  // A lazy build needs a bundler to follow its computed imports. The one that starts by itself is for a <script> tag.
  drawback: (element, step) => (lazyClasses.has(element) ? (step ? 1 : 2) : 0),

  read(registered, _, { machine }) {
    const meta = metadata.get(registered);
    if (!meta) return undefined;
    const loaded = lazyClasses.get(registered)?.();
    const element = loaded instanceof Fn ? loaded : registered;
    metadata.set(element, meta);
    const [flags, , members] = meta.items;
    const entries = ownNames(members).map((name) => ({ name, ...memberOf(machine, members, name) }));
    const properties = entries
      .filter((entry) => entry.flags & (HAS_ATTRIBUTE | Member.unknown | Member.state))
      .map(declare);
    const methods = new Set(entries.filter((entry) => entry.flags & Member.method).map(({ name }) => name));
    const classes = readClasses(machine, element, {
      isFramework: () => false,
      propertiesOf: (type) => (type === element ? properties : []),
    });
    return {
      ...classes,
      framework: "stencil",
      type: element,
      attributes: observedAttributes(machine, registered),
      // Only props and `@Method`s are the element's API. The lazy build doesn't even have the rest on the element.
      isPlumbing: (name) => !methods.has(name),
      expandos: ["mode"],
      markup: [readStatic(machine, element, "style")],
      formAssociated: Boolean((flags as number) & FORM_ASSOCIATED),
    };
  },
};

function memberOf(machine: Machine, members: Value, name: string): { flags: number; attribute: Value } {
  const entry = get(machine, members, name);
  const [flags, attribute] = entry instanceof List ? entry.items : [];
  return { flags: typeof flags === "number" ? flags : 0, attribute };
}

function declare({ name, flags, attribute }: { name: string; flags: number; attribute: Value }): DeclaredProperty {
  const primitive = (["string", "number", "boolean"] as const).find((type) => flags & Member[type]);
  return {
    name,
    type: primitive && plainType(primitive),
    attribute: flags & HAS_ATTRIBUTE ? (typeof attribute === "string" ? attribute : name) : false,
    internal: Boolean(flags & Member.state),
    reflects: Boolean(flags & Member.reflects),
    readOnly: (flags & (Member.getter | Member.setter)) === Member.getter,
  };
}

function defineLazily(bundles: readonly List[], { callee, args, node }: Call, graph: ModuleGraph): { value: Value } {
  const { machine, workspace } = graph;
  // Versions differ in what they observe, so the real function is asked for that.
  const module = node && graph.loaded(node.getSourceFile().fileName);
  bootstrapped.add(args[0] as List);
  const real = module ? graph.capture(module, () => call(machine, callee, undefined, args)) : [];
  bootstrapped.delete(args[0] as List);
  const base = get(machine, machine.realm.global, "HTMLElement");
  const folder = path.dirname(node?.getSourceFile().fileName ?? "");
  for (const {
    items: [chunk, components],
  } of bundles) {
    for (const meta of (components as List).items.filter(isMetadata)) {
      const tag = meta.items[1] as string;
      const host = subclass(machine, platformName(base) ? (base as Fn) : undefined);
      const proxy = real.find((registration) => registration.tag === tag)?.element;
      metadata.set(host.put("observedAttributes", readStatic(machine, proxy, "observedAttributes")), meta);
      lazyClasses.set(host, () => {
        const file = workspace.resolver.resolve(`./${String(chunk)}.entry.js`, path.join(folder, "loader.js"));
        return file && graph.exportValue(graph.load(file), tag.replaceAll("-", "_"));
      });
      graph.define(tag, host, undefined, node);
    }
  }
  return { value: undefined };
}
