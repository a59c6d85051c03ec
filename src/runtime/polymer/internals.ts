import type { PropertyOptions, PropertyType } from "./decorators.ts";

/** The protected API of Polymer 3 that this folder builds on, and the little private state that it reads. */
export interface Internals extends HTMLElement {
  $?: Record<string, Element>;
  __data: Record<string, unknown>;
  __dataReady: boolean;
  __dataPending: object | null;
  __dataHasAccessor?: Record<string, boolean>;
  __computeEffects?: object;
  connectedCallback(): void;
  disconnectedCallback(): void;
  attributeChangedCallback(name: string, old: string | null, value: string | null, namespace: string | null): void;
  _initializeProperties(): void;
  _enableProperties(): void;
  _flushProperties(): void;
  _createPropertyAccessor(name: string): void;
  _definePropertyAccessor(name: string, readOnly?: boolean): void;
  _hasAccessor(name: string): boolean;
  _hasReadOnlyEffect(name: string): boolean;
  _setProperty(name: string, value: unknown): void;
  _setPendingProperty(name: string, value: unknown, shouldNotify?: boolean): boolean;
  _attributeToProperty(attribute: string, value: string | null): void;
  _addEventListenerToNode(node: EventTarget, event: string, listener: (event: Event) => void): void;
  _removeEventListenerFromNode(node: EventTarget, event: string, listener: (event: Event) => void): void;
}

export interface TemplateBinding {
  target: string;
  /** Present on `{{ }}` bindings to a property. */
  listenerEvent?: string;
  readonly parts: readonly { readonly customEvent?: boolean }[];
}

export interface NodeInfo {
  bindings?: TemplateBinding[];
  readonly templateInfo?: object;
}

export interface InternalClass {
  new (): Internals;
  readonly prototype: Internals;
  readonly observedAttributes: readonly string[];
  readonly _properties: Readonly<Record<string, (PropertyOptions & { readonly observer?: string }) | undefined>>;
  finalize(): void;
  typeForProperty(name: string): PropertyType | undefined;
  attributeNameForProperty(name: string): string;
  createPropertyObserver(name: string, method: string): void;
  createMethodObserver(call: string): void;
  _parseTemplateNestedTemplate(node: Element, outer: object, info: NodeInfo): boolean;
  _parseTemplateNodeAttributes(node: Element, template: object, info: NodeInfo): boolean;
}
