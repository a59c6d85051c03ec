import { plainType } from "../model/type-ref.ts";
import { call } from "../evaluator/functions.ts";
import type { Machine } from "../evaluator/machine.ts";
import { get, itemsOf, ownNames, prototypeOf } from "../evaluator/objects.ts";
import { Fn, List, Obj, UNKNOWN_VALUE, type Value } from "../evaluator/values.ts";
import type { ModuleGraph } from "../modules/graph.ts";
import type { Module } from "../modules/module.ts";
import { ancestry, hasOwnMembers, readClasses, readStatic } from "./class-layers.ts";
import type { DeclaredProperty, Dialect, DefineExport } from "./dialect.ts";

/** The last three belong to `FoundationElement`. */
const HOOKS = new Set(["$fastController", "$emit", "$presentation", "template", "styles"]);

/** Other base classes have an `$emit` too. FAST's hands its work to the element's controller. */
const isFastElement = (machine: Machine, type: Fn): boolean =>
  hasOwnMembers(machine, type, "$emit", "attributeChangedCallback") &&
  Boolean(type.node?.getText().includes("$fastController"));

/** The templates of elements that a design system registers; they are not part of the element's definition. */
const presentations = new WeakMap<Obj, Value>();

/** FAST's own `define` is evaluated, and the definition that it builds is then read. */
export const fast: Dialect = {
  defineExports(module, graph) {
    const provider = module.exports.size + module.stars.length > 0 ? findProvider(module, graph) : undefined;
    if (!provider) return [];
    const { machine } = graph;
    return graph.exportNames(module).flatMap((name): DefineExport[] => {
      const factory = graph.exportValue(module, name);
      // `compose` returns an arrow function that makes the registry.
      if (!(factory instanceof Fn) || !/\bnew \w+\(/.test(factory.code?.getText() ?? "") || factory.fields) return [];
      const registry = machine.attempt(() => call(machine, factory, undefined, []));
      const [type, definition] = ["type", "definition"].map((key) =>
        registry instanceof Obj ? registry.own(key) : undefined,
      );
      if (!(type instanceof Fn) || !(definition instanceof Obj) || typeof definition.own("baseName") !== "string")
        return [];
      const tag = `${String(definition.own("prefix") ?? provider.prefix)}-${String(definition.own("baseName"))}`;
      const registrations = graph.capture(module, () => {
        const options = machine.realm.object({ name: tag, attributes: definition.own("attributes") });
        return call(machine, get(machine, type, "define"), type, [type, options]);
      });
      const template = definition.own("template");
      presentations.set(
        type,
        template instanceof Fn
          ? machine.attempt(() => call(machine, template, undefined, [UNKNOWN_VALUE, definition]))
          : template,
      );
      return [{ step: { kind: "register", export: name, provider: provider.name }, registrations }];
    });
  },

  read(element, { registrar }, { machine }) {
    const chain = ancestry(machine, element);
    const root = chain.findIndex((type) => isFastElement(machine, type));
    if (root < 0) return undefined;
    const definition = registrar instanceof Obj ? registrar : machine.realm.object();
    const listed = definition.own("attributes");
    const attributes = (listed instanceof List ? itemsOf(machine, listed) : []).flatMap(declare);
    // The definition has the attributes of the whole chain, and defines them all anew on the last class.
    const ownerOf = (name: string): Fn => chain.find((type) => type.node?.getText().includes(name)) ?? element;
    const owners = new Map(attributes.map((attribute) => [attribute, ownerOf(attribute.name)]));
    const classes = readClasses(machine, element, {
      isFramework: (type) => chain.indexOf(type) <= root,
      propertiesOf: (type) => attributes.filter((attribute) => type === element || owners.get(attribute) === type),
      hooks: HOOKS,
    });
    const members = new Set(chain.flatMap((type) => ownNames(prototypeOf(machine, type), true)));
    const isCallback = (name: string): boolean =>
      name.endsWith("Changed") && members.has(name.slice(0, -"Changed".length));
    return {
      ...classes,
      framework: "fast",
      senders: ["$emit"],
      isPlumbing: (name) => classes.isPlumbing(name) || isCallback(name),
      markup: [readStatic(machine, definition, "template"), presentations.get(element)],
    };
  },
};

function declare(attribute: Value): DeclaredProperty[] {
  if (!(attribute instanceof Obj)) return [];
  const [name, html, mode, converter] = ["name", "attribute", "mode", "converter"].map((key) => attribute.own(key));
  if (typeof name !== "string" || typeof html !== "string") return [];
  const converts = converter instanceof Obj ? converter.naming?.name : undefined;
  const type =
    mode === "boolean"
      ? plainType("boolean")
      : converts === "nullableNumberConverter"
        ? plainType("number", "null")
        : undefined;
  return [
    {
      name,
      attribute: html,
      reflects: mode !== "fromView",
      type,
      ...(converter === undefined && { fallbackType: "string" }),
    },
  ];
}

/** A design system's entry point: `provideXDesignSystem()`, which sets the prefix of its tags. */
function findProvider(
  module: Module,
  graph: ModuleGraph,
): { readonly name: string; readonly prefix: string } | undefined {
  const isProvider = (name: string): boolean => /^provide\w*DesignSystem$/.test(name);
  // Only a star that stays in the package is worth parsing for this.
  const inPackage = graph.closure(module, (file) => graph.workspace.packages.of(file) === module.owner);
  const name = inPackage.flatMap(({ exports }) => [...exports.keys()]).find(isProvider);
  const provider = name === undefined ? undefined : graph.exportValue(module, name);
  if (name === undefined || !(provider instanceof Fn)) return undefined;
  return { name, prefix: /\.withPrefix\(\s*["'`]([^"'`]+)/.exec(provider.code?.getText() ?? "")?.[1] ?? "fast" };
}
