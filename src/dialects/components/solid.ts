import { ownNames, prototypeOf } from "../../evaluator/objects.ts";
import { Obj, type Fn, type Value } from "../../evaluator/values.ts";
import { hasOwnMembers } from "../class-layers.ts";
import type { Dialect } from "../dialect.ts";
import { ComponentFunction } from "./component-function.ts";
import { closureValues, entriesOf, findClass, isPlainFunction, isPlainObject, mentions } from "./component.ts";
import { option, propsObject, readComponent } from "./component.ts";

const isPropTable = (value: Value): value is Obj =>
  isPlainObject(value) &&
  ownNames(value).length > 0 &&
  ownNames(value).every((name) => {
    const prop = value.own(name);
    return prop instanceof Obj && prop.slots.has("attribute");
  });

/** `withSolid` puts a function of its own around the vendor's. */
function unwrapped(component: Value): Fn | undefined {
  if (!isPlainFunction(component)) return undefined;
  const isWrapper = mentions(component, /\baddReleaseCallback\b[^]*\brenderRoot\b/);
  return (isWrapper ? closureValues(component).find(isPlainFunction) : undefined) ?? component;
}

/** solid-element, and whatever else builds on component-register. */
export const solid: Dialect = {
  read(element, _, { machine }) {
    const generated = findClass(machine, element, (type) =>
      hasOwnMembers(machine, type, "lookupProp", "addReleaseCallback"),
    );
    if (!generated) return undefined;
    const fn = unwrapped(prototypeOf(machine, generated).own("Component"));
    const argsFor = (host: Obj): Value[] => [propsObject(), machine.realm.object({ element: host })];
    const host = new Obj(null);
    const body = fn && new ComponentFunction(machine, fn, argsFor(host));
    const table = closureValues(generated).find(isPropTable);
    return readComponent(machine, element, generated, "solid", {
      source: fn,
      properties: entriesOf(machine, table).map(({ name, value }) => {
        const [attribute, parses] = [option(machine, value, "attribute"), option(machine, value, "parse")];
        return {
          name,
          attribute: typeof attribute === "string" && attribute,
          reflects: option(machine, value, "reflect") === true,
          initial: { value: option(machine, value, "value") },
          ...(parses === false && { fallbackType: "string" }),
        };
      }),
      exposed: body?.methodsOn(host),
      calls: (self) => (fn ? [{ fn, self: undefined, args: argsFor(self) }] : []),
      markup: body?.hoistedTemplates(),
    });
  },
};
