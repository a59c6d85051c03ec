import { Register, type RegisterOptions, type WrapperDecorator } from "../decorators.ts";
import { type Declarations, declarationsOf, type ListenerDeclaration, methodOfCall } from "./decorators.ts";
import { PolymerElement } from "./element.ts";
import { adoptFields } from "./fields.ts";
import { checkGeneration } from "./generation.ts";
import type { InternalClass } from "./internals.ts";
import { addListeners, removeListeners } from "./listeners.ts";
import { declareUses, hasUses, loadUses, type Usable } from "./loading.ts";
import { toTemplate } from "./template.ts";

export interface ComponentOptions {
  /** Markup, a `<template>`, or the text of an HTML file with or without its `<dom-module>`. Default: the base's. */
  readonly template?: string | HTMLTemplateElement;
  /** What the template needs. An element renders once all of it has loaded. */
  readonly uses?: readonly Usable[];
}

/** Works as a standard decorator, under `experimentalDecorators`, and as a plain call, whose result is the class. */
export type ComponentDecorator = <Class extends new () => HTMLElement>(
  target: Class,
  context?: ClassDecoratorContext<Class>,
) => Class;

/** The declarations of each registered class, with those of its bases. */
const registered = new WeakMap<object, Declarations>();
const connected = new WeakSet<object>();
const waiting = new WeakSet<object>();

/** Defines a component under the tag. */
export function PolymerRegister(tag: string, options?: ComponentOptions): ComponentDecorator;
/** Ties a wrapper class to an element that someone else defines. */
export function PolymerRegister(tag: string, options: RegisterOptions & { readonly native: true }): WrapperDecorator;
export function PolymerRegister(tag: string, options: ComponentOptions & RegisterOptions = {}): unknown {
  if (options.native) return Register(tag, options);
  return (target: InternalClass, context?: ClassDecoratorContext) => {
    checkGeneration();
    checkComponent(tag, target, options);
    const { own, all } = collectDeclarations(target, context?.metadata ?? undefined);
    const Component = extend(target, all.listeners);
    registered.set(Component, all);
    declareUses(Component, options.uses ?? []);
    defineStatic(Component, "is", tag);
    const define = (): void => {
      describeToPolymer(Component, tag, options, own);
      const named = (option: "notify" | "readOnly"): string[] =>
        Object.entries(Component._properties).flatMap(([name, property]) => (property?.[option] ? [name] : []));
      Register(tag, { notify: named("notify"), readonly: named("readOnly") })(Component);
      customElements.define(tag, Component);
    };
    // A standard decorator runs before the class's static fields are there.
    if (context) context.addInitializer(define);
    else define();
    return Component;
  };
}

function checkComponent(tag: string, target: InternalClass, { uses = [] }: ComponentOptions): void {
  if (!Object.prototype.isPrototypeOf.call(PolymerElement, target)) {
    throw new TypeError(`<${tag}>: ${target.name} must extend PolymerElement from "wrapsmith/polymer".`);
  }
  if (customElements.get(tag)) throw new Error(`<${tag}> is already defined. Give ${target.name} another tag.`);
  const wrong = uses.findIndex((use) => typeof use?.load !== "function");
  if (wrong >= 0) {
    throw new TypeError(
      `<${tag}>: uses[${wrong}] is not a wrapper, a component or a lazy part. If it is undefined, look for an import cycle.`,
    );
  }
}

/** `own` has the class's declarations and those of the mixins and plain classes between it and a registered base. */
function collectDeclarations(target: InternalClass, metadata?: object): Record<"own" | "all", Declarations> {
  const layers: Declarations[] = [];
  let base: InternalClass = target;
  for (; base.prototype && !registered.has(base); base = Object.getPrototypeOf(base)) {
    const declarations = declarationsOf(base, base === target ? metadata : undefined);
    if (declarations) layers.unshift(declarations);
  }
  const inherited = registered.get(base) ?? { properties: {}, observers: [], listeners: [] };
  // An overriding method that repeats its base's decorator is still called once.
  const observers = distinct([inherited, ...layers].flatMap((layer) => layer.observers));
  const listeners = distinct([inherited, ...layers].flatMap((layer) => layer.listeners));
  const properties: Declarations["properties"] = {};
  for (const [name, options] of layers.flatMap((layer) => Object.entries(layer.properties))) {
    properties[name] = { ...properties[name], ...options };
  }
  return {
    own: { properties, observers: observers.slice(inherited.observers.length), listeners },
    all: { properties, observers, listeners },
  };
}

function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** A subclass is the one place from which to act after the author's constructor and before the author's callbacks. */
function extend(Target: InternalClass, listeners: readonly ListenerDeclaration[]): InternalClass {
  const isOutermost = (element: object): boolean => nearestRegistered(element.constructor) === Component;

  const Component: InternalClass = class extends Target {
    constructor() {
      super();
      if (new.target === Component) adoptFields(this);
    }

    /** A host enables the elements of its template before they are connected. */
    override _enableProperties(): void {
      if (hasUses(this.constructor)) super._enableProperties();
    }

    override connectedCallback(): void {
      if (!isOutermost(this)) return super.connectedCallback();
      if (!hasUses(this.constructor)) return void this.#connectWhenLoaded().catch(reportError);
      connected.add(this);
      super.connectedCallback();
      // The callback may have removed the element again.
      if (connected.has(this)) addListeners(this, listeners);
    }

    override disconnectedCallback(): void {
      if (isOutermost(this) && !connected.delete(this)) return;
      removeListeners(this);
      super.disconnectedCallback();
    }

    async #connectWhenLoaded(): Promise<void> {
      if (waiting.has(this)) return;
      waiting.add(this);
      await loadUses(this.constructor).finally(() => waiting.delete(this));
      if (this.isConnected && !connected.has(this)) this.connectedCallback();
    }
  };
  return defineStatic(Component, "name", Target.name);
}

function defineStatic(Component: InternalClass, name: string, value: unknown): InternalClass {
  return Object.defineProperty(Component, name, { value, configurable: true, writable: true });
}

function nearestRegistered(type: object): object {
  return registered.has(type) ? type : nearestRegistered(Object.getPrototypeOf(type));
}

function describeToPolymer(Component: InternalClass, tag: string, options: ComponentOptions, own: Declarations): void {
  const Target: InternalClass = Object.getPrototypeOf(Component);
  const properties: Record<string, object> = { ...Object.getOwnPropertyDescriptor(Component, "properties")?.value };
  for (const [name, declared] of Object.entries(own.properties)) {
    const method = declared.computed && methodOfCall(declared.computed);
    if (method && !(method in Target.prototype)) {
      throw new TypeError(`<${tag}>: ${name} is computed by ${method}(), which ${Target.name} lacks. Add that method.`);
    }
    // A property that is declared again keeps the type, default and flags that a behaviour or base gave it.
    // Its observer and computation are in place already, and Polymer would add them a second time.
    const { observer, computed, ...inherited } = Target._properties[name] ?? {};
    properties[name] = { ...inherited, ...declared };
  }
  defineStatic(Component, "properties", properties);
  if (options.template !== undefined) defineStatic(Component, "template", toTemplate(tag, options.template));
  Component.finalize();
  for (const { method, paths } of own.observers) {
    // Polymer passes the old value only to the observer of a single property.
    const [first = ""] = paths;
    if (paths.length === 1 && !first.includes(".")) Component.createPropertyObserver(first, method);
    else Component.createMethodObserver(`${method}(${paths.join(", ")})`);
  }
}
