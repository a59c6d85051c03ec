import type { DescribedElement, DescribedLibrary } from "../../src/model/cem/read-types.ts";
import type { Method, Property } from "../../src/model/members.ts";
import { plainType, type TypeRef } from "../../src/model/type-ref.ts";

export function element(facts: Partial<DescribedElement> = {}): DescribedElement {
  const lists = { properties: [], methods: [], events: [], attributes: [], slots: [], cssParts: [], cssProperties: [] };
  return { tag: "x-y", ...lists, ...facts };
}

export function library(...elements: DescribedElement[]): DescribedLibrary {
  return { components: [], elements };
}

export function property(type: string | TypeRef, facts: Partial<Property> = {}): Property {
  const typeRef = typeof type === "string" ? plainType(type) : type;
  return { name: "p", type: typeRef, privacy: "public", writable: true, changeEvents: [], ...facts };
}

/** Each overload is written as `<T>(a: A, b?: B, ...c: C[]): R`, with no commas or parentheses inside a type. */
export function method(overloads: string): Method {
  const signatures = overloads.split("; ").map((text) => {
    const [, typeParameter, list = "", returns = ""] = /^(?:<(\w)>)?\((.*)\): (.*)$/.exec(text) ?? [];
    const parameters = (list ? list.split(", ") : []).map((parameter) => {
      const [, rest, name = "", optional, type = ""] = /^(\.\.\.)?(\w+)(\?)?: (.*)$/.exec(parameter) ?? [];
      return { name, type: plainType(type), rest: !!rest, optional: !!optional };
    });
    return { typeParameters: typeParameter ? [{ name: typeParameter }] : [], parameters, returns: plainType(returns) };
  });
  return { name: "m", signatures };
}
