import ts from "typescript";
import { installBuiltins } from "../evaluator/builtins/install.ts";
import { Machine, type Call, type Host, type StopReason } from "../evaluator/machine.ts";
import { get, ownNames } from "../evaluator/objects.ts";
import { Obj, Unknown, type Value } from "../evaluator/values.ts";
import type { HtmlContainer } from "../syntax/html.ts";
import { type Activity, evaluateFile, type EvaluatingGraph } from "./evaluate-file.ts";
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

/** Evaluates files on demand, each once. */
export class ModuleGraph implements Host, EvaluatingGraph {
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

  get activity(): Activity | undefined {
    return this.#activity;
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
      evaluateFile(this, module, asClassicScript);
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
    this.during({ module, registrations }, () => this.machine.attempt(evaluate, { onStopped }));
    return registrations;
  }

  /** Whether the call expression has defined an element so far, by itself or through the functions that it called. */
  hasDefined(call: ts.Node): boolean {
    return this.#definingCalls.has(call);
  }

  intercept(call: Call): { readonly value: Value } | undefined {
    return this.hooks.intercept(call, this);
  }

  containerEnded(container: HtmlContainer): void {
    this.hooks.containerEnded?.(container, this);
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

  during(activity: Activity, evaluate: () => void): void {
    const outer = this.#activity;
    this.#activity = activity;
    try {
      evaluate();
    } finally {
      this.#activity = outer;
    }
  }

  stopped(part: ts.Node, statement: ts.Statement, reason: StopReason): void {
    const { file, line } = placeOf(part);
    const module = this.#modules.get(file);
    if (module) recordStop(this.workspace, module, { reason, line, statement });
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
