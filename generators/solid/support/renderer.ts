// All that differs between the versions of Solid. This is for Solid 1.
import { createRenderEffect, mergeProps, untrack, type JSX } from "solid-js";
import { createComponent, Dynamic } from "solid-js/web";

export { onCleanup } from "solid-js";

export type Attributes<Host> = JSX.HTMLAttributes<Host>;
export type Rendered = JSX.Element;

/** Calls `apply` with what `read` gives, at once and whenever that changes. */
export function follow<Value>(read: () => Value, apply: (value: Value) => void): void {
  createRenderEffect(() => {
    const value = read();
    untrack(() => apply(value));
  });
}

export function renderTag(tag: string, props: () => object): Rendered {
  return createComponent(Dynamic, mergeProps(props, { component: tag }));
}
