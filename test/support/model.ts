import type { BehaviorApi, ComponentInfo, ElementApi, Library } from "../../src/model/library.ts";
import type { ElementEvent, Method, Property, Signature } from "../../src/model/members.ts";
import { pascalCase } from "../../src/model/names.ts";
import { plainType, type TypeRef } from "../../src/model/type-ref.ts";

// Builders for models that are written out in a test. Each fills in what the test doesn't care about.

const NO_MEMBERS = {
  properties: [],
  methods: [],
  events: [],
  attributes: [],
  slots: [],
  cssParts: [],
  cssProperties: [],
  behaviors: [],
};

/** A string is cut into a union's members at each " | " outside brackets. */
export function type(given: string | TypeRef): TypeRef {
  return typeof given === "string" ? plainType(...given.split(/ \| (?![^<({]*[>)}])/)) : given;
}

export function importedType(module: string, name: string, exported: string = name): TypeRef {
  return { members: [[{ module, name, export: exported }]] };
}

export function property(name: string, given: string | TypeRef = "string", rest: Partial<Property> = {}): Property {
  return { name, type: type(given), privacy: "public", writable: true, changeEvents: [], ...rest };
}

/** A parameter's name can end in "?" or start with "...". */
export function signature(
  parameters: Record<string, string | TypeRef> = {},
  returns: string | TypeRef = "void",
): Signature {
  return {
    parameters: Object.entries(parameters).map(([name, given]) => ({
      name: name.replace(/^\.{3}|\?$/, ""),
      type: type(given),
      ...(name.endsWith("?") && { optional: true }),
      ...(name.startsWith("...") && { rest: true }),
    })),
    returns: type(returns),
  };
}

export function method(name: string, ...signatures: Signature[]): Method {
  return { name, signatures: signatures.length ? signatures : [signature()] };
}

export function event(name: string, given: string | TypeRef = "CustomEvent<unknown>"): ElementEvent {
  return { name, type: type(given) };
}

export function component(name: string, rest: Partial<ComponentInfo> = {}): ComponentInfo {
  return { name, version: "1.0.0", license: "MIT", origin: "npm", ref: "^1.0.0", lazy: false, ...rest };
}

/** An element of the component "widgets", defined by importing "widgets/<tag>.js". */
export function element(tag: string, rest: Partial<ElementApi> = {}): ElementApi {
  return {
    ...NO_MEMBERS,
    tag,
    className: pascalCase(tag),
    component: "widgets",
    framework: "plain",
    import: { format: "module", path: `${rest.component ?? "widgets"}/${tag}.js` },
    domType: "HTMLElement",
    inTagNameMap: false,
    ...rest,
  };
}

/** Its id is its name. */
export function behavior(name: string, rest: Partial<BehaviorApi> = {}): BehaviorApi {
  return {
    ...NO_MEMBERS,
    id: name,
    name,
    qualifiedName: name,
    kind: "behavior",
    package: { name: "widgets" },
    ...rest,
  };
}

/** Components that the elements and assets name are added, unless they are given. */
export function library({ elements = [], behaviors = [], assets = [], components = [] }: Partial<Library>): Library {
  const named = new Set([...elements, ...assets].map((item) => item.component));
  for (const { name } of components) named.delete(name);
  return { components: [...components, ...[...named].map((name) => component(name))], elements, behaviors, assets };
}
