import { ancestry } from "../../dialects/class-layers.ts";
import { Fn } from "../../evaluator/values.ts";
import type { Module } from "../../modules/module.ts";
import type { Package } from "../../modules/packages.ts";
import type { Context } from "../context.ts";
import type { Definition } from "./discover.ts";
import { tagOf } from "./ways.ts";

/** The package's elements that the app's `register` module defines itself, perhaps under tags of its own choice. */
export function definedInApp(context: Context, owner: Package, file: string): Definition[] {
  const { graph, machine, workspace } = context;
  const module = graph.load(file);
  const isOwn = (each: string | undefined): boolean => each !== undefined && workspace.packages.of(each) === owner;
  const imported = module.imports.flatMap((each) => (each.file && isOwn(each.file) ? graph.load(each.file) : []));
  return module.registrations.flatMap((registration) => {
    const { element, call } = registration;
    const tag = tagOf(registration);
    if (tag === undefined || !(element instanceof Fn)) return [];
    const nodes = [...ancestry(machine, element).map(({ node }) => node), call].reverse();
    const home = nodes.map((node) => node?.getSourceFile().fileName).find(isOwn);
    if (home === undefined) return [];
    const reaches = (entry: Module): boolean => graph.closure(entry, isOwn).some((each) => each.file === home);
    const entry = imported.find(reaches) ?? graph.load(home);
    // The vendor's typings and manifest are looked for around the module of the registration.
    return { tag, element, entry, registration: { ...registration, module: graph.load(home) } };
  });
}

/** All elements are the app's to define. A class that it gives another tag is not wrapped under the usual one. */
export function withRegisterModule(
  discovered: readonly Definition[],
  inApp: readonly Definition[],
  module: string,
): Definition[] {
  const isReplaced = ({ tag, element }: Definition): boolean =>
    inApp.some((own) => own.tag === tag || (element.node !== undefined && own.element.node === element.node));
  return [...inApp, ...discovered.filter((definition) => !isReplaced(definition))].map(({ step, ...definition }) => ({
    ...definition,
    definedByApp: { module },
  }));
}
