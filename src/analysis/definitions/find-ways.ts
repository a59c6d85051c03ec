import ts from "typescript";
import { isHtml } from "../../files/is-html.ts";
import type { Module } from "../../modules/module.ts";
import type { Package } from "../../modules/packages.ts";
import { memoize } from "../../syntax/memoize.ts";
import type { Context } from "../context.ts";
import { defineFunctions, defineMethods, namespaceFunctions, setupFunctions, taggedClasses } from "./define-exports.ts";
import type { Search } from "./discover.ts";
import type { Way, Ways } from "./ways.ts";

const DEFINE_METHOD = /\bstatic\s+(define|register)\s*\(/;

/** Tries the usual ways first, and the others only while elements are missing. Gives the entries that it read. */
export function findWays(context: Context, { owner, entries, statedTags }: Search, ways: Ways): Map<Module, Module[]> {
  const { graph, workspace } = context;
  const isOwn = (file: string): boolean => workspace.packages.of(file) === owner;
  const reached = new Map<Module, Module[]>();
  const closureOf = (entry: Module): Module[] => reached.get(entry) ?? [];
  const missing = (): string[] => [...new Set([...statedTags, ...ways.tags])].filter((tag) => !ways.canBuild(tag));
  /** Any tag while there is none, and after that only those that are missing. */
  const wanted = (): ((tag: string) => boolean) | undefined => {
    if (!ways.tags.some((tag) => ways.canBuild(tag))) return () => true;
    const tags = missing();
    return tags.length > 0 ? (tag) => tags.includes(tag) : undefined;
  };
  const addExports = (entry: Module, find: typeof defineFunctions, accepts: (tag: string) => boolean): void => {
    const closure = closureOf(entry);
    const along = closure.flatMap((module) => module.registrations);
    for (const found of find(context, entry)) ways.add({ ...found, entry, closure, along }, accepts);
  };

  for (const files of entries.tiers) {
    if (!wanted()) break;
    const tags = ways.tags.length > 0 ? missing() : undefined;
    const mayHelp = (file: string): boolean =>
      !tags || (!/tsx?$/.test(file) && Boolean(workspace.read(file, (text) => tags.some((tag) => text.includes(tag)))));
    const modules = loadEntries(context, files.filter(mayHelp));
    for (const entry of modules) {
      const closure = graph.closure(entry, isOwn);
      reached.set(entry, closure);
      // As in polymerize, an HTML file that the user names stands for its own elements, not for those that it imports.
      const counted = entries.chosen && entry.document ? [entry] : closure;
      // A bundle that has a missing element may have to stand in for the others too.
      ways.add({ entry, closure, registrations: counted.flatMap((module) => module.registrations) });
      addExports(entry, defineFunctions, () => true);
    }
    if (ways.tags.length > 0) {
      const improvable = improvableEntries(ways);
      const known = new Set(ways.tags);
      for (const entry of modules) {
        if (improvable.has(entry) || (improvable.size > 0 && entry.file === entries.main))
          addExports(entry, defineMethods, () => true);
        else if (closureOf(entry).some(({ tree, registrations }) => tree && !registrations[0] && hasDefineMethod(tree)))
          addExports(entry, defineMethods, (tag) => !known.has(tag));
      }
    }
    for (const finds of [[defineMethods, namespaceFunctions], [taggedClasses], [setupFunctions]]) {
      const isWanted = wanted();
      // A class that only names its tag is taken also when others of the package have a method.
      const also = finds[0] === taggedClasses && !tags && hasOnlyMethods(ways);
      const known = new Set(ways.tags);
      const test = also ? (tag: string) => !known.has(tag) : isWanted;
      if (test) for (const entry of modules) for (const find of finds) addExports(entry, find, test);
    }
    const isWanted = wanted();
    for (const entry of isWanted ? modules : []) {
      const packages = reexportedPackages(context, closureOf(entry));
      if (packages.size === 0) continue;
      const closure = graph.closure(entry, (file) => isOwn(file) || packages.has(workspace.packages.of(file)));
      ways.add({ entry, closure, registrations: closure.flatMap((module) => module.registrations) }, isWanted);
    }
  }
  return reached;
}

const hasDefineMethod = memoize((tree: ts.SourceFile) => DEFINE_METHOD.test(tree.text));

function hasOnlyMethods(ways: Ways): boolean {
  return ways.ranked().every(([best]) => best?.definition.step?.kind === "call" && best.definition.step.method);
}

/** Entries where an element's own method may do better: one call defines many, or bundlers may drop the import. */
function improvableEntries(ways: Ways): Set<Module> {
  const isWeak = ({ definition, registrations, isDroppable }: Way): boolean =>
    definition.step ? definition.step.kind === "call" && registrations.length > 1 : isDroppable;
  return new Set(ways.ranked().flatMap(([best]) => (best && isWeak(best) ? best.definition.entry : [])));
}

/** Leaves out the scripts that HTML files have already taken as theirs. */
function loadEntries({ graph }: Context, files: readonly string[]): Module[] {
  const taken = new Set<string | undefined>();
  return files.flatMap((file) => {
    if (taken.has(file)) return [];
    const module = graph.load(file);
    for (const script of module.document ? module.imports : []) if (!isHtml(script.specifier)) taken.add(script.file);
    return module;
  });
}

/** The packages that files with nothing but imports and re-exports stand for. */
function reexportedPackages({ workspace }: Context, modules: readonly Module[]): Set<Package> {
  const isFacade = ({ tree }: Module): boolean =>
    tree?.statements.every(
      (node) =>
        ts.isImportDeclaration(node) ||
        ts.isExportDeclaration(node) ||
        ts.isExportAssignment(node) ||
        /^["']use strict["'];?$/.test(node.getText()),
    ) ?? false;
  const files = modules.filter(isFacade).flatMap(({ imports }) => imports.flatMap(({ file }) => file ?? []));
  const packages = new Set(files.map((file) => workspace.packages.of(file)));
  if (modules[0]) packages.delete(modules[0].owner);
  return packages;
}
