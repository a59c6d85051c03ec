import { ownKeys, ownNames, prototypeOf } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { plainType } from "../../model/type-ref.ts";
import { hasOwnMembers, observedAttributes } from "../class-layers.ts";
import { Sender, type DeclaredProperty, type Dialect } from "../dialect.ts";
import { closureValues, entriesOf, findClass, isPlainObject, mentions, option } from "./component.ts";
import { propsObject, readComponent } from "./component.ts";
import { readJsxComponent } from "./jsx-component.ts";

const TYPES = new Map<Value, string>([
  ["string", "string"],
  ["number", "number"],
  ["boolean", "boolean"],
  ["function", "Function"],
  ["method", "Function"],
]);

const eventName = (prop: string): string => prop.replace(/^on/, "").toLowerCase();

/** r2wc and react-to-webcomponent. A prop's type says how its attribute is parsed. */
export const react: Dialect = {
  read(element, _, { machine }) {
    const generated = findClass(
      machine,
      element,
      (type) =>
        hasOwnMembers(machine, type, "attributeChangedCallback") &&
        ownKeys(prototypeOf(machine, type), true).some((key) => typeof key === "symbol") &&
        mentions(type, /\.unmount\([^]*\.mount\(\s*this\.container\b/),
    );
    if (!generated) return undefined;
    const held = closureValues(generated);
    const options = held.find((value) => isPlainObject(value) && value.own("props") instanceof Obj);
    const isComponent = (value: Value): boolean =>
      value instanceof Fn ? value !== generated : value instanceof Obj && value.slots.has("$$typeof");
    const component = readJsxComponent(machine, held.find(isComponent));
    const types = option(machine, options, "props");
    const attributes = observedAttributes(machine, generated);
    const prototype = prototypeOf(machine, generated);
    const properties = ownNames(prototype)
      .filter((name) => prototype.slots.get(name)?.set)
      .map((name): DeclaredProperty => {
        const stated = component.propOf(name);
        const parsed = types instanceof List ? "string" : option(machine, types, name);
        const type = TYPES.get(parsed);
        const attribute = attributes.find((each) => each.replaceAll("-", "").toLowerCase() === name.toLowerCase());
        return {
          name,
          node: stated.node ?? (types instanceof Obj ? types.slots.get(name)?.node : undefined),
          type: type === undefined ? stated.type : plainType(type),
          attribute: attribute ?? false,
          reflects: parsed !== undefined && parsed !== "method",
          // A type that `props` states is taken as it stands.
          isAlwaysSet: type !== undefined,
        };
      });
    const callbacks = entriesOf(machine, option(machine, options, "events"));
    const senders = callbacks.map(({ name }) => [name, new Sender(([detail]) => ({ name: eventName(name), detail }))]);
    return readComponent(machine, element, generated, "react", {
      source: component.source,
      properties,
      events: callbacks.map(({ name, node }) => ({ name: eventName(name), node, detail: new Unknown() })),
      calls: () => component.calls(propsObject(Object.fromEntries(senders))),
    });
  },
};
