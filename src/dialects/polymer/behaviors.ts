import type { Machine } from "../../evaluator/machine.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { readStatic } from "../class-layers.ts";
import type { Layer, Reading, Trait } from "../dialect.ts";
import { computedProperties, polymerProperties } from "./properties.ts";

/** The last two are Polymer 0.8's. */
const PROPERTY_BLOCKS = ["properties", "published", "propertyConfig"];

/** What Polymer reads from an element's or behaviour's object, and the callbacks that it calls. */
export const CONFIGURATION = new Set([
  ...PROPERTY_BLOCKS,
  ...`attached attributeChanged beforeRegister behaviors computed configure created detached extends factoryImpl
  hostAttributes importMeta is listeners mixins observers ready registered`.split(/\s+/),
]);

export function objectLayer(machine: Machine, members: Obj, trait?: Obj): Layer {
  const declared = PROPERTY_BLOCKS.flatMap((block) => polymerProperties(machine, readStatic(machine, members, block)));
  return { members, trait, properties: [...declared, ...computedProperties(members.own("computed"))] };
}

/** `Impl` is the usual name for the object that gives an array of behaviours its own members. */
function isBodyOf(item: Obj, list: Obj | undefined): boolean {
  const name = item.naming?.name;
  return name === undefined || (list?.naming !== undefined && name === `${list.naming.name}Impl`);
}

/** Flattens nested behaviours as Polymer does: later ones win, and one that is repeated counts at its last place. */
export function readBehaviors(machine: Machine, behaviors: Value): Pick<Reading, "layers" | "traits" | "gaps"> {
  const gaps: Unknown[] = [];
  const known = new Map<Obj, Trait>();
  const open = new Set<Obj>();

  function visit(item: Value, owner: Obj | undefined, place: Obj | undefined): Pick<Trait, "layers" | "traits"> {
    if (!(item instanceof Obj) || item instanceof Fn || open.has(item)) {
      gaps.push(item instanceof Unknown ? item : new Unknown({ node: place?.node }));
      return { layers: [], traits: [] };
    }
    const isPart = isBodyOf(item, owner);
    let trait = isPart ? undefined : known.get(item);
    if (trait) return { layers: trait.layers, traits: [trait] };
    const named = isPart ? owner : item;
    if (item.gap) gaps.push(item.gap);
    open.add(item);
    const parts = item instanceof List ? item.items.map((each) => visit(each, named, item)) : [];
    open.delete(item);
    const layers =
      item instanceof List ? lastOfEach(parts.flatMap((part) => part.layers)) : [objectLayer(machine, item, named)];
    const traits = [...new Set(parts.flatMap((part) => part.traits))];
    if (isPart) return { layers, traits };
    known.set(item, (trait = { kind: "behavior", value: item, layers, traits }));
    return { layers, traits: [trait] };
  }

  return behaviors === undefined
    ? { layers: [], traits: [], gaps }
    : { ...visit(behaviors, undefined, undefined), gaps };
}

function lastOfEach(layers: readonly Layer[]): Layer[] {
  return [...new Map(layers.toReversed().map((layer) => [layer.members, layer])).values()].reverse();
}
