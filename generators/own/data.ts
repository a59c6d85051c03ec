import type { BehaviorApi, ComponentInfo, ElementApi, Library } from "../../src/model/library.ts";

// What the templates of a user's own target get. Names and descriptions are a third party's text as it was read: put
// them into code through the helpers.

/** An element, with what a template needs to build on its wrapper. Only its public properties are listed. */
export interface TemplateElement extends ElementApi {
  /** The name of its files, without an extension: the tag, as a rule. */
  readonly fileName: string;
  /** The specifier of its wrapper, from the file that is being written. It exports the class as `className`. */
  readonly wrapper: string;
  /** The name of the event map that the wrapper exports; absent if the element has no events. */
  readonly eventMap?: string;
  readonly package: ComponentInfo;
}

/** For a template that is rendered once. */
export interface LibraryTemplateData {
  readonly elements: readonly TemplateElement[];
  readonly behaviors: readonly BehaviorApi[];
  readonly components: Library["components"];
  readonly packageName?: string;
}

/** For a template with `[tag]` or `[class]` in its name, which is rendered for each element. */
export interface ElementTemplateData extends LibraryTemplateData {
  readonly element: TemplateElement;
}
