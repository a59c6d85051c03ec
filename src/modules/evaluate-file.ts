import ts from "typescript";
import { runInParts } from "../evaluator/bundles.ts";
import type { Host, Machine, StopReason } from "../evaluator/machine.ts";
import { Scope } from "../evaluator/scope.ts";
import { hoist, run } from "../evaluator/statements.ts";
import { isHtml } from "../files/is-html.ts";
import type { HtmlContainer, HtmlDocument } from "../syntax/html.ts";
import { link, type ModuleLoader } from "./linking.ts";
import type { Module, Registration } from "./module.ts";
import { budgetOf, deferred, hasParts } from "./statement-shortcuts.ts";
import { recordStop } from "./stops.ts";

/** What is being evaluated, and where its definitions go. */
export interface Activity {
  readonly module: Module;
  readonly registrations: Registration[];
  readonly container?: HtmlContainer;
  /** The tags that the code has looked up in the registry. */
  askedFor?: Set<string>;
}

/** What evaluating a file needs of the module graph. */
export interface EvaluatingGraph extends ModuleLoader, Pick<Host, "importModule" | "stopped"> {
  readonly machine: Machine;
  readonly activity: Activity | undefined;
  load(file: string, asClassicScript?: boolean): Module;
  during(activity: Activity, evaluate: () => void): void;
  containerEnded(container: HtmlContainer): void;
}

const NOT_CODE = /\.(css|s[ac]ss|less|svg|png|jpe?g|gif|woff2?|txt|md|wasm)$/i;
const USES_COMMONJS = /\bexports\b|\brequire\s*\(/;

/** Evaluates one file by its kind: an HTML import, JSON, an ES module, a CommonJS module or a classic script. */
export function evaluateFile(graph: EvaluatingGraph, module: Module, asClassicScript: boolean): void {
  const { workspace, machine } = graph;
  const { file } = module;
  if (isHtml(file)) {
    module.document = workspace.document(file);
    module.isSkipped = !module.document;
    if (module.document) evaluateDocument(graph, module, module.document);
  } else if (file.endsWith(".json")) {
    const json = machine.attempt(() => machine.realm.fromJson(workspace.read(file, JSON.parse)));
    module.commonJs = machine.realm.object({ exports: json });
  } else if (!NOT_CODE.test(file)) {
    module.tree = workspace.script(file);
    module.isSkipped = !module.tree;
    // A script's elements belong to the document that has it, whose <dom-module> they may sit in.
    const host = asClassicScript ? graph.activity : undefined;
    if (module.tree)
      evaluateScript(
        graph,
        module,
        module.tree,
        asClassicScript,
        host ?? { module, registrations: module.registrations },
      );
  }
}

function evaluateDocument(graph: EvaluatingGraph, module: Module, document: HtmlDocument): void {
  const { workspace } = graph;
  const { registrations } = module;
  const endContainers = (before: number, open?: HtmlContainer): void => {
    const ended = document.containers.filter((container) => container !== open && container.line <= before);
    graph.during({ module, registrations }, () => ended.forEach((container) => graph.containerEnded(container)));
  };
  document.steps.forEach(({ name, attributes, container, line }, index) => {
    if (container?.attributes.extends) endContainers(container.line, container);
    const url = name === "link" ? attributes.href : attributes.src;
    const isClassic = name === "script" && attributes.type?.toLowerCase() !== "module";
    const activity = { module, registrations, container };
    if (url === undefined) {
      const tree = workspace.inlineScript(document, index);
      if (tree) evaluateScript(graph, module, tree, isClassic, activity);
      else module.isSkipped = true;
    } else if (!/^([a-z]+:|\/\/)/i.test(url)) {
      const file = workspace.resolver.resolveUrl(url, module.file);
      module.imports.push({ specifier: url, file, forEffect: true, line: () => line });
      if (file) graph.during(activity, () => guarded(graph, module, line, () => graph.load(file, isClassic)));
    }
  });
  endContainers(Infinity);
}

function evaluateScript(
  graph: EvaluatingGraph,
  module: Module,
  tree: ts.SourceFile,
  isClassic: boolean,
  activity: Activity,
): void {
  const { machine } = graph;
  const { realm } = machine;
  const scope = new Scope(undefined, { self: isClassic ? realm.global : undefined }, isClassic);
  if (ts.isExternalModule(tree)) {
    const known = module.imports.length;
    link(graph, module, tree, scope);
    for (const { file, forEffect, line } of module.imports.slice(known)) {
      if (file && forEffect && graph.workspace.packages.of(file) === module.owner)
        guarded(graph, module, line, () => graph.load(file));
    }
  } else if (!isClassic && USES_COMMONJS.test(tree.text)) {
    const exports = (scope.frame.self = realm.object());
    const require = realm.native((_, [specifier]) =>
      graph.importModule(String(specifier), machine.sites.at(-1) ?? tree),
    );
    module.commonJs = realm.object({ exports });
    for (const [name, value] of Object.entries({ module: module.commonJs, exports, require }))
      scope.bindings.set(name, { value });
  }
  graph.during(activity, () => {
    guarded(graph, module, 1, () => hoist(machine, tree, scope));
    for (const statement of tree.statements) {
      const onStopped = (reason: StopReason): void => graph.stopped(statement, statement, reason);
      const evaluate = (): void => {
        if (hasParts(statement)) runInParts(machine, statement, scope);
        else machine.attempt(() => void run(machine, statement, scope), { ...budgetOf(statement), onStopped });
      };
      if (!deferred(statement, scope, evaluate)) evaluate();
    }
  });
}

function guarded(graph: EvaluatingGraph, module: Module, line: number | (() => number), evaluate: () => unknown): void {
  const onStopped = (reason: StopReason): void =>
    recordStop(graph.workspace, module, { reason, line: typeof line === "number" ? line : line() });
  graph.machine.attempt(() => void evaluate(), { onStopped });
}
