import { definitionOf, descriptorOf, isInstance } from "./descriptor.ts";
import type { Listeners, NoInference, Properties } from "./element-types.ts";
import { load, requireDom } from "./load.ts";

/** A wrapper of any kind: something whose code can be loaded. */
export interface Loadable {
  /** Fetches the code, if that is left to do. Concurrent calls load once, and a call after a failure tries again. */
  load(): Promise<void>;
}

export interface NativeElementStatics extends Loadable {
  readonly tag: string;
  /** Makes the real element and sets the given properties. Throws if the element is not defined yet: see `load`. */
  create<T>(this: abstract new () => T, properties?: NoInference<Properties<T>>): T;
}

export type NativeElementConstructor = NativeElementStatics &
  (abstract new <Events = unknown, Base = HTMLElement>() => Listeners<Events> & Base);

/** The base of a wrapper for a file that defines no element, such as a theme or an icon set. */
export abstract class Asset {
  /** Fetches the file, if that is left to do. Concurrent calls load once, and a call after a failure tries again. */
  static load(): Promise<void> {
    return load(descriptorOf(this) ?? { imports: [] });
  }
}

/**
 * The base of every element's wrapper. A wrapper is never constructed: its instances are the real elements.
 * `Events` maps the element's own events to their types, and `Base` is what it has besides its own members.
 */
export const NativeElement = class extends Asset {
  static get tag(): string {
    return descriptorOf(this)?.tag as string;
  }

  static create(properties?: object): object {
    requireDom(this.tag);
    const definition = definitionOf(this.tag);
    if (!definition) throw new Error(`<${this.tag}> is not defined yet. Await its wrapper's load() before create().`);
    return Object.assign(new (definition.ctor ?? (definition as new () => object))(), properties);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this.tag);
  }
} as unknown as NativeElementConstructor;

export type NativeElement<Events = unknown, Base = HTMLElement> = Listeners<Events> & Base;
