import type { DefineStep, ElementApi, ImportTarget } from "../library.ts";
import type { Shape } from "./shape.ts";

/** A reader refuses a higher number. docs/observe.md describes the format. */
export const OBSERVATIONS_FORMAT = 1;

export type ByName<Value> = Readonly<Record<string, Value>>;

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** The content of `comps.observed.json`: what static reading lacks or got wrong. Every name is a third party's text. */
export interface Observations {
  readonly formatVersion: number;
  readonly components: ByName<ComponentObservation>;
}

/** What the manifest said of which files to load. An observation is outdated when that changes. */
export interface ObservedSettings {
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
  readonly register?: string;
}

export interface ComponentObservation {
  /** The package's version, if it has one. */
  readonly version?: string;
  readonly settings?: ObservedSettings;
  /** Files that threw or hung when they were loaded, so that their elements are not known. */
  readonly failedFiles?: readonly string[];
  /** An element that static reading got right has no entry. */
  readonly elements: ByName<ElementObservation>;
}

export interface ElementObservation {
  /** `failed`: it could not be observed. `absent`: the package loads, and doesn't define it. */
  readonly status?: "failed" | "absent";
  /** Present if static reading lacks the element or has a way to load it that fails. A local path starts with "./". */
  readonly import?: ImportTarget;
  readonly define?: DefineStep;
  /** The name under which that module exports the element's class. */
  readonly classExport?: string;
  readonly framework?: ElementApi["framework"];
  readonly extends?: string;
  readonly domType?: string;
  readonly formAssociated?: true;
  readonly properties?: ByName<PropertyObservation>;
  readonly methods?: ByName<MethodObservation>;
  readonly events?: ByName<EventObservation>;
  /** Observed attributes that belong to no property. */
  readonly attributes?: readonly string[];
  readonly slots?: readonly string[];
  readonly cssParts?: readonly string[];
  /** Properties and methods that static reading has, and the element doesn't. */
  readonly absent?: readonly string[];
}

/** A property that static reading lacks has `type`. One that it has gets only the fields to correct. */
export interface PropertyObservation {
  readonly type?: Shape;
  readonly default?: Json;
  readonly writable?: boolean;
  readonly attribute?: string;
  readonly reflects?: true;
  readonly changeEvents?: readonly string[];
}

export interface MethodObservation {
  /** Identifiers. The last may start with "...". */
  readonly parameters: readonly string[];
  readonly async?: true;
}

/** A `CustomEvent` has `detail`. Any other has `class`, and the `fields` that its author added. */
export interface EventObservation {
  readonly detail?: Shape;
  readonly class?: string;
  readonly fields?: ByName<Shape>;
}

/** A name such as "constructor" must not find what every object inherits. */
export function entryOf<Value>(record: ByName<Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
