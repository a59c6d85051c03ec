import type { BehaviorApi, ComponentInfo, DefineStep, ElementApi, ImportTarget, PackageInfo } from "../library.ts";
import type { Privacy, Source } from "../members.ts";

// The part of Custom Elements Manifest 2.1.0 that wrapsmith writes. What the schema has no field for is under the key
// `wrapsmith`, which other tools pass over.

export interface CemReference {
  readonly name: string;
  readonly package?: string;
  /** Relative to the package; with no package, relative to the manifest. */
  readonly module?: string;
}

export interface CemType {
  readonly text: string;
  /** `name` is the exported name. The text between `start` and `end` is what this type calls it. */
  readonly references?: readonly (CemReference & { readonly start: number; readonly end: number })[];
  readonly wrapsmith?: { readonly expanded: string };
}

/** Present only on request, as line numbers would make each upgrade change every entry. */
export interface CemSources {
  readonly source?: Source;
  readonly typeSource?: Source;
}

export interface CemMember<Extra = unknown> {
  readonly name: string;
  readonly description?: string;
  readonly deprecated?: string | true;
  readonly inheritedFrom?: CemReference;
  readonly wrapsmith?: CemSources & Extra;
}

export interface CemField extends CemMember<{
  readonly setterType?: CemType;
  readonly changeEvents?: readonly string[];
  readonly mayBeAbsent?: boolean;
}> {
  readonly kind: "field";
  readonly static?: true;
  readonly privacy: Privacy;
  readonly type: CemType;
  readonly readonly?: boolean;
  readonly default?: string;
  readonly attribute?: string;
  readonly reflects?: boolean;
}

export interface CemTypeParameter {
  readonly name: string;
  readonly constraint?: CemType;
  readonly default?: CemType;
}

export interface CemParameter {
  readonly name: string;
  readonly type: CemType;
  readonly optional?: boolean;
  readonly rest?: boolean;
  readonly description?: string;
}

export interface CemSignature {
  readonly typeParameters?: readonly CemTypeParameter[];
  readonly parameters: readonly CemParameter[];
  readonly return: { readonly type: CemType };
}

/** The standard fields hold the first signature. `signatures` has all, if there are several or that one is generic. */
export interface CemMethod
  extends CemMember<{ readonly signatures?: readonly CemSignature[] }>, Omit<CemSignature, "typeParameters"> {
  readonly kind: "method";
  readonly static?: true;
  readonly privacy: "public";
}

export interface CemEvent extends CemMember {
  readonly type: CemType;
}

export interface CemAttribute extends CemMember<{ readonly values?: readonly string[] }> {
  readonly fieldName?: string;
  readonly type?: CemType;
  readonly default?: string;
}

export interface CemCssProperty extends CemMember {
  readonly default?: string;
}

export interface CemMembers {
  readonly mixins: readonly CemReference[];
  readonly members: readonly (CemField | CemMethod)[];
  readonly attributes: readonly CemAttribute[];
  readonly events: readonly CemEvent[];
  readonly slots: readonly CemMember[];
  readonly cssParts: readonly CemMember[];
  readonly cssProperties: readonly CemCssProperty[];
  readonly cssStates?: readonly CemMember[];
}

export interface CemElement extends Omit<CemMember, "wrapsmith">, CemMembers {
  readonly kind: "class";
  readonly customElement: true;
  readonly tagName: string;
  /** The platform interface, such as `HTMLElement`. */
  readonly superclass: CemReference;
  readonly wrapsmith: CemSources & {
    readonly component: string;
    readonly framework: ElementApi["framework"];
    /** A local file's path is relative to the manifest. */
    readonly import: ImportTarget;
    readonly define?: DefineStep;
    readonly extends?: string;
    readonly formAssociated?: boolean;
    readonly typeParameters?: readonly CemTypeParameter[];
  };
}

export interface CemBehavior extends Omit<CemMember, "wrapsmith">, CemMembers {
  readonly kind: "mixin";
  readonly customElement: true;
  readonly wrapsmith: CemSources & {
    readonly kind: BehaviorApi["kind"];
    readonly qualifiedName: string;
    readonly package: PackageInfo;
  };
}

export interface CemAsset {
  readonly kind: "class";
  readonly name: string;
  readonly wrapsmith: { readonly component: string; readonly import: ImportTarget };
}

export interface CemModule {
  readonly kind: "javascript-module";
  /** The wrapper's JavaScript file, which is also how a TypeScript wrapper is imported. */
  readonly path: string;
  readonly declarations: readonly (CemElement | CemBehavior | CemAsset)[];
  readonly exports: readonly {
    readonly kind: "js" | "custom-element-definition";
    readonly name: string;
    readonly declaration: CemReference;
  }[];
}

export interface CustomElementsManifest {
  readonly schemaVersion: "2.1.0";
  readonly wrapsmith: { readonly notice?: string; readonly components: readonly ComponentInfo[] };
  readonly modules: readonly CemModule[];
}
