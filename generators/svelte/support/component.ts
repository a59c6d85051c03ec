import {
  untrack,
  type Component,
  type ComponentConstructorOptions,
  type ComponentInternals,
  type Snippet,
  type SvelteComponent,
} from "svelte";
import type { HTMLAttributes } from "svelte/elements";
import { isServer, type PropertySpec } from "../../bindings/support/element-spec.ts";
import {
  AttributeBinding,
  NO_PROPS,
  PropSorter,
  serverAttributes,
  type ComponentSpec,
  type Fields,
} from "../../bindings/support/props.ts";
import Host from "./host.svelte";

export type { Handler } from "../../bindings/support/props.ts";

/** What a plain tag takes: its own props, and those of every HTML element where the names differ. */
export type TagProps<Host, Own> = Own & Omit<HTMLAttributes<Host & EventTarget>, keyof Own>;

/** Lets Svelte's checker accept a child with a `slot` attribute. */
type NamedChildren = { $$slots?: any }; // eslint-disable-line @typescript-eslint/no-explicit-any

/** A component has no `on:` or `bind:` directives of a DOM element. */
export type Props<Host, Own> = Own &
  NamedChildren &
  Omit<HTMLAttributes<Host & EventTarget>, keyof Own | `on:${string}` | `bind:${string}`>;

/** What `bind:this` gives. */
export interface Exports<Host> {
  readonly element: Host;
}

export type ElementComponent<Host, Own, Bindable extends string> = Component<Props<Host, Own>, Exports<Host>, Bindable>;

/** Svelte's checker infers type arguments only for a component that looks like a class. */
export type Options<Host, Own> = ComponentConstructorOptions<Props<Host, Own>>;
export type Instance<Host, Own, Bindable> = SvelteComponent<Props<Host, Own>> &
  Exports<Host> & { $$bindings?: Bindable };

export type Slot = Snippet | undefined;

export interface SvelteSpec extends ComponentSpec {
  /** Each snippet's prop, and its slot. */
  readonly slots?: Readonly<Record<string, string>>;
}

type Content = [snippet: Snippet<[object]>, slot?: string];

export interface HostProps {
  readonly tag: string;
  readonly attributes: () => Record<string, unknown>;
  readonly contents: () => Content[];
  readonly connect: (element: HTMLElement) => { update(): void; destroy(): void };
}

const FOR_SVELTE = /^(children|style|on.*|\$\$.*)$/;

/** Svelte passes a child with a `slot` attribute apart from the other children, in `$$slots`. */
function contentsOf(props: Fields, slots: Readonly<Record<string, string>>): Content[] {
  const unwrapped = Object.values({ ...(props["$$slots"] as object), children: props["children"] });
  const named = Object.entries(slots).map(([prop, slot]) => [props[prop], slot]);
  const contents = [...named, ...unwrapped.map((content) => [content])];
  return contents.filter(([content]) => typeof content === "function") as Content[];
}

/** Makes the component for an element. The caller states its type, which may be generic. */
export function createComponent<Made>(spec: SvelteSpec): Made {
  const sorter = new PropSorter(spec, FOR_SVELTE);

  function component(internals: ComponentInternals, props: Fields): Exports<HTMLElement | undefined> {
    let element: HTMLElement | undefined;
    // `bind:` gives the prop a setter.
    const setterOf = ({ alias, name }: PropertySpec) => Object.getOwnPropertyDescriptor(props, alias ?? name)?.set;

    function attributes(): Fields {
      const names = Object.keys(props).filter((name) => sorter.isForFramework(name) && !/^(children|\$\$)/.test(name));
      // Attachments have symbols for names.
      const native = [...names, ...Object.getOwnPropertySymbols(props)].map((name) => [name, props[name]]);
      return { ...Object.fromEntries(native), ...(isServer && serverAttributes(sorter.sort(props))) };
    }

    function connect(host: HTMLElement): ReturnType<HostProps["connect"]> {
      element = host;
      // As on an <input>, a binding's setter may refuse a value, and a one-way prop leaves the user free.
      const binding = new AttributeBinding(host, spec, NO_PROPS, () => binding.restore((each) => !!setterOf(each)));
      const bound = spec.properties.filter(setterOf);
      const stops = bound.map((property) => binding.link.watch(property, (value) => setterOf(property)?.(value)));
      return {
        update() {
          const sorted = sorter.sort(props);
          untrack(() => binding.update(sorted));
        },
        destroy() {
          for (const stop of stops) stop();
          binding.release();
        },
      };
    }

    Host(internals, {
      tag: spec.tag,
      attributes,
      contents: () => contentsOf(props, spec.slots ?? {}),
      connect: (host: HTMLElement) => untrack(() => connect(host)),
    });
    return {
      get element() {
        return element;
      },
    };
  }
  return component as Made;
}
