import {
  createElement,
  forwardRef,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  version,
  type HTMLAttributes,
  type Ref,
} from "react";
import { Binding, type Parts } from "../../bindings/support/binding.ts";
import {
  attributesOf,
  attributeText,
  isServer,
  type ElementSpec,
  type PropertySpec,
} from "../../bindings/support/element-spec.ts";

export type Handler<Host, EventType> = (event: EventType & { readonly currentTarget: Host }) => void;

/** An element's own props, and those of every HTML element where the names differ. */
export type Props<Host, Own> = Own & Omit<HTMLAttributes<Host>, keyof Own> & { ref?: Ref<Host> | undefined };

export interface ComponentSpec extends ElementSpec {
  readonly displayName: string;
  /** Each handler's prop, and its event. */
  readonly events: Readonly<Record<string, string>>;
  /** The prop that gives a form control its first value and leaves it uncontrolled. */
  readonly defaultProp?: string;
}

const FOR_REACT = /^(children|style|dangerouslySetInnerHTML|suppress[A-Z]\w+|on[A-Z].*)$/;
const SPELLS_BOOLEANS = /^(aria-.*|data-.*|contentEditable|draggable|spellCheck)$/;

const NO_CONTENT = { __html: "" };
const neverChanges = () => () => {};

// React 18 warns of a layout effect on the server.
const useCommitEffect = isServer ? useEffect : useLayoutEffect;

/** A native attribute, in the form that React 18 and 19 both set as an attribute. */
function nativeAttribute(name: string, value: unknown): [string, unknown] {
  if (typeof value === "object" || typeof value === "function") return [name, value];
  const text = typeof value === "boolean" && SPELLS_BOOLEANS.test(name) ? String(value) : attributeText(value);
  const lowerCase = name.toLowerCase();
  // React 19 sets any name that is a property, so that a removed `title` reads "undefined". No property has a capital
  // first, and attributes ignore case.
  return [isServer || name.includes("-") ? lowerCase : lowerCase.replace(/^./, (first) => first.toUpperCase()), text];
}

/** Makes the component for an element. The caller states its type, which may be generic. */
export function createComponent<Component>(spec: ComponentSpec): Component {
  const properties = new Map(spec.properties.map((property) => [property.alias ?? property.name, property]));
  const events = new Map(Object.entries(spec.events));
  // React 19 treats a customized built-in like any other built-in.
  const isCustom = !spec.extends || version.startsWith("18.");

  function split(props: Record<string, unknown>): Parts & { readonly native: Record<string, unknown> } {
    const values = new Map<PropertySpec, unknown>();
    const handlers = new Map<string, (event: Event) => void>();
    const native: Record<string, unknown> = spec.extends ? { is: spec.tag } : {};
    const addNative = (name: string, value: unknown): void => {
      const [key, given] = isCustom && !FOR_REACT.test(name) ? nativeAttribute(name, value) : [name, value];
      native[key] = given;
    };
    for (const [name, value] of Object.entries(props)) {
      if (value === undefined || name === "className" || name === spec.defaultProp) continue;
      const property = properties.get(name);
      const event = events.get(name);
      if (property?.kind === "attribute" && !property.alias) addNative(property.name, value);
      else if (property) values.set(property, value);
      else if (event === undefined) addNative(name, value);
      else if (value) handlers.set(event, value as (event: Event) => void);
    }
    return { values, handlers, native, className: String(props["className"] ?? "") };
  }

  const component = forwardRef<HTMLElement, Record<string, unknown>>((props, ref) => {
    const parts = split(props);
    const host = useRef<HTMLElement>(null);
    const binding = useRef<Binding | undefined>(undefined);
    const [checks, requestCheck] = useReducer((count: number) => count + 1, 0);
    const isHydrating = useSyncExternalStore(
      neverChanges,
      () => false,
      () => !isServer,
    );
    const [first] = useState(() => {
      const control = spec.properties.find(({ name }) => name === spec.control);
      const value = spec.defaultProp && props[spec.defaultProp];
      const hasDefault = control && value !== undefined && !parts.values.has(control);
      return { isHydrating, className: parts.className, values: new Map(hasDefault ? [[control, value]] : []) };
    });

    useCommitEffect(() => {
      binding.current ??= new Binding(host.current!, spec, first, requestCheck);
      binding.current.update(parts);
    });
    useCommitEffect(() => binding.current!.restore(), [checks]);
    useCommitEffect(() => () => binding.current!.release(), []);
    useImperativeHandle(ref, () => host.current!, []);

    return createElement(spec.extends ?? spec.tag, {
      // This keeps React from taking the children that an element gave itself for a mismatch.
      ...(first.isHydrating && !("children" in props) && !spec.extends && { dangerouslySetInnerHTML: NO_CONTENT }),
      ...parts.native,
      ...(isServer && attributesOf(new Map([...first.values, ...parts.values]))),
      [isCustom ? "class" : "className"]: first.className || undefined,
      // An element may have changed its own attributes by the time React hydrates it.
      suppressHydrationWarning: true,
      ref: host,
    });
  });
  component.displayName = spec.displayName;
  return component as Component;
}
