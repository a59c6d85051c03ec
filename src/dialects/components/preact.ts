import { construct } from "../../evaluator/functions.ts";
import { camelCase } from "../../model/names.ts";
import { observedAttributes } from "../class-layers.ts";
import type { Dialect } from "../dialect.ts";
import { findClass, mentions, option, propsObject, readComponent } from "./component.ts";
import { readJsxComponent } from "./jsx-component.ts";

/** preact-custom-element. Each observed attribute is also a property of the very same name, dashes included. */
export const preact: Dialect = {
  read(element, _, { machine }) {
    const generated = findClass(machine, element, (type) => !type.fields && mentions(type, /\._vdomComponent\s*=/));
    if (!generated) return undefined;
    const instance = machine.attempt(() => construct(machine, generated, []));
    const component = readJsxComponent(machine, option(machine, instance, "_vdomComponent"));
    return readComponent(machine, element, generated, "preact", {
      source: component.source,
      properties: observedAttributes(machine, generated).map((name) => ({
        name,
        ...component.propOf(camelCase(name)),
        attribute: name,
        reflects: true,
      })),
      calls: () => component.calls(propsObject()),
    });
  },
};
