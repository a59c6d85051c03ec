/** "framework" is the markup of Angular, Vue, Svelte, JSX and the like, where a name may also be the framework's. */
export type TemplateSyntax = "html" | "lit" | "polymer" | "framework";

/** One attribute of a start tag, as the template's syntax means it. */
export interface Binding {
  /** "input" is an attribute or a property: the syntax doesn't say which. */
  readonly kind: "attribute" | "property" | "input" | "event";
  readonly name: string;
  /** The attribute's name with its syntax, such as `.value` or `on-tap`. */
  readonly written: string;
  /** Where it starts in the file. */
  readonly offset: number;
  /** Absent when the value is computed. */
  readonly literal?: string;
  /** Present when changes also flow back. `event` is the one that the template names, if it does. */
  readonly twoWay?: { readonly event?: string };
  /** It is written in a framework's own syntax, such as `[value]` or `:value`. */
  readonly ofFramework?: true;
}

/** An element in an app's markup. Native elements are included, since they can fill slots. */
export interface ElementUse {
  /** In lower case. For a customized built-in, the value of `is`. */
  readonly tag: string;
  /** Where its start tag's name starts in the file. */
  readonly offset: number;
  readonly syntax: TemplateSyntax;
  readonly bindings: readonly Binding[];
  /** The element whose child it will be, which is never a `<template>`. */
  readonly parent?: ElementUse;
  readonly children: ElementUse[];
  /** Some of its content is computed, so it may get children that the markup doesn't show. */
  hasComputedContent: boolean;
}

export function literalOf(use: ElementUse, attribute: string): Binding | undefined {
  return use.bindings.find(
    ({ kind, name, literal }) => kind !== "event" && name === attribute && literal !== undefined,
  );
}

export function ancestorsOf(use: ElementUse): ElementUse[] {
  return use.parent ? [use.parent, ...ancestorsOf(use.parent)] : [];
}

export function descendantsOf(use: ElementUse): ElementUse[] {
  return use.children.flatMap((child) => [child, ...descendantsOf(child)]);
}
