import type { Documented, ElementExtras, Members, TypeParameter } from "./members.ts";
import type { TypeRef } from "./type-ref.ts";

export interface PackageInfo {
  readonly name: string;
  readonly version?: string;
  readonly license?: string;
}

/** One entry of the manifest, as found on disk. */
export interface ComponentInfo extends PackageInfo {
  readonly origin: "npm" | "bower" | "file";
  /** What installs it: a version range or alias for npm, a ref for Bower, `file:…` as the manifest has it. */
  readonly ref: string;
  readonly lazy: boolean;
}

/** What is left to do once the module is imported. */
export type DefineStep =
  /** `export()`, or `export.method()`. `withNamespace` passes it all of the module's exports, as one object. */
  | { readonly kind: "call"; readonly export: string; readonly method?: string; readonly withNamespace?: true }
  /** `provider().register(export())`, as FAST's design systems have it. Both come from the one module. */
  | { readonly kind: "register"; readonly export: string; readonly provider: string }
  /** `customElements.define(tag, export)`, unless the tag is defined. */
  | { readonly kind: "class"; readonly export: string };

/** A file to load. */
export interface ImportTarget {
  readonly format: "module" | "html";
  /**
   * For npm, the specifier ("@polymer/paper-button/paper-button.js"). For Bower, the path below the components
   * folder ("paper-button/paper-button.html"). For a `file:` ref, the absolute path, which generators make relative.
   */
  readonly path: string;
  /** For HTML, the generation of the Polymer that its imports reach; 0.8 counts as 1. */
  readonly polymer?: 0.5 | 1 | 2;
  /** Its package denies side effects, so bundlers drop the import unless the module's namespace is used. */
  readonly droppable?: true;
  /** It is TypeScript that the app's compiler would refuse, so only the bundler may follow the import. */
  readonly unchecked?: true;
}

export interface ElementApi extends Documented, Members, ElementExtras {
  readonly tag: string;
  /** The wrapper's name: a valid identifier, unique among a library's elements and behaviours. */
  readonly className: string;
  /** The name of its component. */
  readonly component: string;
  /** "polymer" is 0.8 and later, which share one data API. */
  readonly framework:
    | "polymer"
    | "polymer-0.5"
    | "lit"
    | "stencil"
    | "fast"
    | "vue"
    | "svelte"
    | "solid"
    | "haunted"
    | "catalyst"
    | "preact"
    | "react"
    | "angular"
    | "hybrids"
    | "atomico"
    | "plain";
  readonly import: ImportTarget;
  readonly define?: DefineStep;
  /**
   * The app defines the element, so the wrapper has no `define`, doesn't load `import`, and waits for the definition.
   * `module` is the absolute path of the manifest's `register`, which the wrapper loads instead.
   */
  readonly definedByApp?: { readonly module?: string };
  /** The built-in tag that it customizes. */
  readonly extends?: string;
  /** The platform interface that it derives from. */
  readonly domType: string;
  readonly formAssociated?: boolean;
  /** Each has a default. The members' types may name them. */
  readonly typeParameters?: readonly TypeParameter[];
  /** The vendor's own type for an instance. */
  readonly vendorType?: TypeRef;
  /** The vendor's types already have the tag in `HTMLElementTagNameMap`. */
  readonly inTagNameMap: boolean;
  /** Ids of the behaviours and mixins that it has directly, lowest precedence first. */
  readonly behaviors: readonly string[];
}

/** A Polymer behaviour or a class mixin. An element's member may differ from its behaviour's, and then it wins. */
export interface BehaviorApi extends Documented, Members {
  /** Unique, and the same on every machine. */
  readonly id: string;
  /** The interface's name: a valid identifier, unique among a library's elements and behaviours. */
  readonly name: string;
  /** As the vendor's code refers to it, such as "Polymer.IronControlState". */
  readonly qualifiedName: string;
  readonly kind: "behavior" | "mixin";
  readonly package: PackageInfo;
  readonly behaviors: readonly string[];
  /** Where an app can get the value itself: an export of a module, or the global `qualifiedName` of an HTML file. */
  readonly value?: ImportTarget & { readonly export?: string };
  /** Set when the manifest says to import the interface instead of generating it. A path is absolute. */
  readonly external?: { readonly module: string; readonly export: string };
}

/** A file that defines no element: styles, an icon set, a font. */
export interface AssetApi {
  /** A valid identifier, unique like an element's class name. */
  readonly className: string;
  /** The generated file's name, without an extension. Unique, also against tags. */
  readonly fileName: string;
  readonly component: string;
  readonly import: ImportTarget;
}

/** What one component holds. Until components are linked into a library, names may collide. */
export interface ComponentApi {
  readonly component: ComponentInfo;
  readonly elements: readonly ElementApi[];
  /** Those that its elements use, from whichever package, and those that it offers. */
  readonly behaviors: readonly BehaviorApi[];
  readonly assets: readonly AssetApi[];
  /** Other Bower components that hold files which its `paths` name. Those files' elements are credited to them. */
  readonly neighbors?: readonly ComponentInfo[];
}

/** Plain, read-only data that survives JSON. Elements are sorted by tag, the rest by name. */
export interface Library {
  readonly components: readonly ComponentInfo[];
  readonly elements: readonly ElementApi[];
  readonly behaviors: readonly BehaviorApi[];
  readonly assets: readonly AssetApi[];
}
