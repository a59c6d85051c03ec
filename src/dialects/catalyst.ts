import { prototypeOf } from "../evaluator/objects.ts";
import { Fn, Table, type Obj } from "../evaluator/values.ts";
import { plainType } from "../model/type-ref.ts";
import { observedAttributes, readClasses, readStatic } from "./class-layers.ts";
import type { DeclaredProperty, Dialect } from "./dialect.ts";

const KINDS = ["attr", "target", "targets"];

/** The decorators keep a map from each kind to the names that have it, under a symbol on the prototype. */
function decoratedIn(prototype: Obj | null): Table | undefined {
  for (const [key, { value }] of prototype?.slots ?? []) {
    if (typeof key === "symbol" && value instanceof Table && KINDS.some((kind) => value.entries.has(kind)))
      return value;
  }
  return prototype?.proto ? decoratedIn(prototype.proto) : undefined;
}

/** GitHub's Catalyst. An `@attr` field becomes an accessor only on connection, so the decorator's record is read. */
export const catalyst: Dialect = {
  read(element, _, { machine }) {
    // Reading them makes the record of a class that has no decorated member.
    const attributes = observedAttributes(machine, element);
    if (!decoratedIn(prototypeOf(machine, element))) return undefined;
    const prefix = readStatic(machine, element, "attrPrefix") ?? "data-";
    const squeezed = (name: string): string => name.replaceAll("-", "").toLowerCase();
    const namesIn = (prototype: Obj | null, kind: string): string[] => {
      const names = decoratedIn(prototype)?.entries.get(kind);
      return names instanceof Table ? [...names.entries.keys()].filter((name) => typeof name === "string") : [];
    };
    const propertiesOf = (type: Fn): DeclaredProperty[] => {
      const prototype = prototypeOf(machine, type);
      const own = (kind: string): string[] =>
        namesIn(prototype, kind).filter((name) => !namesIn(prototype.proto, kind).includes(name));
      const attributeOf = (name: string): string | false =>
        attributes.find((each) => squeezed(each) === squeezed(`${String(prefix)}${name}`)) ?? false;
      return [
        ...own("attr").map((name) => ({
          name,
          attribute: attributeOf(name),
          reflects: true,
          fallbackType: "string" as const,
        })),
        ...own("target").map((name) => ({ name, readOnly: true, type: plainType("Element", "undefined") })),
        ...own("targets").map((name) => ({ name, readOnly: true, type: plainType("Element[]"), isAlwaysSet: true })),
      ];
    };
    const classes = readClasses(machine, element, { isFramework: () => false, propertiesOf });
    return { ...classes, framework: "catalyst", attributes };
  },
};
