import path from "node:path";
import ts from "typescript";
import { warning, type Warn } from "../../diagnostics/diagnostic.ts";
import type { DefineExport } from "../../dialects/dialect.ts";
import { DIALECTS } from "../../dialects/dialects.ts";
import type { DefineStep } from "../../model/library.ts";
import { compareText, isTagName } from "../../model/names.ts";
import { Fn, stringsOf } from "../../evaluator/values.ts";
import type { Module, Registration } from "../../modules/module.ts";
import type { Package } from "../../modules/packages.ts";
import { excerpt, placeOf } from "../../syntax/syntax.ts";
import type { EntryFiles } from "../../sources/entry-files.ts";
import type { Context } from "../context.ts";
import { defineFunctions, unregisteredClasses } from "./define-exports.ts";

/** An element, and one way to get it defined. */
export interface Definition {
  readonly tag: string;
  readonly element: Fn;
  readonly registration: Registration;
  /** The module to import. */
  readonly entry: Module;
  readonly step?: DefineStep;
}

export interface Discovery {
  /** The best way for each tag, sorted by tag. */
  readonly definitions: readonly Definition[];
  /** The entries that were read, each with the files of the component that it reaches. */
  readonly reached: ReadonlyMap<Module, readonly Module[]>;
}

export function discover(context: Context, owner: Package, entries: EntryFiles, warn: Warn): Discovery {
  const { graph, workspace } = context;
  const isOwn = (file: string): boolean => workspace.packages.of(file) === owner;
  const reached = new Map<Module, readonly Module[]>();
  const ways = new Ways(context, entries, warn);
  for (const files of entries.tiers) {
    const modules = loadEntries(context, files);
    for (const entry of modules) {
      const closure = graph.closure(entry, isOwn);
      reached.set(entry, closure);
      // As in polymerize, an HTML file that the user names stands for its own elements, not for those that it imports.
      const counted = entries.chosen && entry.document ? [entry] : closure;
      const registrations = counted.flatMap((module) => module.registrations);
      ways.add(entry, closure, { registrations });
      for (const found of defineFunctions(context, entry)) ways.add(entry, closure, found, registrations);
    }
    for (const entry of ways.isEmpty ? modules : []) {
      for (const found of unregisteredClasses(context, entry)) ways.add(entry, reached.get(entry) ?? [], found);
    }
    for (const entry of ways.isEmpty ? modules : []) {
      const packages = reexportedPackages(context, reached.get(entry) ?? []);
      const closure = graph.closure(entry, (file) => isOwn(file) || packages.has(workspace.packages.of(file)));
      if (packages.size) ways.add(entry, closure, { registrations: closure.flatMap((module) => module.registrations) });
    }
    if (!ways.isEmpty) break;
  }
  return { definitions: ways.best(), reached };
}

/** Leaves out the scripts that HTML files have already taken as theirs. */
function loadEntries({ graph }: Context, files: readonly string[]): Module[] {
  const taken = new Set<string | undefined>();
  return files.flatMap((file) => {
    if (taken.has(file)) return [];
    const module = graph.load(file);
    for (const script of module.document ? module.imports : [])
      if (!/\.html?$/i.test(script.specifier)) taken.add(script.file);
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

const CHUNK = /(^|[/\\])(chunks?[/\\.-]|p-[\w-]{8}\.js$)/;

/** Keeps the best way to define each tag. */
class Ways {
  readonly #best = new Map<string, { readonly definition: Definition; readonly cost: readonly number[] }>();
  readonly #checked = new Set<Registration>();

  constructor(
    private readonly context: Context,
    private readonly entries: EntryFiles,
    private readonly warn: Warn,
  ) {}

  get isEmpty(): boolean {
    return this.#best.size === 0;
  }

  add(
    entry: Module,
    closure: readonly Module[],
    { step, registrations }: Partial<DefineExport> & Pick<DefineExport, "registrations">,
    along: readonly Registration[] = [],
  ): void {
    if (registrations.length === 0) return;
    const imports = closure.flatMap((module) => module.imports);
    const { packages } = this.context.workspace;
    const [first] = registrations;
    const drawbacks = DIALECTS.map(
      (each) => (first?.element instanceof Fn && each.drawback?.(first.element, step)) || 0,
    );
    const shared = [
      Number(this.context.paths.pathOf(entry.file) === undefined),
      Number(CHUNK.test(path.relative(entry.owner.folder, entry.file))),
      Number(imports.some(({ file }) => !file)),
      Math.max(...drawbacks),
      // The fewer other elements come along, the less an app bundles.
      new Set([...along, ...registrations].map(({ tag }) => tag)).size,
      Number(step !== undefined),
      Number(entry.file !== this.entries.main),
    ];
    const foreign = new Set(imports.map(({ file }) => file && packages.of(file))).size;
    for (const registration of registrations) {
      if (this.entries.isExcluded(registration.module.file)) continue;
      const { element } = registration;
      const tags = stringsOf(registration.tag).filter(isTagName);
      if (!step) this.#check(registration, tags);
      for (const tag of element instanceof Fn ? tags.slice(0, 1) : []) {
        const isNamedForIt = entry.file.includes(tag.slice(tag.indexOf("-") + 1), entry.owner.folder.length);
        const cost = [...shared, Number(!isNamedForIt), entry.file.split(path.sep).length, foreign, entry.file.length];
        const rival = this.#best.get(tag)?.cost;
        const difference = cost.map((part, index) => part - (rival?.[index] ?? Infinity)).find(Boolean) ?? 0;
        if (difference < 0)
          this.#best.set(tag, { cost, definition: { tag, element: element as Fn, registration, entry, step } });
      }
    }
  }

  best(): Definition[] {
    return [...this.#best.values()].map(({ definition }) => definition).sort((a, b) => compareText(a.tag, b.tag));
  }

  #check(registration: Registration, tags: readonly string[]): void {
    const { tag, element, site, module } = registration;
    if ((tags.length > 0 && element instanceof Fn) || this.#checked.has(registration)) return;
    this.#checked.add(registration);
    const place = site ? placeOf(site) : { file: module.file, line: registration.container?.line ?? 1 };
    const code = site ? ` in \`${excerpt(site)}\`` : "";
    const problem =
      typeof tag === "string" && tags.length === 0
        ? `${JSON.stringify(tag)} is not a valid custom element name`
        : `The ${tags.length ? `class of <${tags[0]}>` : "tag"}${code} can't be told without running the code`;
    this.warn(
      warning(
        place,
        `${problem}, so the element is skipped.`,
        "If a package that it imports is missing, install it. Otherwise list the file under `excludes`.",
      ),
    );
  }
}
