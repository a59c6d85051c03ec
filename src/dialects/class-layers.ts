import { platformName } from "../evaluator/builtins/browser.ts";
import type { Machine } from "../evaluator/machine.ts";
import { get, itemsOf, ownNames, prototypeOf } from "../evaluator/objects.ts";
import { Fn, Obj, isPrimitive, type Value } from "../evaluator/values.ts";
import type { DeclaredProperty, Layer, Reading, Trait } from "./dialect.ts";

const LIFECYCLE = new Set(
  `constructor adoptedCallback attachedCallback attributeChangedCallback connectedCallback connectedMoveCallback
  createdCallback detachedCallback disconnectedCallback formAssociatedCallback formDisabledCallback formResetCallback
  formStateRestoreCallback handleEvent`.split(/\s+/),
);

/** The class and its bases, the first base first, without the platform's. It follows prototypes, as ES5 classes need. */
export function ancestry(machine: Machine, type: Fn): Fn[] {
  const chain: Fn[] = [];
  for (let proto: Obj | null = prototypeOf(machine, type); proto; proto = proto.proto) {
    const owner = proto.own("constructor");
    const current = chain.length === 0 ? type : owner instanceof Fn ? owner : new Fn(null).put("prototype", proto);
    if (current.native) break;
    chain.unshift(current);
  }
  return chain;
}

/** The platform class that it derives from. */
export function platformBase(machine: Machine, type: Fn): string | undefined {
  for (let proto: Obj | null = prototypeOf(machine, type); proto; proto = proto.proto) {
    const name = platformName(proto.own("constructor"));
    if (name) return name;
  }
  return undefined;
}

export function hasOwnMembers(machine: Machine, type: Fn, ...names: readonly string[]): boolean {
  return names.every((name) => prototypeOf(machine, type).slots.has(name));
}

export function readStatic(machine: Machine, type: Value, name: string): Value {
  return machine.attempt(() => get(machine, type, name));
}

export function readOwnStatic(machine: Machine, type: Fn, name: string): Value {
  return type.slots.has(name) ? readStatic(machine, type, name) : undefined;
}

export function observedAttributes(machine: Machine, type: Fn): string[] {
  return itemsOf(machine, readStatic(machine, type, "observedAttributes")).filter((name) => typeof name === "string");
}

/** Whether the class observes attributes whose names can't be told. */
export function hasUnknownAttributes(machine: Machine, type: Fn): boolean {
  const names = readStatic(machine, type, "observedAttributes");
  if (names == null) return false;
  return (
    (names instanceof Obj && names.gap !== undefined) || itemsOf(machine, names).some((name) => !isPrimitive(name))
  );
}

/** The mixin whose body the class is: the outermost function around it that is declared in the same file. */
function mixinOf(type: Fn): { readonly mixin: Fn; readonly base: Fn } | undefined {
  const tree = type.node?.getSourceFile();
  const own = type.mixedBy?.filter(({ mixin }) => (mixin.naming?.node ?? mixin.node)?.getSourceFile() === tree) ?? [];
  const [innermost] = own;
  return own.findLast(({ base, mixin }) => base === innermost?.base && (mixin.naming || mixin === innermost.mixin));
}

export interface ClassRules {
  isFramework(type: Fn): boolean;
  propertiesOf(type: Fn): readonly DeclaredProperty[];
  /** For a class that the framework generated: the layers and traits that stand in its place. */
  expand?(type: Fn, earlier: readonly Layer[]): Pick<Reading, "layers" | "traits" | "gaps"> | undefined;
  /** Names that the framework calls or reads, besides the members of its own classes. */
  readonly hooks?: ReadonlySet<string>;
}

/** What every class-based dialect has in common. */
export function readClasses(machine: Machine, element: Fn, rules: ClassRules): Omit<Reading, "framework"> {
  const layers: Layer[] = [];
  let traits: Trait[] = [];
  const chain = ancestry(machine, element);
  const gaps = chain.flatMap(({ gap }) => gap ?? []);
  const frameworkNames = new Set<string>();
  /** How many layers there were once each class was added. */
  const counts = new Map<Fn, number>();
  for (const type of chain) {
    const members = prototypeOf(machine, type);
    const expanded = rules.expand?.(type, layers);
    if (expanded) {
      layers.push(...expanded.layers);
      traits.push(...expanded.traits);
      gaps.push(...expanded.gaps);
    } else if (rules.isFramework(type)) {
      for (const name of ownNames(members, true)) frameworkNames.add(name);
    } else {
      const { mixin, base } = mixinOf(type) ?? {};
      layers.push({ members, type, trait: mixin, properties: rules.propertiesOf(type) });
      if (mixin && base) {
        const own = layers.slice(counts.get(base) ?? 0);
        const isInside = (trait: Trait): boolean => trait.layers.every((layer) => own.includes(layer));
        traits = [
          ...traits.filter((trait) => !isInside(trait)),
          { kind: "mixin", value: mixin, layers: own, traits: traits.filter(isInside) },
        ];
      }
    }
    counts.set(type, layers.length);
  }
  return {
    layers,
    traits,
    gaps,
    isPlumbing: (name) => LIFECYCLE.has(name) || frameworkNames.has(name) || Boolean(rules.hooks?.has(name)),
    formAssociated: readStatic(machine, element, "formAssociated") === true,
  };
}

export function isLifecycleCallback(name: string): boolean {
  return LIFECYCLE.has(name);
}
