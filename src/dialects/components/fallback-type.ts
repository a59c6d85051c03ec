import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { plainType, type TypeRef } from "../../model/type-ref.ts";

/**
 * The type of a prop from the value that its component falls back on, as in `({ size = 3 })`. That is no default of the
 * element's property, which holds `undefined` until it is set.
 */
export function typeOfFallback(value: Value): TypeRef | undefined {
  if (value instanceof Obj)
    return plainType(value instanceof Fn ? "Function" : value instanceof List ? "unknown[]" : "object");
  const primitive = value instanceof Unknown ? value.primitive : value == null ? undefined : typeof value;
  return primitive === undefined ? undefined : plainType(primitive);
}
