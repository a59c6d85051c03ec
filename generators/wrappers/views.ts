// What the wrappers' templates get. Every string is finished source text, escaped for the place it is meant for.

import type { StaticView } from "./statics.ts";

export interface PropertyView {
  readonly doc: string;
  /** The name, quoted if need be. */
  readonly key: string;
  readonly type: string;
  /** Absent if the property is read-only. */
  readonly setterType?: string;
  /** The setter takes another type than the getter gives. */
  readonly asymmetric: boolean;
  /** Every object has a member of this name, so a class must say `override`. */
  readonly overrides: boolean;
}

/** One overload. */
export interface MethodView {
  readonly doc: string;
  readonly key: string;
  /** From the type parameters to the return type. */
  readonly signature: string;
  readonly overrides: boolean;
}

export interface EventView {
  readonly doc: string;
  readonly key: string;
  readonly type: string;
}

export interface DeclarationView {
  /** The module's import statements. */
  readonly imports: string;
  readonly doc: string;
  /** The name inside the module. It differs from `exportedName` where that would hide a global. */
  readonly name: string;
  readonly exportedName: string;
  readonly renamed: boolean;
}

/** The class's decorators, each a call without the "@". */
export interface DecoratedView {
  readonly decorators: readonly string[];
  /** The decorators are called after the class, so that no decorator syntax is left. */
  readonly callDecorators: boolean;
}

/** The members that no base gives in the same form. */
export interface MembersView {
  /** The interfaces of its behaviours, separated by commas; "" if it has none. */
  readonly behaviors: string;
  readonly properties: readonly PropertyView[];
  readonly methods: readonly MethodView[];
}

/** For `wrappers/element.hbs`. */
export interface ElementView extends DeclarationView, DecoratedView, MembersView {
  /** As a string literal. */
  readonly tag: string;
  /** With the angle brackets; "" if the element is not generic. */
  readonly typeParameters: string;
  /** What follows `extends`. */
  readonly base: string;
  /** For a generic element, the type of `create`. */
  readonly createType?: string;
  /** The static members, which the `Statics` decorator passes on to the real class. */
  readonly statics: readonly StaticView[];
  readonly eventMap?: { readonly name: string; readonly typeParameters: string; readonly events: readonly EventView[] };
  /** The type for `HTMLElementTagNameMap`; absent if the vendor has an entry or the element has no tag of its own. */
  readonly tagMapType?: string;
}

/** For `wrappers/behavior.hbs`. */
export interface BehaviorView extends DeclarationView, MembersView {
  /** The vendor's own object or mixin function, if a module exports it. */
  readonly value?: { readonly type: string; readonly expression: string };
}

/** For `wrappers/asset.hbs`. */
export interface AssetView extends DeclarationView, DecoratedView {
  readonly base: string;
}

/** For `wrappers/index.hbs`. Each `specifier` is a string literal. */
export interface IndexView {
  readonly modules: readonly { readonly specifier: string }[];
  readonly behaviors: readonly { readonly name: string; readonly specifier: string }[];
}

/** For `wrappers/dom-only.hbs` and `wrappers/dom-only-browser.hbs`. */
export interface DomOnlyView {
  /** The specifiers of the vendor's module, and of the file for browsers. */
  readonly vendor: string;
  readonly twin: string;
  /** The name under which the whole module is exported, if a wrapper needs it. */
  readonly wholeModule?: string;
  /** `key` stands in an export clause, and `name` is a string literal. */
  readonly exports: readonly { readonly local: string; readonly key: string; readonly name: string }[];
}
