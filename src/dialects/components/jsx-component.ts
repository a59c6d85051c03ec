// What a React or Preact component says of its props.
import type ts from "typescript";
import type { Machine } from "../../evaluator/machine.ts";
import { prototypeOf } from "../../evaluator/objects.ts";
import { Fn, Obj, type Value } from "../../evaluator/values.ts";
import { plainType, type TypeRef } from "../../model/type-ref.ts";
import type { ComponentCall } from "../dialect.ts";
import { ComponentFunction } from "./component-function.ts";
import { entriesOf, isPlainFunction, option, propsObject } from "./component.ts";
import { typeOfFallback } from "./fallback-type.ts";

const PROP_TYPES = new Map([
  ["string", "string"],
  ["number", "number"],
  ["bool", "boolean"],
  ["func", "Function"],
  ["array", "unknown[]"],
  ["arrayOf", "unknown[]"],
  ["object", "object"],
  ["objectOf", "object"],
  ["shape", "object"],
]);

/** The function inside `memo` and `forwardRef`. */
function innerOf(component: Value): Fn | undefined {
  if (component instanceof Fn || !(component instanceof Obj)) return component instanceof Fn ? component : undefined;
  const inner = component.own("type") ?? component.own("render");
  return inner === component ? undefined : innerOf(inner);
}

export interface JsxComponent {
  readonly source: Value;
  propOf(name: string): { readonly type?: TypeRef; readonly node?: ts.Node };
  calls(props: Obj): ComponentCall[];
}

export function readJsxComponent(machine: Machine, component: Value): JsxComponent {
  const fn = innerOf(component);
  const props = propsObject();
  const taken = isPlainFunction(fn) ? new ComponentFunction(machine, fn, [props]).takenProps(0, props) : undefined;
  const propTypes = entriesOf(machine, option(machine, component, "propTypes"));
  return {
    source: fn,
    propOf(name) {
      const { node, initial } = taken?.get(name) ?? {};
      const checked = propTypes.find((each) => each.name === name)?.node;
      // In a production build all checkers are one function, so only the code tells them apart.
      const stated = PROP_TYPES.get(/:\s*[\w$.()]*?\.(?!default\b)(\w+)/.exec(checked?.getText() ?? "")?.[1] ?? "");
      const fallback = initial?.value ?? option(machine, option(machine, component, "defaultProps"), name);
      return { node: checked ?? node, type: stated ? plainType(stated) : typeOfFallback(fallback) };
    },
    calls(given) {
      if (!fn?.fields) return isPlainFunction(fn) ? [{ fn, self: undefined, args: [given] }] : [];
      const self = new Obj(prototypeOf(machine, fn)).put("props", given);
      return [...prototypeOf(machine, fn).slots.values()].flatMap(({ value }) =>
        isPlainFunction(value) ? { fn: value, self, args: [given] } : [],
      );
    },
  };
}
