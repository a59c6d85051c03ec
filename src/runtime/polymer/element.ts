import { PolymerElement as Polymer3Element } from "@polymer/polymer/polymer-element.js";
import { GestureEventListeners } from "@polymer/polymer/lib/mixins/gesture-event-listeners.js";
import "@polymer/polymer/lib/elements/dom-if.js";
import "@polymer/polymer/lib/elements/dom-repeat.js";
import type { Properties } from "../element-types.ts";
import { withAccessors } from "./accessors.ts";
import { withChangeEvents } from "./change-events.ts";
import { type EventMethods, fire, type FireOptions } from "./events.ts";
import { withFields } from "./fields.ts";
import type { InternalClass } from "./internals.ts";
import { loadUses } from "./loading.ts";
import type { PathMethods } from "./paths.ts";
import { withoutRepeatLeak } from "./repeat-leak.ts";

/** What every component has, besides its events and the members of `HTMLElement`. */
export interface Component extends PathMethods {
  /** The template's elements by id, from `ready` on. Those inside `dom-if` and `dom-repeat` are not here. */
  readonly $: Readonly<Record<string, Element>>;
  /** Runs once, before the first `connectedCallback` returns. `super.ready()` stamps the template. */
  ready(): void;
  connectedCallback(): void;
  disconnectedCallback(): void;
  attributeChangedCallback(name: string, old: string | null, value: string | null, namespace: string | null): void;
}

/** `Events` maps the names of the events that it fires to the types of their details. */
export type PolymerElement<Events = Record<string, unknown>> = EventMethods<Events> & Component & HTMLElement;

export interface PolymerElementConstructor {
  // Two signatures, because a lone generic one loses the static members when it is passed to a mixin.
  new <Events>(): PolymerElement<Events>;
  new (): PolymerElement;
  readonly prototype: PolymerElement;
  /** The tag that `@PolymerRegister` gave the class. */
  readonly tag: string;
  /** Makes an element and sets the given properties. */
  create<T>(this: new () => T, properties?: NoInfer<Properties<T>>): T;
  /** Loads all that `uses` lists. An element does so itself when it is first connected, but can't tell a caller. */
  load(): Promise<void>;
}

const Base = GestureEventListeners(Polymer3Element) as unknown as InternalClass;

/** The base class of an app's components: Polymer 3's, with plain fields as properties, gestures and typed paths. */
export const PolymerElement = class extends withoutRepeatLeak(withChangeEvents(withAccessors(withFields(Base)))) {
  static get tag(): string {
    const tag = Object.getOwnPropertyDescriptor(this, "is")?.value ?? customElements.getName?.(this);
    if (!tag) throw new TypeError(`${this.name} has no tag. Decorate it with @PolymerRegister("some-tag").`);
    return tag;
  }

  static create(properties?: object): object {
    return Object.assign(new (customElements.get(this.tag) ?? this)(), properties);
  }

  static load(): Promise<void> {
    return loadUses(this);
  }

  fire(type: string, detail?: unknown, options?: FireOptions): CustomEvent {
    return fire(this, type, detail, options);
  }
} as unknown as PolymerElementConstructor;
