import type { Place } from "../../diagnostics/diagnostic.ts";
import type { Signature, Members } from "../members.ts";
import type { TypeRef } from "../type-ref.ts";

export interface MemberOverride {
  /** The list that the member is in. "properties" also stands for methods, as the two share their names. */
  readonly list: Exclude<keyof Members, "methods">;
  readonly name: string;
  readonly place: Place;
  /** Creates the member if the reader didn't find it. */
  readonly add?: boolean;
  readonly omit?: boolean;
  readonly type?: TypeRef;
  /** Present when `type` is a function's, and so can be a method's. */
  readonly signatures?: readonly Signature[];
  readonly readonly?: boolean;
  readonly changeEvents?: readonly string[];
  /** `false` says that the property has none. */
  readonly attribute?: string | false;
}

/** Corrections to one element, behaviour or asset. */
export interface Override {
  /** A class name, a tag or a behaviour's name. */
  readonly target: string;
  readonly place: Place;
  readonly name?: string;
  readonly omit?: boolean;
  /** The file that defines the element, below its component. */
  readonly import?: string;
  readonly members: readonly MemberOverride[];
}

/** A behaviour whose interface is imported instead of generated. */
export interface External {
  readonly name: string;
  /** A package specifier, or an absolute path. */
  readonly module: string;
  readonly export: string;
  readonly place?: Place;
}

/** What the manifest says about one component, beyond where it is. */
export interface ComponentSettings {
  readonly comments: boolean;
  readonly overrides: readonly Override[];
  readonly place?: Place;
}
