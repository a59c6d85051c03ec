import type { Machine } from "../../evaluator/machine.ts";
import { get, ownNames } from "../../evaluator/objects.ts";
import { Fn, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import type { ModuleGraph } from "../../modules/graph.ts";
import type { HtmlContainer } from "../../syntax/html.ts";
import { isLifecycleCallback, readClasses } from "../class-layers.ts";
import type { DeclaredProperty, Dialect } from "../dialect.ts";
import { isCallOf, isPolymerCall } from "./factory.ts";
import { classFor } from "./polymer.ts";
import { computedProperties } from "./properties.ts";

const CONFIGURATION = new Set(
  `attached attributeChanged computed created detached domReady eventDelegates observe publish ready registerCallback`.split(
    " ",
  ),
);

const declarations = new WeakMap<
  Fn,
  { readonly info: Obj; readonly container: HtmlContainer; readonly extends?: string }
>();

/** Prototypes whose `Polymer("name", {…})` call stood outside their `<polymer-element>`. */
const waiting = new WeakMap<ModuleGraph, Map<string, Obj>>();

function declare(container: HtmlContainer, info: Obj, graph: ModuleGraph): Fn {
  const { name, extends: baseTag } = container.attributes;
  const base = baseTag?.includes("-") ? graph.definedAs(baseTag) : undefined;
  const type = classFor(graph.machine, info, base instanceof Fn ? base : undefined);
  if (baseTag?.includes("-") && !base) type.gap = new Unknown({ path: `<${baseTag}>` });
  declarations.set(type, {
    info,
    container,
    extends: base instanceof Fn ? declarations.get(base)?.extends : type.gap ? undefined : baseTag,
  });
  graph.define(name, type, undefined, info.node, container);
  return type;
}

/** `<polymer-element name attributes extends>`, with or without a script. */
export const polymer05: Dialect = {
  intercept(call, graph) {
    const { 0: first, 1: second } = call.args;
    const { machine, container } = graph;
    if (
      first instanceof Obj &&
      call.callee instanceof Unknown &&
      call.callee.path === "Polymer.mixin" &&
      isCallOf(call, "mixin")
    ) {
      for (const mixin of call.args.slice(1)) {
        for (const [key, slot] of mixin instanceof Obj ? mixin.slots : []) first.slots.set(key, slot);
      }
      return { value: first };
    }
    const isInside = container?.name === "polymer-element";
    if ((!isInside && typeof first !== "string") || !isPolymerCall(call)) return undefined;
    const given = typeof first === "string" ? second : first;
    const info = given instanceof Obj ? given : machine.realm.object();
    if (isInside && (typeof first !== "string" || first === container.attributes.name))
      return { value: declare(container, info, graph) };
    waiting.set(graph, (waiting.get(graph) ?? new Map<string, Obj>()).set(String(first), info));
    return { value: undefined };
  },

  containerEnded(container, graph) {
    const { name = "", noscript } = container.attributes;
    const info = waiting.get(graph)?.get(name) ?? (noscript === undefined ? undefined : graph.machine.realm.object());
    if (container.name === "polymer-element" && info && !graph.definedAs(name)) declare(container, info, graph);
  },

  read(element, _, { machine }) {
    const own = declarations.get(element);
    if (!own) return undefined;
    const classes = readClasses(machine, element, {
      isFramework: () => false,
      propertiesOf: (type) => propertiesOf(machine, type),
    });
    const observers = classes.layers.flatMap(({ members }) => valuesOf(machine, members.own("observe")));
    return {
      ...classes,
      framework: "polymer-0.5",
      // Polymer 0.5 watches `x` for every method named `xChanged`.
      isPlumbing: (name) =>
        CONFIGURATION.has(name) || isLifecycleCallback(name) || name.endsWith("Changed") || observers.includes(name),
      senders: ["fire", "asyncFire"],
      extends: own.extends,
    };
  },
};

function valuesOf(machine: Machine, block: Value): Value[] {
  return ownNames(block).map((name) => get(machine, block, name));
}

function propertiesOf(machine: Machine, type: Fn): DeclaredProperty[] {
  const { info, container } = declarations.get(type) ?? {};
  if (!info || !container) return [];
  const listed = (container.attributes.attributes ?? "").split(/[\s,]+/).filter(Boolean);
  const publish = info.own("publish");
  const published = ownNames(publish).map((name): DeclaredProperty => {
    const given = get(machine, publish, name);
    // Polymer 0.5 reads `{ value, reflect }` as options, and any other object as the default itself.
    const options =
      given instanceof Obj && (given.slots.has("value") || given.slots.has("reflect")) ? given : undefined;
    const value = options ? options.own("value") : given;
    const { node } = (publish as Obj).slots.get(name) ?? {};
    return {
      name,
      node,
      attribute: name.toLowerCase(),
      reflects: options?.own("reflect") === true,
      initial: value === undefined ? undefined : { value },
    };
  });
  return [
    ...listed.map((name) => ({ name, attribute: name.toLowerCase() })),
    ...published,
    ...computedProperties(info.own("computed")),
  ];
}
