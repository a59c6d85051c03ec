import ts from "typescript";
import { Obj } from "../../evaluator/values.ts";
import { camelCase } from "../../model/names.ts";
import { domMembers } from "../../platform/dom.ts";
import { observedAttributes } from "../class-layers.ts";
import type { DeclaredProperty, Dialect } from "../dialect.ts";
import { ComponentFunction } from "./component-function.ts";
import { closureValues, findClass, isPlainFunction, mentions, nodesIn, readComponent } from "./component.ts";
import { typeOfFallback } from "./fallback-type.ts";

/** Haunted's `component()`. The function gets the element itself, on which any property is reactive. */
export const haunted: Dialect = {
  read(element, _, { machine }) {
    const generated = findClass(machine, element, (type) => mentions(type, /\b_scheduler\.teardown\(/));
    if (!generated) return undefined;
    const fn = closureValues(generated)
      .filter(isPlainFunction)
      .find((each) => !mentions(each, /\b_scheduler\b/));
    const host = new Obj(null);
    const body = fn && new ComponentFunction(machine, fn, [host], host);
    const taken = body?.takenProps(0, host) ?? new Map<string, never>();
    const exposed = body?.methodsOn(host) ?? [];
    const attributes = new Map(observedAttributes(machine, element).map((name) => [camelCase(name), name]));
    const read = nodesIn(body?.code.body, ts.isPropertyAccessExpression)
      .filter(({ expression }) => body?.is(expression, host))
      .map(({ name }) => name.text);
    const isProp = (name: string): boolean =>
      !domMembers("HTMLElement").has(name) && !exposed.some((method) => method.name === name);
    const names = new Set([...attributes.keys(), ...[...taken.keys(), ...read].filter(isProp)]);
    const properties = [...names].map((name): DeclaredProperty => {
      const { node, initial } = taken.get(name) ?? {};
      return { name, node, type: typeOfFallback(initial?.value), attribute: attributes.get(name) ?? false };
    });
    return readComponent(machine, element, generated, "haunted", {
      source: fn,
      properties,
      exposed,
      calls: (self) => (fn ? [{ fn, self, args: [self] }] : []),
    });
  },
};
