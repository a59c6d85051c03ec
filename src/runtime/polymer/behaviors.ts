import { mixinBehaviors } from "@polymer/polymer/lib/legacy/class.js";
import type { Behavior } from "../element-types.ts";
import { fire, type FireOptions } from "./events.ts";

/** A generated behaviour or mixin, a behaviour object of one's own, or a list of them. */
export type Mixable = object;

type Class = new () => HTMLElement;

/** Polymer reads these from a behaviour rather than copying them to the element. */
type Directive =
  | "properties"
  | "observers"
  | "listeners"
  | "hostAttributes"
  | "behaviors"
  | "registered"
  | "beforeRegister"
  | "created"
  | "ready"
  | "attached"
  | "detached"
  | "attributeChanged";

type ValueOfType<Type> = Type extends StringConstructor | NumberConstructor | BooleanConstructor
  ? ReturnType<Type>
  : Type extends DateConstructor
    ? Date
    : Type extends ArrayConstructor
      ? unknown[]
      : Type extends ObjectConstructor
        ? object
        : unknown;

type ValueOfProperty<Options> = Options extends { type: infer Type }
  ? ValueOfType<Type> | (Options extends { value: unknown } ? never : undefined)
  : ValueOfType<Options> | undefined;

type DeclaredProperties<Own> = Own extends { properties: infer Declared }
  ? { -readonly [Name in keyof Declared]: ValueOfProperty<Declared[Name]> }
  : unknown;

/** What an element gains from a behaviour, a mixin or a list of them. */
export type MembersOf<Mixed> = Mixed extends readonly [infer First, ...infer Rest]
  ? MembersOf<First> & MembersOf<Rest>
  : Mixed extends readonly []
    ? unknown
    : Mixed extends readonly (infer Each)[]
      ? (Each extends unknown ? (members: MembersOf<Each>) => void : never) extends (members: infer All) => void
        ? All
        : unknown
      : keyof Behavior<unknown> extends keyof Mixed
        ? Mixed extends Behavior<infer Members>
          ? Members
          : unknown
        : Mixed extends (base: never) => abstract new (...args: never) => infer Instance
          ? Instance
          : Omit<Mixed, Directive> & DeclaredProperties<Mixed>;

/**
 * A base class with behaviours and mixins applied, of which later ones win:
 * `class Tile extends withBehaviors(PolymerElement, IronButtonState, Draggable)`.
 */
export function withBehaviors<Base extends Class, Mixed extends Mixable[]>(
  base: Base,
  ...mixed: Mixed
): (new () => InstanceType<Base> & MembersOf<Mixed>) & Omit<Base, "prototype">;
export function withBehaviors(base: Class, ...mixed: Mixable[]): Class {
  let result = base;
  // Neighbours go to Polymer together, so that a behaviour that two of them include is applied once.
  let behaviors: object[] = [];
  const applyBehaviors = (): void => {
    if (behaviors.length > 0) result = withLegacyBehaviors(result, behaviors);
    behaviors = [];
  };
  for (const [index, item] of mixed.entries()) {
    if (typeof item === "function") {
      applyBehaviors();
      result = item(result);
    } else if (typeof item === "object" && item !== null) {
      behaviors.push(item);
    } else {
      throw new TypeError(`withBehaviors: argument ${index + 2} is ${item}. Pass a behaviour or a mixin function.`);
    }
  }
  applyBehaviors();
  return result;
}

function withLegacyBehaviors(base: Class, behaviors: object[]): Class {
  return class extends mixinBehaviors(behaviors, base) {
    /** Polymer's legacy layer brings its own `fire`. This one keeps what behaviours expect, and makes a CustomEvent. */
    fire(type: string, detail?: unknown, options?: FireOptions & { readonly node?: EventTarget }): CustomEvent {
      return fire(options?.node ?? this, type, detail ?? {}, options ?? undefined);
    }
  };
}
