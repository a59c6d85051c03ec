import { dashCase } from "../../model/names.ts";
import { call } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { get, ownNames } from "../../evaluator/objects.ts";
import { Fn, Obj, UNKNOWN_VALUE, type Value } from "../../evaluator/values.ts";
import { constructedType } from "../../types/value-types.ts";
import type { DeclaredProperty } from "../dialect.ts";

/** The `value` option. A function there makes the default for each element. */
export function initialValue(machine: Machine, options: Value): { readonly value: Value } | undefined {
  const value = options instanceof Obj && !(options instanceof Fn) ? options.own("value") : undefined;
  if (value === undefined) return undefined;
  return { value: value instanceof Fn ? machine.attempt(() => call(machine, value, UNKNOWN_VALUE, [])) : value };
}

/** Reads a `properties` block. Polymer only ever adds effects, so an option that is off says nothing. */
export function polymerProperties(machine: Machine, block: Value): DeclaredProperty[] {
  if (!(block instanceof Obj)) return [];
  return ownNames(block).map((name) => {
    const given = machine.attempt(() => get(machine, block, name));
    const options = given instanceof Obj && !(given instanceof Fn) ? given : machine.realm.object({ type: given });
    const isOn = (...keys: string[]): true | undefined => keys.some((key) => options.own(key)) || undefined;
    return {
      name,
      node: block.slots.get(name)?.node,
      type: options.own("type") === undefined ? undefined : constructedType(options.own("type")),
      initial: initialValue(machine, options),
      attribute: dashCase(name),
      // Polymer 0.8 had the shorter name.
      reflects: isOn("reflectToAttribute", "reflect"),
      readOnly: isOn("readOnly", "computed"),
      notifies: isOn("notify") && `${dashCase(name)}-changed`,
    };
  });
}

/** The `computed` block of Polymer 0.5 and 0.8. */
export function computedProperties(block: Value): DeclaredProperty[] {
  return block instanceof Obj
    ? ownNames(block).map((name) => ({ name, node: block.slots.get(name)?.node, readOnly: true }))
    : [];
}
