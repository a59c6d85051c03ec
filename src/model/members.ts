import type { TypeRef } from "./type-ref.ts";

/** Where a fact was read. The path is relative to the package, so it is the same on every machine. */
export interface Source {
  readonly package: string;
  readonly file: string;
  readonly line: number;
}

/** Names, descriptions and defaults are a third party's text: whoever prints them escapes them. */
export interface Documented {
  readonly description?: string;
  /** The reason, or `true` if none is given. */
  readonly deprecated?: string | true;
  readonly source?: Source;
  /** Present if `observe` found it. With `facts`, static reading did, and the observation set only those fields. */
  readonly observed?: { readonly source: Source; readonly facts?: readonly string[] };
}

export interface Member extends Documented {
  readonly name: string;
  /** The name of the behaviour, mixin or base class that declares it. */
  readonly inheritedFrom?: string;
}

export type Privacy = "public" | "protected" | "private";

export interface Property extends Member {
  readonly type: TypeRef;
  /** Present when the setter takes another type than the getter gives. */
  readonly setterType?: TypeRef;
  /** Where the type was read, when that is not where the property is declared. */
  readonly typeSource?: Source;
  /** A property that is not public is listed only because it has an attribute. Wrappers leave it out. */
  readonly privacy: Privacy;
  readonly writable: boolean;
  /** As source text. */
  readonly default?: string;
  readonly attribute?: string;
  readonly reflects?: boolean;
  /** Events after which the element may hold a new value. */
  readonly changeEvents: readonly string[];
  /** The element doesn't have the property until something assigns it. */
  readonly mayBeAbsent?: boolean;
}

export interface TypeParameter {
  readonly name: string;
  readonly constraint?: TypeRef;
  readonly default?: TypeRef;
}

export interface Parameter {
  /** A valid identifier, unique in its signature. */
  readonly name: string;
  /** For a rest parameter, the array's type. */
  readonly type: TypeRef;
  readonly optional?: boolean;
  readonly rest?: boolean;
  readonly description?: string;
}

export interface Signature {
  readonly typeParameters?: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly returns: TypeRef;
}

/** Always public. */
export interface Method extends Member {
  /** One for each overload. */
  readonly signatures: readonly Signature[];
  /** The vendor's type for the whole method, where its signatures name types that can't be imported. It wins over them. */
  readonly type?: TypeRef;
  readonly typeSource?: Source;
}

export interface ElementEvent extends Member {
  /** The whole event's type, such as `CustomEvent<{ value: string }>`. */
  readonly type: TypeRef;
  readonly typeSource?: Source;
}

export interface Attribute extends Member {
  /** The property that it sets. */
  readonly property?: string;
  readonly type?: TypeRef;
  /** The strings that it takes, when they are a closed set. */
  readonly values?: readonly string[];
}

export interface CssProperty extends Member {
  readonly default?: string;
}

/** All that an element or behaviour offers, inherited members included. Each list is sorted by name. */
export interface Members {
  readonly properties: readonly Property[];
  readonly methods: readonly Method[];
  readonly events: readonly ElementEvent[];
  readonly attributes: readonly Attribute[];
  /** The default slot's name is "". */
  readonly slots: readonly Member[];
  readonly cssParts: readonly Member[];
  readonly cssProperties: readonly CssProperty[];
}

/** What an element may have besides, and a behaviour hasn't. Each list is sorted by name, and absent if empty. */
export interface ElementExtras {
  /** The names for `:state()`. */
  readonly cssStates?: readonly Member[];
  /** The public members of its class. */
  readonly staticProperties?: readonly Property[];
  readonly staticMethods?: readonly Method[];
}

/** @deprecated Use `Members`. */
export type Surface = Members;
