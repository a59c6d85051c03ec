import type { Place } from "../diagnostics/diagnostic.ts";
import type { AppSettings } from "../model/app-settings.ts";
import type { ComponentSettings, External } from "../model/link/settings.ts";
import type { Ref } from "./ref.ts";

export const DEFAULT_MANIFEST = "comps.yaml";

export interface Located<Value> {
  readonly value: Value;
  readonly place: Place;
}

export interface ComponentEntry extends ComponentSettings {
  readonly name: string;
  readonly ref: Ref;
  /** Where the ref's text starts, or its opening quote. */
  readonly refPlace?: Place;
  readonly includes: readonly Located<string>[];
  readonly excludes: readonly Located<string>[];
  readonly paths: readonly Located<string>[];
  readonly lazy: boolean;
  /** The absolute path of the app's own module that defines the elements. */
  readonly register?: Located<string>;
}

/** How `catalog` presents the elements. Styles and modules are specifiers, as an import has them. */
export interface CatalogSettings {
  readonly title?: string;
  readonly styles?: readonly Located<string>[];
  readonly modules?: readonly Located<string>[];
  /** The classes that a preview's `<html>` gets in the dark theme. */
  readonly darkClass?: string;
  readonly examples?: readonly { readonly tag: string; readonly markup: string; readonly place: Place }[];
  /** The other hosts that a preview may load from. */
  readonly hosts?: readonly string[];
}

export interface Manifest {
  /** Absolute. Absent when the components were named on the command line. */
  readonly file?: string;
  /** Absolute. Relative paths start here, and so does the search for installed packages. */
  readonly folder: string;
  readonly packageName?: string;
  readonly packageVersion?: string;
  /** The global object that names in `overrides` and `externals` may leave out. */
  readonly namespace?: string;
  readonly emit: "ts" | "js";
  /** These three are chosen from the app's own files, unless given. */
  readonly importExtension?: AppSettings["importExtension"];
  readonly serverSafe?: boolean;
  readonly callDecorators?: boolean;
  readonly targets: readonly string[];
  readonly targetsPlace?: Place;
  /** The absolute path of a folder of the user's own templates. */
  readonly templates?: string;
  readonly components: readonly ComponentEntry[];
  readonly externals: readonly External[];
  /** The version that Bower takes of each package on which components disagree. */
  readonly resolutions: Readonly<Record<string, string>>;
  readonly catalog?: CatalogSettings;
}

export function componentEntry(name: string, ref: Ref): ComponentEntry {
  return { name, ref, includes: [], excludes: [], paths: [], lazy: false, comments: true, overrides: [] };
}

export function manifestOf(folder: string, components: readonly ComponentEntry[]): Manifest {
  return { folder, emit: "ts", targets: [], components, externals: [], resolutions: {} };
}
