import ts from "typescript";
import { installBuiltins } from "../evaluator/builtins/install.ts";
import { runInParts } from "../evaluator/bundles.ts";
import { Machine, type Call, type Host, type StopReason } from "../evaluator/machine.ts";
import { get, ownNames } from "../evaluator/objects.ts";
import { Scope } from "../evaluator/scope.ts";
import { hoist, run } from "../evaluator/statements.ts";
import { Obj, Unknown, type Value } from "../evaluator/values.ts";
import { isHtml } from "../files/is-html.ts";
import { deferred, hasParts, budgetOf } from "./statement-shortcuts.ts";
import type { HtmlContainer, HtmlDocument } from "../syntax/html.ts";
import { link } from "./linking.ts";
import { Module, type Registration } from "./module.ts";
import { placeOf } from "../syntax/syntax.ts";
import { recordStop } from "./stops.ts";
import type { Workspace } from "./workspace.ts";

/** How dialects take part in evaluation. */
export interface Hooks {
  intercept(call: Call, graph: ModuleGraph): { readonly value: Value } | undefined;
  knowsImport?(specifier: string, name: string): boolean;
  /** Called for each container, at the latest when its document ends, and perhaps more than once. */
  containerEnded?(container: HtmlContainer, graph: ModuleGraph): void;
}

/** What is being evaluated, and where its definitions go. */
interface Activity {
  readonly module: Module;
  readonly registrations: Registration[];
  readonly container?: HtmlContainer;
  /** The tags that the code has looked up in the registry. */
  askedFor?: Set<string>;
}

