// The JSON files of a catalog, which its page reads. Nearly every string in them is a third party's text.
import type { Json } from "../model/observed/observations.ts";

export const INDEX_FILE = "catalog.json";
export const SEARCH_FILE = "search.json";
/** The frame may read the files in this folder, and no others. */
export const PREVIEW_FOLDER = "preview/";
/** What the bundles' imports of each other start with, so that the frame can find them in the text. */
export const MODULE_SCHEME = "catalog:/";
/** While the catalog is served, a stream of server-sent `ServerStatus` events. */
export const STATUS_PATH = "status";

export interface SiteIndex {
  readonly title: string;
  readonly packages: readonly PackageEntry[];
  readonly preview: PreviewSetup;
  /** The frameworks among the manifest's targets. */
  readonly frameworks: readonly Framework[];
  /** A server follows changes, and says so at `STATUS_PATH`. */
  readonly isLive: boolean;
}

export interface PackageEntry {
  readonly name: string;
  readonly version?: string;
  readonly license?: string;
  readonly elements: readonly ElementEntry[];
}

export interface ElementEntry {
  readonly tag: string;
  /** The path of its `ElementDocs`. */
  readonly file: string;
  /** One sentence of plain text. */
  readonly summary?: string;
  readonly isDeprecated?: true;
}

/** By tag, the names in each of an element's tables. */
export type SearchIndex = Readonly<Record<string, Partial<Record<TableId, readonly string[]>>>>;

export interface ServerStatus {
  /** Differs whenever the site does. */
  readonly version: string;
  /** Why the latest change could not be applied. */
  readonly error?: string;
}

/** What every preview loads before its element. Paths start at the site's folder. */
export interface PreviewSetup {
  /** For each of the manifest's `styles` and `modules`. */
  readonly code: readonly PreviewCode[];
  readonly hosts: readonly string[];
}

/** A bundle whose `load()` defines an element, and the style sheets that it needs. */
export type PreviewCode = { readonly module: string; readonly styles: readonly string[] } | { readonly error: string };

export type TableId =
  "properties" | "attributes" | "events" | "methods" | "slots" | "parts" | "css-properties" | "states" | "statics";

export interface Row {
  readonly name: string;
  /** Markdown, like `deprecated`. */
  readonly description?: string;
  readonly deprecated?: string | true;
  /** For a method, a line for each overload. */
  readonly type?: string;
  readonly default?: string;
  /** The behaviour, mixin or base class that it comes from. */
  readonly from?: string;
  /** Short facts, such as ["attribute", "max-rows"] or ["read-only"]. */
  readonly notes?: readonly (readonly [label: string, ...names: string[]])[];
}

export type Control =
  | { readonly kind: "checkbox" | "number" | "json" }
  | { readonly kind: "select"; readonly options: readonly Json[] }
  | { readonly kind: "text"; readonly suggestions?: readonly string[] }
  /** A function or a node, which no text can stand for. */
  | { readonly kind: "code" };

export const FRAMEWORKS = ["react", "vue", "angular", "svelte", "solid", "preact"] as const;

export type Framework = (typeof FRAMEWORKS)[number];

export interface WritableProperty {
  readonly name: string;
  readonly attribute?: string;
  readonly control: Control;
  /** An event tells when the element itself changes it. */
  readonly isAnnounced: boolean;
}

/** How an app names the element's wrapper and components. */
export interface Usage {
  readonly className: string;
  /** The specifier of the wrapper. */
  readonly module: string;
  /** The wrapper has to be loaded before it can create an element. */
  readonly needsLoad: boolean;
  /** Absent for a framework that has nothing for this element. */
  readonly frameworks: Partial<Record<Framework, FrameworkUsage>>;
}

export interface FrameworkUsage {
  readonly module: string;
  /** The properties and attributes that have another name there. */
  readonly renamed: readonly (readonly [name: string, prop: string])[];
  /** An attribute that the element needs for the framework to know it. */
  readonly marker?: string;
}

export interface ElementDocs {
  readonly tag: string;
  /** The built-in tag that it customizes. */
  readonly extends?: string;
  readonly description?: string;
  readonly deprecated?: string | true;
  /** Such as its framework. */
  readonly traits: readonly string[];
  readonly behaviors: readonly string[];
  /** None is empty. */
  readonly tables: Partial<Record<TableId, readonly Row[]>>;
  /** Those that a visitor is likeliest to try come first. */
  readonly writable: readonly WritableProperty[];
  /** Markup that has the element. */
  readonly example: string;
  readonly code: PreviewCode;
  /** The classes that make its preview dark. Without any, it stays light. */
  readonly darkClass?: string;
  readonly usage: Usage;
}
