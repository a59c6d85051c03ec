// What the framework targets' templates get. Every string is finished source text, escaped for its place.

/** A member of an interface or a class. */
export interface FieldView {
  readonly doc: string;
  readonly key: string;
  readonly type: string;
}

/** For `bindings/spec.hbs`: what the support code knows of an element while the app runs. */
export interface SpecView {
  readonly tag: string;
  readonly extends?: string;
  /** The local name of the wrapper, or of its stand-in. */
  readonly wrapper: string;
  /** An object literal for each. */
  readonly properties: readonly string[];
  readonly control?: string;
  readonly radio: boolean;
}

export interface ModuleView {
  readonly imports: string;
  readonly doc: string;
  /** The name inside the module. It differs from `exportedName` where that would hide a global. */
  readonly name: string;
  readonly exportedName: string;
  readonly renamed: boolean;
  /** With the angle brackets; "" if the element is not generic. */
  readonly typeParameters: string;
  readonly typeArguments: string;
  /** The element's type. */
  readonly host: string;
  readonly spec: SpecView;
}

/** For the `element.hbs` of each framework but Angular. */
export interface ComponentView extends ModuleView {
  readonly displayName: string;
  /** The name of the exported type of its props. */
  readonly propsName: string;
  readonly props: readonly FieldView[];
  /** Each handler's prop, and its event. */
  readonly events: readonly { readonly key: string; readonly event: string }[];
  /** React and Preact only. */
  readonly defaultProp?: string;
  /** Svelte only: the union of the props that `bind:` works on. */
  readonly bindable?: string;
  /** Svelte only: each snippet's prop, and its slot. */
  readonly snippets?: readonly { readonly key: string; readonly slot: string }[];
  /** Vue only. */
  readonly slots?: readonly FieldView[];
}

/** For `bindings/tags.hbs`, and each framework's template that includes it. */
export interface JsxView {
  readonly imports: string;
  readonly tags: readonly (Omit<FieldView, "type"> & {
    readonly host: string;
    /** The props that the tag shares with its component. */
    readonly shared: string;
    readonly props: readonly FieldView[];
  })[];
}

export interface DirectiveField extends FieldView {
  /** What templates call it, as a string literal. */
  readonly alias: string;
  readonly initializer: string;
}

/** For `angular/element.hbs`. */
export interface DirectiveView extends ModuleView {
  readonly selector: string;
  readonly exportAs: string;
  readonly base: string;
  /** The local name of `NG_VALUE_ACCESSOR`, for a form control. */
  readonly accessorToken?: string;
  readonly inputs: readonly DirectiveField[];
  readonly outputs: readonly DirectiveField[];
  /** The property behind each input whose field has another name. */
  readonly fields: readonly { readonly key: string; readonly property: string }[];
  /** Under `emit: js`: the class with `any` for each type parameter. The directive is then written half compiled. */
  readonly precompiled?: string;
}

/** For `bindings/stand-in.hbs`. */
export interface StandInView {
  readonly className: string;
  readonly specifier: string;
}

/** For `bindings/index.hbs`. */
export interface IndexView {
  readonly specifiers: readonly string[];
  /** The module that types the plain tags. */
  readonly tags?: string;
}
