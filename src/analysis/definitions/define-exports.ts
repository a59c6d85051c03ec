import { ancestry, platformBase, readStatic } from "../../dialects/class-layers.ts";
import type { DefineExport } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/dialects.ts";
import { isTagName } from "../../model/names.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { call } from "../../evaluator/functions.ts";
import { get, nameOf } from "../../evaluator/objects.ts";
import { Fn, type Value } from "../../evaluator/values.ts";
import type { Module, Registration } from "../../modules/module.ts";
import type { Context } from "../context.ts";

const DEFINES = /^(define|register)/i;

/** A function may remember that it has run, so it is evaluated once however many modules export it. */
const results = new WeakMap<Fn, readonly Registration[]>();

function definedBy({ graph, machine }: Context, module: Module, fn: Fn): readonly Registration[] {
  if (!results.has(fn))
    results.set(
      fn,
      graph.capture(module, () => call(machine, fn, undefined, [])),
    );
  return results.get(fn) ?? [];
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

/** Exported functions that define elements when they are called. */
export function defineFunctions(context: Context, module: Module): DefineExport[] {
  const { graph } = context;
  const own = ownExports(context, module).flatMap((name): DefineExport[] => {
    const fn = DEFINES.test(name) || name === "default" ? graph.exportValue(module, name) : undefined;
    if (!(fn instanceof Fn) || fn.fields || !DEFINES.test(name === "default" ? (nameOf(fn) ?? "") : name)) return [];
    return [{ step: { kind: "call", export: name }, registrations: definedBy(context, module, fn) }];
  });
  return [...own, ...DIALECTS.flatMap((dialect) => dialect.defineExports?.(module, graph) ?? [])];
}

/** Exported element classes that nothing registers: they have a static `define`, or say which tag they are for. */
export function unregisteredClasses(context: Context, module: Module): DefineExport[] {
  const { graph, machine } = context;
  return ownExports(context, module).flatMap((name): DefineExport[] => {
    const type = graph.exportValue(module, name);
    if (!(type instanceof Fn) || !type.fields || !platformBase(machine, type)?.startsWith("HTML")) return [];
    for (const method of ["define", "register"]) {
      const registrations = type.find(method)
        ? graph.capture(module, () => call(machine, get(machine, type, method), type, []))
        : [];
      if (registrations.some(({ tag }) => typeof tag === "string"))
        return [{ step: { kind: "call", export: name, method }, registrations }];
    }
    const tag = intendedTag(context, module, type);
    return tag
      ? [{ step: { kind: "class", export: name }, registrations: [{ tag, element: type, module, site: type.node }] }]
      : [];
  });
}

function intendedTag({ machine, manifests }: Context, module: Module, type: Fn): string | undefined {
  const base = ancestry(machine, type).at(-2);
  const own = (key: string): Value =>
    readStatic(machine, type, key) === readStatic(machine, base, key) ? undefined : readStatic(machine, type, key);
  const documented = tagOf(docOf(type.node), "customElement", "element", "tag", "tagname", "tagName")?.text.split(
    /\s/,
  )[0];
  const candidates = [
    ...["is", "tagName", "tag"].map(own),
    documented,
    manifests.tagOfClass(module.owner, nameOf(type)),
  ];
  return candidates.find((tag): tag is string => typeof tag === "string" && isTagName(tag));
}
