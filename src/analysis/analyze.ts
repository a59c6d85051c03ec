import path from "node:path";
import { gapWarning, warning, type Diagnostic, type Warn } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { AssetApi, BehaviorApi, ComponentApi } from "../model/library.ts";
import { pascalCase } from "../model/names.ts";
import type { Obj } from "../evaluator/values.ts";
import type { Module } from "../modules/module.ts";
import type { Package } from "../modules/packages.ts";
import { SyntaxCache } from "../syntax/syntax.ts";
import type { Tracker } from "../modules/tracker.ts";
import { entryFiles } from "../sources/entry-files.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { Behaviors } from "./merge/behaviors.ts";
import { createContext, type Context } from "./context.ts";
import { checkTags } from "./cross-checks/cross-check.ts";
import { statedTags } from "./cross-checks/stated-tags.ts";
import { discover } from "./definitions/discover.ts";
import { readElement } from "./merge/element.ts";
import { importTarget } from "./definitions/import-target.ts";
import { obstacleWarnings } from "./definitions/loading-warnings.ts";
import { addExportedBehaviors } from "./merge/exported-behaviors.ts";

export interface ComponentAnalysis {
  readonly api: ComponentApi;
  readonly warnings: readonly Diagnostic[];
}

export interface AnalyzeOptions {
  readonly files: Files;
  /** Syntax trees from an earlier run in this process. */
  readonly syntax?: SyntaxCache;
  readonly tracker?: Tracker;
  /** Called before each component is read. */
  readonly onProgress?: (component: LocatedComponent, index: number) => void;
}

export function analyze(components: readonly LocatedComponent[], options: AnalyzeOptions): ComponentAnalysis[] {
  const { analyzeAt } = analyzerOf(components, options);
  return components.map((_, index) => analyzeAt(index));
}

/** For a caller that needs only some of the components. */
export interface Analyzer {
  analyzeAt(index: number): ComponentAnalysis;
  /** Evaluates a file, for what it leaves in the global scope. */
  load(file: string): void;
  /** The modules that have been evaluated so far, in order. */
  loaded(): readonly Module[];
}

export function analyzerOf(components: readonly LocatedComponent[], options: AnalyzeOptions): Analyzer {
  const context = createContext(options.files, options.syntax ?? new SyntaxCache(), options.tracker);
  // All are declared first, since one component may import another.
  const owners = components.map((component) => {
    const owner = context.workspace.packages.declare(options.files.realPath(component.folder), component.info);
    context.paths.declare(owner, component);
    return owner;
  });
  const shared = options.tracker ? undefined : new Map<Obj, BehaviorApi>();
  const analyzeAt = (index: number): ComponentAnalysis => {
    const component = components[index] as LocatedComponent;
    options.onProgress?.(component, index);
    const warnings = new Map<string, Diagnostic>();
    const api = readComponent(context, component, owners[index] as Package, new Behaviors(context, shared), (problem) =>
      warnings.set(JSON.stringify(problem), problem),
    );
    return { api, warnings: [...warnings.values()] };
  };
  return { analyzeAt, load: (file) => void context.graph.load(file), loaded: () => context.graph.allLoaded() };
}

function readComponent(
  context: Context,
  component: LocatedComponent,
  owner: Package,
  behaviors: Behaviors,
  warn: Warn,
): ComponentApi {
  const { workspace, graph } = context;
  const { name } = component.info;
  const entries = entryFiles(component, owner, workspace, warn);
  // Whoever names files asks for a part of the package.
  const stated = entries.chosen ? [] : statedTags(context, owner);
  const search = { component, owner, entries, statedTags: stated.map(({ tag }) => tag) };
  const discovery = discover(context, search, warn);
  const { definitions, reached } = discovery;

  const incomplete = new Set<string | undefined>();
  const warnOfElement: Warn = (problem) => {
    if (problem.gap?.missingImport) incomplete.add(problem.gap.tag);
    warn(problem);
  };
  const elements = definitions.map((definition) => {
    const credited = context.paths.holderOf(definition.entry.file, component.info);
    return { ...readElement(context, definition, name, behaviors, warnOfElement), component: credited.name };
  });
  // One warning is enough for a missing package.
  const blocked = discovery.blocked.filter(({ definition }) => !incomplete.has(definition.tag));
  for (const problem of obstacleWarnings(blocked)) warn(problem);
  for (const problem of checkTags(context, search, discovery, stated)) warn(problem);

  const defines = (entry: Module): boolean =>
    (entry.document ? [entry] : (reached.get(entry) ?? [])).some(({ registrations }) => registrations.length > 0);
  const used = new Set(definitions.map(({ entry }) => entry));
  // A library of elements offers those. Its other mixins are its own business, unless the user names their files.
  const others = [...reached.keys()].filter(
    (entry) => (entries.chosen || elements.length === 0) && !used.has(entry) && !defines(entry),
  );
  const plain = others.filter((entry) => !addExportedBehaviors(context, entry, behaviors));
  const isBare = elements.length + behaviors.all().length === 0;
  const assets = plain
    .filter(({ file }) => entries.chosen || (isBare && file === entries.main))
    .map((entry) => assetOf(context, entry, name, warn));

  const modules = new Set([...reached.values()].flat());
  for (const module of [...modules])
    for (const { file } of module.imports) if (file && graph.loaded(file)) modules.add(graph.load(file));
  for (const { file } of modules) {
    for (const problem of entries.isExcluded(file) ? [] : workspace.problemsIn(file))
      warn({ ...problem, skippedIn: name });
  }
  for (const module of new Set([...used].flatMap((entry) => reached.get(entry) ?? [])))
    warnOfMissingImports(module, warn);
  if (isBare && !entries.chosen) {
    const remedy =
      "Name the files that define them under `includes`. For styles or icons, that also ends this warning.";
    const message = `No custom element or behaviour was found in "${name}".`;
    warn(gapWarning({ component: name }, component.place, message, remedy));
  }
  const holders = [...used].map(({ file }) => context.paths.holderOf(file, component.info));
  const neighbors = [...new Map(holders.map((info) => [info.name, info])).values()].filter(
    (info) => info.name !== name,
  );
  const api = { component: component.info, elements, behaviors: behaviors.all(), assets };
  return neighbors.length > 0 ? { ...api, neighbors } : api;
}

function assetOf(context: Context, entry: Module, component: string, warn: Warn): AssetApi {
  const stem = path.basename(entry.file).replace(/\.\w+$/, "");
  const fileName = (stem === "index" ? path.posix.basename(component) : stem).replace(/[^\p{L}\p{N}_-]+/gu, "-");
  return { className: pascalCase(fileName), fileName, component, import: importTarget(context, entry, warn) };
}

/** A missing package is reported only where an element is made from it; a missing file of the component's own, always. */
function warnOfMissingImports({ imports, file, document }: Module, warn: Warn): void {
  for (const { specifier, file: found, line } of imports) {
    const isOwn = document ? !specifier.startsWith("../") && !specifier.startsWith("/") : specifier.startsWith(".");
    if (!found && isOwn)
      warn(
        warning(
          { file, line: line() },
          `"${specifier}" doesn't exist, so this file won't load.`,
          "Correct the path, or reinstall the package.",
        ),
      );
  }
}