const NOT_CODE = /\.(css|s[ac]ss|less|svg|png|jpe?g|gif|woff2?|txt|md|wasm)$/i;
const USES_COMMONJS = /\bexports\b|\brequire\s*\(/;

/** Evaluates files on demand, each once. */
export class ModuleGraph implements Host {
  readonly machine: Machine = new Machine(this);
  readonly #modules = new Map<string, Module>();
  readonly #byTag = new Map<string, Registration[]>();
  readonly #definingCalls = new WeakSet<ts.Node>();
  #activity: Activity | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly hooks: Hooks,
  ) {
    installBuiltins(this.machine);
  }

  get container(): HtmlContainer | undefined {
    return this.#activity?.container;
  }

  /** The module, if something has needed it. */
  loaded(file: string): Module | undefined {
    return this.#modules.get(file);
  }

  allLoaded(): Module[] {
    return [...this.#modules.values()];
  }

  load(file: string, asClassicScript = false): Module {
    let module = this.#modules.get(file);
    if (module) return module;
    // Known before it is evaluated, so that an import cycle ends here.
    this.#modules.set(file, (module = new Module(file, this.workspace.packages.of(file))));
    const { machine } = this;
    const { probe } = machine;
    machine.probe = undefined;
    try {
      this.#evaluateFile(module, asClassicScript);
    } finally {
      machine.probe = probe;
    }
    return module;
  }

  /** The module and what it imports, however indirectly, among the files that pass the test. Imports come first. */
  closure(start: Module, follows: (file: string) => boolean): Module[] {
    const seen = new Set([start.file]);
    const ordered: Module[] = [];
    const pending = [{ module: start, next: 0 }];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const { file } = top.module.imports[top.next++] ?? {};
      if (top.next > top.module.imports.length) ordered.push(pending.pop()?.module ?? start);
      else if (file && !seen.has(file) && seen.add(file) && follows(file))
        pending.push({ module: this.load(file), next: 0 });
    }
    return ordered;
  }

  findExport(module: Module, name: string, seen = new Set<Module>()): (() => Value) | undefined {
    if (module.commonJs) {
      const exported = module.commonJs.own("exports");
      return () => get(this.machine, exported, name) ?? (name === "default" ? exported : undefined);
    }
    const own = module.exports.get(name);
    if (own || name === "default" || seen.has(module)) return own;
    seen.add(module);
    for (const star of module.stars) {
      const found = this.findExport(this.load(star), name, seen);
      if (found) return module.exports.set(name, found).get(name);
    }
    return undefined;
  }

  exportNames(module: Module, seen = new Set<Module>()): string[] {
    if (module.commonJs) return ["default", ...ownNames(module.commonJs.own("exports"))];
    if (seen.has(module)) return [];
    seen.add(module);
    const starred = module.stars
      .flatMap((star) => this.exportNames(this.load(star), seen))
      .filter((name) => name !== "default");
    return [...new Set([...module.exports.keys(), ...starred])];
  }

  exportValue(module: Module, name: string): Value {
    return this.machine.attempt(() => this.findExport(module, name)?.());
  }

  namespaceOf(module: Module): Value {
    if (module.commonJs) return module.commonJs.own("exports");
    if (module.namespace) return module.namespace;
    const { realm } = this.machine;
    const namespace = (module.namespace = new Obj(null));
    for (const name of this.exportNames(module)) {
      namespace.slots.set(name, { get: realm.native(() => this.findExport(module, name)?.()) });
    }
    return namespace;
  }

  /** Evaluates something as if an app had done it after importing the module, and gives what that defined. */
  capture(module: Module, evaluate: () => Value, onStopped?: (reason: StopReason) => void): Registration[] {
    const registrations: Registration[] = [];
    this.#during({ module, registrations }, () => this.machine.attempt(evaluate, { onStopped }));
    return registrations;
  }

  /** Whether the call expression has defined an element so far, by itself or through the functions that it called. */
  hasDefined(call: ts.Node): boolean {
    return this.#definingCalls.has(call);
  }

  intercept(call: Call): { readonly value: Value } | undefined {
    return this.hooks.intercept(call, this);
  }

  importModule(specifier: string, importer: ts.Node): Value {
    const { fileName } = importer.getSourceFile();
    const file = this.workspace.resolver.resolve(specifier, fileName);
    this.#modules.get(fileName)?.imports.push({ specifier, file, forEffect: true, line: () => placeOf(importer).line });
    return file ? this.namespaceOf(this.load(file)) : new Unknown({ path: `${specifier}:*` });
  }

  define(tag: Value, element: Value, options: Value, site?: ts.Node, container = this.container): void {
    const { machine } = this;
    // What a constructor defines is defined only once an element exists, so no import can be relied on for it.
    if (!this.#activity || machine.probe) return;
    machine.commit();
    for (const call of [site, ...machine.sites]) if (call) this.#definingCalls.add(call);
    const { module, registrations } = this.#activity;
    const builtIn = options instanceof Obj ? get(machine, options, "extends") : undefined;
    const registration: Registration = {
      tag,
      element,
      module,
      container,
      extends: typeof builtIn === "string" && builtIn ? builtIn : undefined,
      site: machine.sites.find(Boolean) ?? site,
      call: machine.sites.findLast(Boolean) ?? site,
      registrar: machine.frames.at(-1)?.self,
      isGuarded: typeof tag === "string" && this.#activity.askedFor?.has(tag),
      isDoubtful: machine.doubt > 0 && machine.frames.length === 0,
    };
    registrations.push(registration);
    if (typeof tag === "string" && registrations === module.registrations) {
      this.#byTag.set(tag, [...(this.#byTag.get(tag) ?? []), registration]);
    }
  }

  /** Answers as if only the current module had been imported, so that the order of reading changes nothing. */
  definedAs(tag: string): Value {
    if (!this.#activity) return undefined;
    const { module, registrations } = this.#activity;
    (this.#activity.askedFor ??= new Set()).add(tag);
    const own = registrations.find((registration) => registration.tag === tag);
    if (own) return own.element;
    const wantsClass = isUsedAsValue(this.machine.sites);
    if (!wantsClass && !this.#byTag.has(tag)) return undefined;
    const reached = new Set(this.closure(module, (file) => wantsClass || this.#modules.has(file)));
    return this.#byTag.get(tag)?.find((registration) => reached.has(registration.module))?.element;
  }

  #during(activity: Activity, evaluate: () => void): void {
    const outer = this.#activity;
    this.#activity = activity;
    try {
      evaluate();
    } finally {
      this.#activity = outer;
    }
  }

  #evaluateFile(module: Module, asClassicScript: boolean): void {
    const { workspace, machine } = this;
    const { file } = module;
    if (isHtml(file)) {
      module.document = workspace.document(file);
      module.isSkipped = !module.document;
      if (module.document) this.#evaluateDocument(module, module.document);
    } else if (file.endsWith(".json")) {
      const json = machine.attempt(() => machine.realm.fromJson(workspace.read(file, JSON.parse)));
      module.commonJs = machine.realm.object({ exports: json });
    } else if (!NOT_CODE.test(file)) {
      module.tree = workspace.script(file);
      module.isSkipped = !module.tree;
      // A script's elements belong to the document that has it, whose <dom-module> they may sit in.
      const host = asClassicScript ? this.#activity : undefined;
      if (module.tree)
        this.#evaluateScript(
          module,
          module.tree,
          asClassicScript,
          host ?? { module, registrations: module.registrations },
        );
    }
  }

  #evaluateDocument(module: Module, document: HtmlDocument): void {
    const { workspace } = this;
    const { registrations } = module;
    const endContainers = (before: number, open?: HtmlContainer): void => {
      const ended = document.containers.filter((container) => container !== open && container.line <= before);
      this.#during({ module, registrations }, () =>
        ended.forEach((container) => this.hooks.containerEnded?.(container, this)),
      );
    };
    document.steps.forEach(({ name, attributes, container, line }, index) => {
      if (container?.attributes.extends) endContainers(container.line, container);
      const url = name === "link" ? attributes.href : attributes.src;
      const isClassic = name === "script" && attributes.type?.toLowerCase() !== "module";
      const activity = { module, registrations, container };
      if (url === undefined) {
        const tree = workspace.inlineScript(document, index);
        if (tree) this.#evaluateScript(module, tree, isClassic, activity);
        else module.isSkipped = true;
      } else if (!/^([a-z]+:|\/\/)/i.test(url)) {
        const file = workspace.resolver.resolveUrl(url, module.file);
        module.imports.push({ specifier: url, file, forEffect: true, line: () => line });
        if (file) this.#during(activity, () => this.#guarded(module, line, () => this.load(file, isClassic)));
      }
    });
    endContainers(Infinity);
  }

  #evaluateScript(module: Module, tree: ts.SourceFile, isClassic: boolean, activity: Activity): void {
    const { machine } = this;
    const { realm } = machine;
    const scope = new Scope(undefined, { self: isClassic ? realm.global : undefined }, isClassic);
    if (ts.isExternalModule(tree)) {
      const known = module.imports.length;
      link(this, module, tree, scope);
      for (const { file, forEffect, line } of module.imports.slice(known)) {
        if (file && forEffect && this.workspace.packages.of(file) === module.owner)
          this.#guarded(module, line, () => this.load(file));
      }
    } else if (!isClassic && USES_COMMONJS.test(tree.text)) {
      const exports = (scope.frame.self = realm.object());
      const require = realm.native((_, [specifier]) =>
        this.importModule(String(specifier), machine.sites.at(-1) ?? tree),
      );
      module.commonJs = realm.object({ exports });
      for (const [name, value] of Object.entries({ module: module.commonJs, exports, require }))
        scope.bindings.set(name, { value });
    }
    this.#during(activity, () => {
      this.#guarded(module, 1, () => hoist(machine, tree, scope));
      for (const statement of tree.statements) {
        const onStopped = (reason: StopReason): void => this.stopped(statement, statement, reason);
        const evaluate = (): void => {
          if (hasParts(statement)) runInParts(machine, statement, scope);
          else machine.attempt(() => void run(machine, statement, scope), { ...budgetOf(statement), onStopped });
        };
        if (!deferred(statement, scope, evaluate)) evaluate();
      }
    });
  }

  stopped(part: ts.Node, statement: ts.Statement, reason: StopReason): void {
    const { file, line } = placeOf(part);
    const module = this.#modules.get(file);
    if (module) recordStop(this.workspace, module, { reason, line, statement });
  }

  #guarded(module: Module, line: number | (() => number), evaluate: () => unknown): void {
    const onStopped = (reason: StopReason): void =>
      recordStop(this.workspace, module, { reason, line: typeof line === "number" ? line : line() });
    this.machine.attempt(() => void evaluate(), { onStopped });
  }
}

/** Tells `class extends customElements.get(…)` from the usual test before a definition, which needs no import read. */
function isUsedAsValue([site, ...nested]: readonly (ts.Node | undefined)[]): boolean {
  const parent = nested.length === 0 ? site?.parent : undefined;
  return (
    parent !== undefined &&
    (ts.isExpressionWithTypeArguments(parent) || ts.isVariableDeclaration(parent) || ts.isCallExpression(parent))
  );
}
