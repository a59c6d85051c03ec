import { h, options, type Attributes, type HTMLAttributes, type Ref, type VNode } from "preact";
import { useImperativeHandle, useLayoutEffect, useReducer, useRef, useState } from "preact/hooks";
import { Binding } from "../../bindings/support/binding.ts";
import { attributesOf, isServer } from "../../bindings/support/element-spec.ts";
import { PropSorter, type ComponentSpec, type Fields } from "../../bindings/support/props.ts";

export type { Handler } from "../../bindings/support/props.ts";

/** An element's own props, and those of every HTML element where the names differ. */
export type Props<Host, Own> = Own & Omit<HTMLAttributes<Host & EventTarget>, keyof Own>;
export type TagProps<Host, Own> = Props<Host, Own> & Attributes;

export type Rendered = VNode;

const FOR_PREACT = /^(?!class(Name)?$)/;
const NO_CONTENT = { __html: "" };

const components = new WeakSet<object>();

/** Preact 10 keeps a component's `ref` out of its props, and only preact/compat has a `forwardRef`. */
function forwardRefs(): void {
  const previous = options.vnode;
  options.vnode = (vnode) => {
    if (vnode.ref && components.has(vnode.type as object)) {
      Object.assign(vnode.props, { ref: vnode.ref });
      vnode.ref = null;
    }
    previous?.(vnode);
  };
}
let forwardsRefs = false;

/** A signal stands for its value in a prop. Reading it here makes the component follow it. */
function unwrapped(value: unknown): unknown {
  const signal = value as { readonly brand?: symbol; readonly value: unknown } | null | undefined;
  return signal?.brand === Symbol.for("preact-signals") ? signal.value : value;
}

/** Makes the component for an element. The caller states its type, which may be generic. */
export function createComponent<Component>(spec: ComponentSpec): Component {
  const sorter = new PropSorter(spec, FOR_PREACT);
  const control = spec.properties.find(({ name }) => name === spec.control);

  function component({ ref, ...props }: Fields): VNode {
    const own: Fields = {};
    const native: Fields = {};
    for (const [name, value] of Object.entries(props)) {
      if (!sorter.isForFramework(name)) own[name] = unwrapped(value);
      else if (name !== spec.defaultProp) native[name] = value;
    }
    const parts = sorter.sort(own);
    const host = useRef<HTMLElement>(null);
    const binding = useRef<Binding | undefined>(undefined);
    const [checks, requestCheck] = useReducer<number, void>((count) => count + 1, 0);
    const [first] = useState(() => {
      const value = spec.defaultProp && props[spec.defaultProp];
      const hasDefault = control && value !== undefined && !parts.values.has(control);
      return { className: "", values: new Map(hasDefault ? [[control, value]] : []) };
    });

    useLayoutEffect(() => {
      binding.current ??= new Binding(host.current!, spec, first, () => requestCheck());
      binding.current.update(parts);
    });
    useLayoutEffect(() => binding.current!.restore(), [checks]);
    useLayoutEffect(() => () => binding.current!.release(), []);
    useImperativeHandle((ref ?? null) as Ref<HTMLElement>, () => host.current!, []);

    return h(spec.extends ?? spec.tag, {
      // Hydration would otherwise remove the children that an element gave itself.
      ...(spec.extends
        ? { is: spec.tag }
        : !isServer && !("children" in props) && { dangerouslySetInnerHTML: NO_CONTENT }),
      ...native,
      ...(isServer && attributesOf(new Map([...first.values, ...parts.values]))),
      ...(isServer && parts.className && { class: parts.className }),
      ref: host,
    }) as VNode;
  }

  if (!forwardsRefs) forwardRefs();
  forwardsRefs = true;
  components.add(component);
  return Object.assign(component, { displayName: spec.displayName }) as Component;
}
