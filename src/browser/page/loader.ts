import type { DefineStep, ImportTarget } from "../../model/library.ts";
import type { Probe } from "./probe.ts";
import type { Live, Loaded } from "./stage.ts";

/** A way to get elements defined. */
export interface Way {
  readonly import: ImportTarget;
  readonly define?: DefineStep;
}

export interface LoaderOptions {
  /** Of a module that exports `runtime`, and `imports`: a function for each way. */
  readonly bundleUrl: string;
  /** Where HTML imports are served. */
  readonly roots: Readonly<Record<string, string>>;
  readonly origin: string;
  /** A second definition of a tag is noted and skipped, where the browser would throw. */
  readonly allowsDuplicates: boolean;
}

export interface SeenDefinition {
  readonly tag: string;
  readonly extends?: string;
  readonly stack: string;
}

/** What an import or a call defined. */
export interface Attempt {
  readonly define?: DefineStep;
  readonly definitions: readonly SeenDefinition[];
  readonly error?: string;
}

export interface Loader {
  /** `tag` is for a step that defines a class. */
  load(index: number, way: Way, tag?: string): Promise<Attempt>;
  /** Calls the exported functions that are named for defining and need nothing that only the app has. */
  tryFunctions(index: number): Promise<Attempt[]>;
  /** Defines the exported classes that have a method for that, or that state their tag. */
  tryClasses(index: number): Promise<Attempt[]>;
  /** What gets defined some time after its import. */
  awaitLate(): Promise<Attempt>;
  /** Makes the specimen. `undefined` if the tag is not defined. */
  start(tag: string): Promise<(Loaded & { extends?: string; classExport?: string }) | undefined>;
}

type Exports = Record<string, unknown>;
type Callable = ((...args: unknown[]) => unknown) & Exports;

interface Bundled {
  readonly runtime: { configureHtmlImports(options: object): void; importHtml(source: object): Promise<void> };
  readonly imports: readonly (() => Promise<Exports>)[];
}

