import { observedAttributes, readClasses } from "./class-layers.ts";
import type { Dialect } from "./dialect.ts";

/** Takes any class: its API is its accessors, fields and methods. */
export const plain: Dialect = {
  read(element, _, { machine }) {
    const classes = readClasses(machine, element, { isFramework: () => false, propertiesOf: () => [] });
    return { ...classes, framework: "plain", attributes: observedAttributes(machine, element) };
  },
};
