// What a bundler makes of the modules that a wrapper could import.
import ts from "typescript";
import type { Place } from "../../diagnostics/diagnostic.ts";
import type { Import, Module, Registration } from "../../modules/module.ts";
import { isMap } from "../../modules/path-maps.ts";
import { memoize } from "../../syntax/memoize.ts";
import type { Context } from "../context.ts";

/** An import at which a bundler stops. */
export interface Obstacle {
  /**
   * "uninstalled" is a dependency that the package declares, "unresolved" any other import that leads nowhere, "loader"
   * a file that is no script, and "attribute" an import such as `with { type: "css" }`.
   */
  readonly kind: "uninstalled" | "unresolved" | "loader" | "attribute";
  readonly specifier: string;
  readonly place: Place;
}

const NEEDS_LOADER = /\.(s[ac]ss|less|styl|html?|vue|svelte|hbs|pug)$/i;
const URL = /^(https?:|data:|\/\/)/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

function kindOf(module: Module, { specifier, file }: Import, node?: ts.Statement): Obstacle["kind"] | undefined {
  const declaration = node && ts.isImportDeclaration(node) ? node : undefined;
  if (declaration?.attributes?.elements.some(({ value }) => !/^.json.$/.test(value.getText()))) return "attribute";
  if (file) {
    const isStyleText = file.endsWith(".css") && declaration?.importClause?.name && !file.endsWith(".module.css");
    return isStyleText || NEEDS_LOADER.test(file) ? "loader" : undefined;
  }
  const { dependencies, peerDependencies } = module.owner.json;
  const name = PACKAGE_NAME.exec(specifier)?.[0] ?? "";
  if ([dependencies, peerDependencies].some((names) => isMap(names) && Object.hasOwn(names, name)))
    return "uninstalled";
  // A `require` may be tried and caught, and TypeScript drops an import of types alone.
  const mayNotCount = !node || (/tsx?$/.test(module.file) && declaration?.importClause && !specifier.startsWith("."));
  return mayNotCount || URL.test(specifier) ? undefined : "unresolved";
}

const obstaclesIn = memoize((module: Module): Obstacle[] => {
  const statements = new Map<string, ts.Statement>();
  for (const node of module.tree?.statements ?? []) {
    const specifier = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? node.moduleSpecifier : undefined;
    if (specifier && ts.isStringLiteral(specifier)) statements.set(specifier.text, node);
  }
  return (module.tree ? module.imports : []).flatMap((imported) => {
    const kind = kindOf(module, imported, statements.get(imported.specifier));
    return kind ? { kind, specifier: imported.specifier, place: { file: module.file, line: imported.line() } } : [];
  });
});

/** The worst obstacle among the modules. Installing a package cures "uninstalled", so any other comes before it. */
export function obstacleAmong(modules: readonly Module[]): Obstacle | undefined {
  const all = modules.flatMap((module) => obstaclesIn(module));
  return all.find(({ kind }) => kind === "attribute") ?? all.find(({ kind }) => kind !== "uninstalled") ?? all[0];
}

/** Whether a bundler may leave the definition out when the entry is imported only for its effect. */
export function isDroppable({ paths }: Context, entry: Module, { module }: Registration): boolean {
  return !entry.document && !(paths.hasSideEffects(entry.file) && paths.hasSideEffects(module.file));
}

/** Whether it is left out even though the wrapper uses the entry: nothing on the way to it binds a name. */
export function isAlwaysDropped({ paths }: Context, closure: readonly Module[], { module }: Registration): boolean {
  const entry = closure.at(-1);
  if (entry === module || entry?.document || paths.hasSideEffects(module.file)) return false;
  return !closure.some(({ imports }) => imports.some(({ file, forEffect }) => file === module.file && !forEffect));
}

/** Whether it is TypeScript with a decorator on a plain field, which most libraries type only for the older standard. */
export function hasLegacyDecorators({ file, tree }: Module): boolean {
  const isDecoratedField = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) && !ts.isAutoAccessorPropertyDeclaration(member) && !!ts.getDecorators(member);
  const classes = /\.m?tsx?$/.test(file) ? (tree?.statements.filter(ts.isClassDeclaration) ?? []) : [];
  return classes.some(({ members }) => members.some(isDecoratedField));
}