/** Runs in the page. Loads a package's files without a wrapper, and notes each definition. */
export async function createLoader({ stage }: Probe, options: LoaderOptions): Promise<Loader> {
  const MAX_DEFINITIONS = 5000;
  const DEFINES = /^(define|register)/i;
  const defined = new Map<string, { readonly type: unknown; readonly extends?: string }>();
  const RealError = Error;
  let seen: (SeenDefinition & { readonly type: unknown })[] = [];
  let latest: Exports = {};

  function note(tag: string, type: unknown, builtIn: string | undefined): void {
    if (defined.size >= MAX_DEFINITIONS) throw new RealError(`More than ${MAX_DEFINITIONS} elements are defined.`);
    if (!defined.has(tag)) defined.set(tag, { type, extends: builtIn });
    const limit = RealError.stackTraceLimit;
    RealError.stackTraceLimit = 60;
    if (seen.length < MAX_DEFINITIONS) seen.push({ tag, type, extends: builtIn, stack: String(new RealError().stack) });
    RealError.stackTraceLimit = limit;
  }
  const { define } = CustomElementRegistry.prototype;
  CustomElementRegistry.prototype.define = function (tag, type, settings) {
    if (!options.allowsDuplicates || !this.get(tag)) define.call(this, tag, type, settings);
    if (this === customElements) note(String(tag), type, settings?.extends);
  };
  // The polyfill that Polymer 0.5 and 1 need installs this function, but only if the browser seems to lack it.
  let registerElement: unknown;
  Object.defineProperty(document, "registerElement", {
    configurable: true,
    get: () => registerElement,
    set(register: (tag: string, settings?: object) => unknown) {
      registerElement = function (this: Document, tag: string, settings?: { extends?: string }) {
        const type = register.call(this, tag, settings);
        note(String(tag).toLowerCase(), type, settings?.extends);
        return type;
      };
    },
  });

  const { runtime, imports } = (await stage.during(import(options.bundleUrl))) as Bundled;
  runtime.configureHtmlImports({ roots: options.roots });

  async function attempt(work: () => unknown, step?: DefineStep): Promise<Attempt & { types: () => unknown[] }> {
    let error: string | undefined;
    try {
      await stage.during(Promise.resolve().then(work));
    } catch (thrown) {
      error = String(thrown).slice(0, 1000);
    }
    await stage.pause(50);
    const found = seen;
    seen = [];
    const definitions = found.map(({ type: _, ...definition }) => definition);
    return { define: step, definitions, error, types: () => found.map(({ type }) => type) };
  }
  const plain = ({ define, definitions, error }: Attempt): Attempt => ({ define, definitions, error });

  /** As a wrapper's descriptor does it. */
  function runStep(module: Exports, step: DefineStep, tag = ""): unknown {
    const subject = module[step.export] as Callable;
    if (step.kind === "class") return customElements.get(tag) ?? customElements.define(tag, subject as never);
    if (step.kind === "register")
      return ((module[step.provider] as Callable)() as { register: Callable }).register(subject());
    const args = step.withNamespace ? [module] : [];
    return step.method === undefined ? subject(...args) : (subject[step.method] as Callable)(...args);
  }

  function exportsOf(module: Exports): [string, Callable][] {
    const values = Object.keys(module).map((name) => [name, stage.read(module as Live, name)] as [string, Callable]);
    return values.filter(([, value]) => Object(value) === value);
  }
  const moduleAt = (index: number): Promise<Exports> => stage.during(imports[index]!()).catch(() => ({}));
  const isElementClass = (value: Callable): boolean => value.prototype instanceof HTMLElement;

  return {
    async load(index, way, tag) {
      const loading = async (): Promise<void> => {
        const { format, path, polymer } = way.import;
        if (format === "html") return runtime.importHtml({ origin: options.origin, import: path, polymer });
        latest = await imports[index]!();
        if (way.define && !(tag && customElements.get(tag))) await runStep(latest, way.define, tag);
      };
      return plain(await attempt(loading, way.define));
    },

    async tryFunctions(index) {
      const module = await moduleAt(index);
      const classes = new Set<unknown>(
        exportsOf(module)
          .map(([, value]) => value)
          .filter(isElementClass),
      );
      const attempts: Attempt[] = [];
      for (const [name, value] of exportsOf(module)) {
        if (typeof value !== "function" || classes.has(value)) continue;
        if (!DEFINES.test(name === "default" ? String(value.name) : name)) continue;
        // Stencil's loader has two parameters, and needs neither.
        const needsNothing = value.length === 0 || name === "defineCustomElements";
        if (!needsNothing && (value.length > 1 || classes.size === 0)) continue;
        const step: DefineStep = { kind: "call", export: name, ...(!needsNothing && { withNamespace: true }) };
        const result = await attempt(() => runStep(module, step), step);
        // A function that wants some other argument may define its elements all the same, and they would not work.
        const tookClasses = result
          .types()
          .some((type) => classes.has(type) || classes.has(Object.getPrototypeOf(type)));
        if (needsNothing || tookClasses) attempts.push(plain(result));
      }
      return attempts;
    },

    async tryClasses(index) {
      const module = await moduleAt(index);
      const attempts: Attempt[] = [];
      for (const [name, value] of exportsOf(module)) {
        if ([...defined.values()].some(({ type }) => type === value)) continue;
        const own = (key: string): unknown => stage.read(value as never, key);
        const method = ["define", "register"].find(
          (key) => typeof own(key) === "function" && (own(key) as Callable).length === 0,
        );
        const tag = ["is", "tagName", "tag"]
          .filter((key) => Object.hasOwn(value, key))
          .map(own)
          .find((each) => typeof each === "string");
        if (!method && !(tag && isElementClass(value))) continue;
        const step: DefineStep = method ? { kind: "call", export: name, method } : { kind: "class", export: name };
        attempts.push(plain(await attempt(() => runStep(module, step, tag), step)));
      }
      return attempts;
    },

    awaitLate: async () => plain(await attempt(stage.frame)),

    async start(tag) {
      if (!defined.has(tag)) await stage.frame();
      const definition = defined.get(tag);
      if (!definition) return undefined;
      const type = (customElements.get(tag) ?? definition.type) as new () => Live;
      const loaded = await stage.start(
        tag,
        () => new type(),
        (element) => element instanceof type,
      );
      const classExport = exportsOf(latest).find(([, value]) => (value as unknown) === type)?.[0];
      return { ...loaded, extends: definition.extends || undefined, classExport };
    },
  };
}
