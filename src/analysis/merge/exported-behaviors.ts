import { withBehaviors } from "../../dialects/polymer/polymer.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { call } from "../../evaluator/functions.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, List, Obj, type Value } from "../../evaluator/values.ts";
import type { Module } from "../../modules/module.ts";
import type { Behaviors } from "./behaviors.ts";
import type { Context } from "../context.ts";
import { readHost } from "../evidence/host.ts";

const MAX_NAMESPACE_DEPTH = 3;

/** What a file exports or, if it is an HTML import, puts in global namespaces. */
function valuesOf({ graph, machine }: Context, module: Module): Obj[] {
  const below = (owner: Obj, depth: number): Value[] =>
    ownNames(owner).flatMap((name) => {
      const value = owner.own(name);
      const isHere =
        value instanceof Obj && value.naming?.globalPath?.split(".").length === depth && value.naming.name === name;
      return isHere ? [value, ...(depth < MAX_NAMESPACE_DEPTH ? below(value, depth + 1) : [])] : [];
    });
  const files = [
    module.file,
    ...(module.document ? module.imports : []).flatMap(({ file }) =>
      file && !graph.loaded(file)?.document ? file : [],
    ),
  ];
  const values = module.document
    ? below(machine.realm.global, 1)
    : [...module.exports.keys()].map((name) => graph.exportValue(module, name));
  return values
    .filter((value) => value instanceof Obj)
    .filter((value) => files.includes((value.naming?.node ?? value.node)?.getSourceFile().fileName ?? ""));
}

function isBehavior(value: Value, depth = 0): boolean {
  if (!(value instanceof Obj) || value instanceof Fn || depth > MAX_NAMESPACE_DEPTH) return false;
  if (tagOf(docOf(value.naming?.node), "polymerBehavior")) return true;
  if (value instanceof List) return value.items.some((item) => isBehavior(item, depth + 1));
  return (
    !value.slots.has("is") &&
    (value.naming?.name.endsWith("Behavior") === true ||
      (value.own("properties") instanceof Obj && !value.slots.has("type")))
  );
}

function isMixin(value: Obj): value is Fn {
  const isMarked = tagOf(docOf(value.naming?.node ?? value.node), "mixinFunction", "mixin") !== undefined;
  return (
    value instanceof Fn &&
    !value.fields &&
    (isMarked || /Mixin$/.test(value.naming?.name ?? value.code?.name?.getText() ?? ""))
  );
}

/** Adds the behaviours and mixins that a file exports for apps' own elements, and says whether there were any. */
export function addExportedBehaviors(context: Context, module: Module, behaviors: Behaviors): boolean {
  const { machine } = context;
  const values = valuesOf(context, module);
  const isBody = ({ naming }: Obj): boolean =>
    values.some((list) => list instanceof List && `${list.naming?.name}Impl` === naming?.name);
  const exported = values.filter((value) => (isBehavior(value) && !isBody(value)) || isMixin(value));
  for (const value of exported.filter((each) => !behaviors.has(each))) {
    // It is read as part of an element that has nothing else.
    const element =
      value instanceof Fn
        ? machine.attempt(() => call(machine, value, undefined, [withBehaviors(machine, undefined, undefined)]))
        : withBehaviors(machine, machine.realm.list([value]), undefined);
    if (!(element instanceof Fn)) continue;
    const host = readHost(context, { tag: "x-host", element, registration: { tag: "x-host", element, module } });
    behaviors.add(host.reading.traits, host);
  }
  return exported.length > 0;
}
