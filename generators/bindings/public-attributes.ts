import type { ElementApi } from "../../src/model/library.ts";
import type { Documented } from "../../src/model/members.ts";
import { standaloneText, valueKind } from "./value-kind.ts";

export interface PublicAttribute extends Documented {
  readonly name: string;
  readonly type?: string;
  readonly isBoolean: boolean;
  readonly default?: string;
  readonly values?: readonly string[];
}

/** The attributes that an author may write, each with what its property says of it. */
export function publicAttributes(element: ElementApi): PublicAttribute[] {
  return element.attributes.flatMap((attribute) => {
    const property = element.properties.find(({ name }) => name === attribute.property);
    const isIgnored = property?.writable === false && element.framework.startsWith("polymer");
    if (isIgnored || (property && property.privacy !== "public")) return [];
    const type = attribute.type ?? property?.type;
    return {
      name: attribute.name,
      description: attribute.description ?? property?.description,
      deprecated: attribute.deprecated ?? property?.deprecated,
      type: type && standaloneText(type),
      isBoolean: valueKind(type) === "boolean",
      default: property?.default,
      values: attribute.values,
    };
  });
}
