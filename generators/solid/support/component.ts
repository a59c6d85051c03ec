import { isServer } from "../../bindings/support/element-spec.ts";
import {
  AttributeBinding,
  NO_PROPS,
  PropSorter,
  serverAttributes,
  type ComponentSpec,
  type Fields,
  type SortedProps,
} from "../../bindings/support/props.ts";
import { follow, onCleanup, renderTag, type Attributes, type Rendered } from "./renderer.ts";

export type { Handler } from "../../bindings/support/props.ts";
export type { Rendered };

/** An element's own props, and those of every HTML element where the names differ. */
export type Props<Host, Own> = Own & Omit<Attributes<Host>, keyof Own>;
export type TagProps<Host, Own> = Props<Host, Own>;

const FOR_SOLID = /^(ref|children|style|innerHTML|textContent|on.*|.*:.*|\$.*)$/;

/** Makes the component for an element. The caller states its type, which may be generic. */
export function createComponent<Component>(spec: ComponentSpec): Component {
  const sorter = new PropSorter(spec, FOR_SOLID);

  function component(props: Fields): Rendered {
    let binding: AttributeBinding | undefined;
    let latest: SortedProps | undefined;

    function connect(element: HTMLElement): void {
      // Solid 1 calls a spread ref again whenever the spread changes.
      if (binding?.link.element === element) return;
      // As on an <input>, the user is free to change a value, so there is nothing to restore.
      binding = new AttributeBinding(element, spec, NO_PROPS, () => {});
      if (latest) binding.update(latest);
      for (const ref of [props["ref"]].flat(Infinity)) if (typeof ref === "function") ref(element);
    }

    /** Getters keep each prop reactive, and the children unread until Solid wants them. */
    function nativeProps(): object {
      const native = { ...(spec.extends && { is: spec.tag }), ...(isServer && serverAttributes(sorter.sort(props))) };
      for (const name of Object.keys(props).filter((each) => each !== "ref" && sorter.isForFramework(each))) {
        Object.defineProperty(native, name, { enumerable: true, configurable: true, get: () => props[name] });
      }
      return Object.assign(native, { ref: connect });
    }

    // On a server too, as Solid 2 numbers its effects for hydration.
    follow(
      () => sorter.sort(props),
      (sorted) => {
        latest = sorted;
        binding?.update(sorted);
      },
    );
    onCleanup(() => binding?.release());
    return renderTag(spec.extends ?? spec.tag, nativeProps);
  }
  return component as Component;
}
