/** Where an element's code comes from. */
export interface ImportOptions {
  /** The package, or the component's name in the manifest. */
  readonly name: string;
  /** What installs it: a version range, a Bower ref, or `file:…`. */
  readonly ref: string;
  /** The module specifier, or the HTML file's path below its root folder. */
  readonly import: string;
  /** For an HTML file, the generation of Polymer that it runs on. */
  readonly polymer?: PolymerGeneration;
  /** Fetches the code on request. Absent when the wrapper's own module imports it. */
  readonly load?: (source: ImportDescriptor, tag?: string) => Promise<unknown>;
  /** Defines the element, where importing it doesn't. It gets what `load` resolved to. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- A vendor's module may have no types.
  readonly define?: (module: any) => unknown;
  /** The app defines the element, so the wrapper's `load` waits until it has. */
  readonly definedByApp?: boolean;
  /** The module's namespace. Naming it makes bundlers keep a module whose package denies having side effects. */
  readonly keep?: unknown;
}

export type PolymerGeneration = 0.5 | 1 | 2;

export type Origin = "npm" | "bower" | "file";

export interface ImportDescriptor extends ImportOptions {
  readonly origin: Origin;
}

/** All that the decorators have said about a class. */
export interface Descriptor {
  /** Absent for a file that defines no element. */
  readonly tag?: string;
  /** The class stands for an element that someone else defines. */
  readonly native?: boolean;
  /** The built-in tag that the element customizes. */
  readonly extends?: string;
  /** For each property that has them, the events after which it may hold a new value. */
  readonly changeEvents: Readonly<Record<string, readonly string[]>>;
  /** The properties that can't be set. */
  readonly readonly: readonly string[];
  readonly imports: readonly ImportDescriptor[];
}

export interface Registry {
  readonly byClass: WeakMap<object, Descriptor>;
  readonly byTag: Map<string, Descriptor>;
  /** Loads that are under way or have succeeded. */
  readonly loads: WeakMap<ImportDescriptor, Promise<unknown>>;
  /** Throws if a load has put code on the page that can't work together. Set by the loader of HTML imports. */
  checkPage?: (cause?: unknown) => void;
}

/** An app and a package of wrappers may each bundle a copy of the runtime, and `bind` must know the wrappers of both. */
export const registry: Registry = ((globalThis as Record<symbol, Registry>)[Symbol.for("wrapsmith@1")] ??= {
  byClass: new WeakMap(),
  byTag: new Map(),
  loads: new WeakMap(),
});

/** A constructor under Custom Elements v1; a record under the v0 polyfill, which Polymer 0.5 and 1 need. */
interface Definition {
  readonly prototype: object;
  readonly ctor?: new () => object;
}

interface Page {
  readonly CustomElements?: { readonly registry?: Record<string, Definition> };
}

export function definitionOf(tag: string): Definition | undefined {
  return globalThis.customElements?.get(tag) ?? (globalThis as Page).CustomElements?.registry?.[tag];
}

/** Whether the page has defined the tag. Always false where there is no DOM. */
export function isDefined(tag: string): boolean {
  return !!definitionOf(tag);
}

export function isInstance(value: unknown, tag: string): boolean {
  const prototype = definitionOf(tag)?.prototype;
  return !!prototype && {}.isPrototypeOf.call(prototype, value as object);
}

/** The descriptor of a class, of a tag, or of an element. A tag or an element has one once its wrapper is imported. */
export function descriptorOf(subject: object | string): Descriptor | undefined {
  if (typeof subject === "string") return registry.byTag.get(subject);
  if (typeof subject === "function")
    return registry.byClass.get(subject) ?? descriptorOf(Object.getPrototypeOf(subject));
  // A customized built-in doesn't show its tag, and an app's subclass has another.
  return (
    registry.byTag.get((subject as Element).localName) ??
    [...registry.byTag].find(([tag]) => isInstance(subject, tag))?.[1]
  );
}

/** Polymer's name for the event: `isOpen` gives "is-open-changed". */
export function notifyEvent(property: string): string {
  return `${property.replace(/[A-Z]/g, "-$&").toLowerCase()}-changed`;
}

/**
 * The events after which an element's property may hold a new value. Where no descriptor names any, they are those of
 * the conventions: `input` and `change` for a form control's state, and Polymer's `<property>-changed`.
 */
export function changeEventsOf(element: object | string, property: string): readonly string[] {
  return (
    descriptorOf(element)?.changeEvents[property] ?? [
      notifyEvent(property),
      ...(/^(value|checked$|files$|selectedIndex$)/.test(property) ? ["input", "change"] : []),
    ]
  );
}
