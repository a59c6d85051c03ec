import { ancestry, platformBase, readStatic } from "../../dialects/class-layers.ts";
import type { DefineExport } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/dialects.ts";
import { isTagName } from "../../model/names.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { call } from "../../evaluator/functions.ts";
import { get, nameOf } from "../../evaluator/objects.ts";
import { Fn, Obj, UNKNOWN_VALUE, type Value } from "../../evaluator/values.ts";
import type { Module, Registration } from "../../modules/module.ts";
import type { Context } from "../context.ts";
import { requiredArgument } from "./required-argument.ts";

/** A way to define elements with a module's exports. */
export interface ExportedDefinition extends DefineExport {
  /** The call takes an argument that only the app has, so a wrapper must not make it. */
  readonly needsArgument?: boolean;
}

const DEFINES = /^(define|register)/i;
/** Functions that do more than define, and so count only when a package has no other way. */
const MAY_DEFINE = /^(init|setup|install|bootstrap|provide|load|create|use)|(Define|Register|Elements?|Components?)/;
const METHODS = ["define", "register"];

/** A function may remember that it has run, so it is evaluated once however many modules export it. */
const results = new WeakMap<Fn, Omit<ExportedDefinition, "step">>();

const hasTag = (registrations: readonly Registration[]): boolean =>
  registrations.some(({ tag }) => typeof tag === "string");

function calling(context: Context, module: Module, name: string, fn: Fn): Omit<ExportedDefinition, "step"> {
  const { graph, machine } = context;
  const definedWith = (args: readonly Value[]): Registration[] =>
    graph.capture(module, () => call(machine, fn, undefined, args));
  const required = requiredArgument(context, module, name, fn);
  if (!required) return { registrations: definedWith([]) };
  const registrations = definedWith([UNKNOWN_VALUE]);
  // An argument that only changes the tags has a default somewhere further in.
  const byDefault = required === "used" && !hasTag(registrations) ? definedWith([]) : [];
  const isWhole = hasTag(byDefault) && !byDefault.some(({ tag }) => String(tag).includes("undefined"));
  return isWhole ? { registrations: byDefault } : { registrations, needsArgument: true };
}

/** The names that a module exports from its own package. */
function ownExports(context: Context, module: Module, seen = new Set<Module>()): string[] {
  const { graph, workspace } = context;
  if (module.commonJs) return graph.exportNames(module);
  if (seen.has(module)) return [];
  seen.add(module);
  const stars = module.stars.filter((file) => workspace.packages.of(file) === module.owner);
  return [...module.exports.keys(), ...stars.flatMap((file) => ownExports(context, graph.load(file), seen))];
}

function exportedFunctions(context: Context, module: Module, named: RegExp): { name: string; fn: Fn }[] {
  return ownExports(context, module).flatMap((name) => {
    const fn = named.test(name) || name === "default" ? context.graph.exportValue(module, name) : undefined;
    const isNamed = fn instanceof Fn && !fn.fields && named.test(name === "default" ? (nameOf(fn) ?? "") : name);
    return isNamed ? { name, fn } : [];
  });
}

function calls(context: Context, module: Module, named: RegExp): ExportedDefinition[] {
  return exportedFunctions(context, module, named).map(({ name, fn }) => {
    const result = results.get(fn) ?? calling(context, module, name, fn);
    results.set(fn, result);
    return { ...result, step: { kind: "call", export: name } };
  });
}

/** Exported functions that define elements when they are called. */
export function defineFunctions(context: Context, module: Module): ExportedDefinition[] {
  const ofDialects = DIALECTS.flatMap((dialect) => dialect.defineExports?.(module, context.graph) ?? []);
  return [...calls(context, module, DEFINES), ...ofDialects];
}

/** The same under names such as `init` and `setup`. */
export function setupFunctions(context: Context, module: Module): ExportedDefinition[] {
  return calls(context, module, MAY_DEFINE);
}

/** Exported functions that define the classes of a namespace, as in `defineComponents(everything)`. */
export function namespaceFunctions(context: Context, module: Module): ExportedDefinition[] {
  const { graph, machine } = context;
  return exportedFunctions(context, module, DEFINES).flatMap(({ name, fn }): ExportedDefinition[] => {
    const { registrations: known = [] } = results.get(fn) ?? {};
    if (!fn.code?.parameters.length || hasTag(known)) return [];
    const registrations = graph.capture(module, () => call(machine, fn, undefined, [graph.namespaceOf(module)]));
    return hasTag(registrations) ? [{ step: { kind: "call", export: name, withNamespace: true }, registrations }] : [];
  });
}

/** Exported classes and objects with a `define` or `register` method that needs no argument. */
export function defineMethods(context: Context, module: Module): ExportedDefinition[] {
  const { graph, machine } = context;
  return ownExports(context, module).flatMap((name): ExportedDefinition[] => {
    const owner = graph.exportValue(module, name);
    if (!(owner instanceof Obj) || (owner instanceof Fn && !isElementClass(context, owner))) return [];
    for (const method of METHODS.filter((each) => owner.find(each))) {
      const registrations = graph.capture(module, () => call(machine, get(machine, owner, method), owner, []));
      if (hasTag(registrations)) return [{ step: { kind: "call", export: name, method }, registrations }];
    }
    return [];
  });
}

/** Exported element classes that say which tag they are for. */
export function taggedClasses(context: Context, module: Module): ExportedDefinition[] {
  return ownExports(context, module).flatMap((name): ExportedDefinition[] => {
    const type = context.graph.exportValue(module, name);
    const tag = type instanceof Fn && isElementClass(context, type) && intendedTag(context, module, type);
    if (!tag) return [];
    const registration = { tag, element: type, module, site: type.node, isGuarded: true };
    return [{ step: { kind: "class", export: name }, registrations: [registration] }];
  });
}

function isElementClass({ machine }: Context, type: Fn): boolean {
  return Boolean(type.fields && platformBase(machine, type)?.startsWith("HTML"));
}

function intendedTag({ machine, manifests }: Context, module: Module, type: Fn): string | undefined {
  const base = ancestry(machine, type).at(-2);
  const own = (key: string): Value =>
    readStatic(machine, type, key) === readStatic(machine, base, key) ? undefined : readStatic(machine, type, key);
  const documented = tagOf(docOf(type.node), "customElement", "element", "tag", "tagname", "tagName")?.text.split(
    /\s/,
  )[0];
  const candidates = [
    ...["is", "tagName", "tag", "elementName", "componentName"].map(own),
    documented,
    manifests.tagOfClass(module.owner, nameOf(type)),
  ];
  return candidates.find((tag): tag is string => typeof tag === "string" && isTagName(tag));
}
