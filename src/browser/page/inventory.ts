import type { Json } from "../../model/observed/observations.ts";
import type { Shape } from "../../model/observed/shape.ts";
import type { Probe } from "./probe.ts";
import type { Values } from "./values.ts";

export interface LiveMember {
  readonly name: string;
  /** A `late` one is a field that the element gets only when it is connected. */
  readonly kind: "method" | "accessor" | "field" | "late";
  /** The platform's class has a member of that name. */
  readonly isNative: boolean;
  readonly isWritable: boolean;
  /** Of its value before and after it is connected. */
  readonly shapes: readonly Shape[];
  readonly default?: Json;
  /** The start of a method's source text. */
  readonly head?: string;
  /** How many parameters a method declares. */
  readonly length?: number;
}

/** All that an element shows before anything is done to it. */
export interface Inventory {
  readonly domType: string;
  readonly formAssociated: boolean;
  readonly attributes: readonly string[];
  /** The names on the instance, and then on each of its prototypes that is not the platform's. */
  readonly layers: readonly (readonly string[])[];
  readonly members: readonly LiveMember[];
  readonly slots: readonly string[];
  readonly cssParts: readonly string[];
}

/** Runs in the page. */
export function takeInventory(probe: Probe, values: Values): Inventory {
  const MAX_NAMES = 3000;
  const { specimen, read, descriptorOf, create, shadowRootOf } = probe.stage;
  const domType = /^HTML\w*Element$/.exec(values.platformClassOf(specimen) ?? "")?.[0] ?? "HTMLElement";
  const platform = Reflect.get(window, domType).prototype as object;

  const layers: string[][] = [];
  for (let each: object | null = specimen; each && layers.length < 100; each = Object.getPrototypeOf(each)) {
    if (each === platform || each === Element.prototype) break;
    layers.push(Object.getOwnPropertyNames(each).filter((name) => name.length <= 200));
  }
  const names = [...new Set(layers.flat())].filter((name) => !name.startsWith("_"));
  const attributes = probe.observedAttributes();
  if (Math.max(layers.flat().length / 2, names.length, attributes.length) > MAX_NAMES) {
    throw new Error(`It has more than ${MAX_NAMES} members or attributes.`);
  }

  const unconnected = create();
  const members = names.map((name): LiveMember => {
    const descriptor = descriptorOf(specimen, name) ?? {};
    const [first, later] = [read(unconnected, name), read(specimen, name)];
    const isField = "value" in descriptor;
    const isMethod =
      typeof later === "function" && !descriptor.set && !/^class\b/.test(Function.prototype.toString.call(later));
    const kind = isField && !(name in unconnected) ? "late" : isMethod ? "method" : isField ? "field" : "accessor";
    const common = {
      name,
      kind,
      isNative: name in platform,
      isWritable: Boolean(descriptor.writable ?? descriptor.set),
      shapes: [first, later].map((each) => values.shapeOf(each)),
    } as const;
    if (isMethod)
      return { ...common, head: Function.prototype.toString.call(later).slice(0, 400), length: Number(later.length) };
    // A framework may give a property its default only on connecting.
    return first === undefined
      ? { ...common, shapes: common.shapes.slice(1), default: values.jsonOf(later) }
      : { ...common, default: values.jsonOf(first) };
  });

  const inShadow = (selector: string): Element[] =>
    Array.from(shadowRootOf(specimen)?.querySelectorAll(selector) ?? []);
  const limited = (list: readonly string[]): string[] =>
    [...new Set(list)].slice(0, MAX_NAMES).map((name) => name.slice(0, 300));
  const exported = inShadow("[exportparts]").flatMap((node) => node.getAttribute("exportparts")!.split(","));
  return {
    domType,
    formAssociated: Reflect.get(specimen.constructor, "formAssociated") === true,
    attributes: limited(attributes),
    layers,
    members,
    slots: limited(inShadow("slot").map((slot) => slot.getAttribute("name") ?? "")),
    cssParts: limited([
      ...inShadow("[part]").flatMap((node) => node.getAttribute("part")!.split(/\s+/)),
      ...exported.map((mapping) => mapping.split(":").at(-1)!.trim()),
    ]).filter(Boolean),
  };
}
