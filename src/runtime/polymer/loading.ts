import { descriptorOf, isDefined, registry } from "../descriptor.ts";
import type { Loadable } from "../native-element.ts";

/** A module of the app that is fetched on first need. */
export interface LazyPart<Module> {
  /** Concurrent calls load once, and a call after a failure tries again. */
  load(): Promise<Module>;
  readonly loaded: boolean;
}

/** A wrapper, a component, a lazy part, or what `onLoad` returns. */
export interface Usable {
  load(): Promise<unknown>;
}

const usesByComponent = new WeakMap<object, readonly Usable[]>();
const finished = new WeakSet<Usable>();
const hooks = new Set<Loadable>();
let hasEntryPoint = false;

/** A subclass may keep its base's template, so it keeps its needs. */
export function declareUses(component: object, uses: readonly Usable[]): void {
  usesByComponent.set(component, [...usesOf(component), ...uses]);
}

function usesOf(component: object | null): readonly Usable[] {
  return component ? (usesByComponent.get(component) ?? usesOf(Object.getPrototypeOf(component))) : [];
}

/** Known without waiting, so that a component whose needs are met renders at once. */
export function hasUses(component: object): boolean {
  return usesOf(component).every((use) => {
    if (finished.has(use)) return true;
    if (usesByComponent.has(use)) return hasUses(use);
    const descriptor = typeof use === "function" ? descriptorOf(use) : undefined;
    return descriptor?.tag ? isDefined(descriptor.tag) : descriptor?.imports.every(({ load }) => !load);
  });
}

export async function loadUses(component: object): Promise<void> {
  await Promise.all(usesOf(component).map((use) => use.load().then(() => finished.add(use))));
}

/**
 * Declares a part of the app: `lazy(() => import("./settings-page.js"))`. It has loaded when the module has, with the
 * `uses` of the components that it exports and the `onLoad` functions that it exports.
 */
export function lazy<Module extends object>(importModule: () => Promise<Module>): LazyPart<Module> {
  let loading: Promise<Module> | undefined;
  let imported: Module | undefined;

  async function fetchPart(): Promise<Module> {
    imported ??= await importModule();
    // Exported wrappers are left alone: a module that re-exports a whole library doesn't need all of it.
    const exported = Object.values(imported ?? {}).filter((value) => usesByComponent.has(value) || hooks.has(value));
    await Promise.all(exported.map((value: Usable) => value.load()));
    finished.add(part);
    return imported;
  }

  const part: LazyPart<Module> = {
    load: () =>
      (loading ??= fetchPart().catch((error: unknown) => {
        loading = undefined;
        registry.checkPage?.(error);
        throw error;
      })),
    get loaded() {
      return finished.has(part);
    },
  };
  return part;
}

/**
 * Runs the function once, right after the calling module has been evaluated. The entry point waits for it, and so does
 * a lazy part that exports the result.
 */
export function onLoad(initialize: () => unknown): Loadable {
  const done = Promise.resolve()
    .then(initialize)
    .then(() => void finished.add(hook));
  const hook: Loadable = { load: () => done };
  hooks.add(hook);
  return hook;
}

/** Runs the app's main function when the document is parsed and the `onLoad` functions so far have finished. */
export async function entryPoint<Result>(main: () => Result): Promise<Awaited<Result>> {
  if (hasEntryPoint) throw new Error("entryPoint() was called twice. An app has one; use onLoad() in other modules.");
  hasEntryPoint = true;
  // Even on a parsed document this waits a moment, for the rest of the calling module and its `onLoad` calls.
  await new Promise<unknown>((resolve) => {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve, { once: true });
    else resolve(undefined);
  });
  await Promise.all([...hooks].map((hook) => hook.load()));
  return await main();
}
