import {
  defineComponent,
  getCurrentInstance,
  h,
  normalizeClass,
  onBeforeUnmount,
  shallowRef,
  type ComponentPublicInstance,
  type HTMLAttributes,
  type PublicProps,
  type VNode,
} from "vue";
import { ElementLink } from "../../bindings/support/element-link.ts";
import {
  attributesOf,
  fromTemplate,
  isServer,
  replaceClasses,
  type ElementSpec,
  type PropertySpec,
  type Values,
} from "../../bindings/support/element-spec.ts";
import { slottedChildren } from "./slots.ts";

export type Handler<Host, EventType> = (event: EventType & { readonly currentTarget: Host }) => void;

export type Modifiers = Partial<Record<"lazy" | "number" | "trim", boolean>>;

/** An element's own props, and those of every HTML element where the names differ. */
export type Props<Own> = Own & Omit<HTMLAttributes, keyof Own> & Omit<PublicProps, keyof Own>;

export type Slot = () => VNode[];

/** What a template ref holds. */
export interface Instance<Host, Own, Slots> extends Omit<ComponentPublicInstance, "$el" | "$props" | "$slots"> {
  readonly element: Host;
  readonly $el: Host;
  readonly $props: Props<Own>;
  readonly $slots: Slots;
}

export interface ComponentSpec extends ElementSpec {
  readonly displayName: string;
  /** Each handler's prop, and its event. */
  readonly events: Readonly<Record<string, string>>;
}

const LISTENER = /^(on.+?)((?:Once|Passive|Capture)*)$/;

/** Makes the component for an element. The caller states its type, which may be generic. */
export function createComponent<Component>(spec: ComponentSpec): Component {
  const properties = new Map(spec.properties.map((property) => [property.alias ?? property.name, property]));
  const control = spec.properties.find(({ name }) => name === spec.control);
  const models = new Map([...properties].filter(([, { events }]) => events));
  if (control) models.set("modelValue", control);
  const modifiersOf = (model: string): string => `${model === "modelValue" ? "model" : model}Modifiers`;
  const events = new Map(Object.entries(spec.events));

  /** Vue would listen for "ion-change" where a template says `@ionChange`. After "on:" it takes the name as it is. */
  function listenerKey(key: string): string {
    if (events.has(key)) return `on:${events.get(key)}`;
    const [, handler = "", options] = LISTENER.exec(key) ?? [];
    return events.has(handler) ? `on:${events.get(handler)}${options}` : key;
  }

  return defineComponent({
    name: spec.displayName,
    inheritAttrs: false,
    props: [...new Set([...properties.keys(), ...models.keys(), ...[...models.keys()].map(modifiersOf)])],
    emits: [...models.keys()].map((model) => `update:${model}`),
    setup(props: Record<string, unknown>, { attrs, emit, expose, slots }) {
      const instance = getCurrentInstance()!;
      const element = shallowRef<HTMLElement>();
      const firstClass = normalizeClass(attrs["class"]);
      const watching = new Map<string, () => void>();
      let link: ElementLink | undefined;
      let shown: { values: Values; className: string } = { values: new Map(), className: firstClass };

      const isBound = (model: string): boolean => {
        const given = Object.keys(instance.vnode.props ?? {}).map((key) => key.replace(/-/g, "").toLowerCase());
        return given.some((key) => key.replace(/once$/, "") === `onupdate:${model.toLowerCase()}`);
      };
      const radioValue = (): unknown => props["value"] ?? (element.value as { value?: unknown } | undefined)?.value;

      function currentValues(): Values {
        const values = new Map<PropertySpec, unknown>();
        for (const [name, property] of properties) {
          if (props[name] !== undefined) values.set(property, fromTemplate(property, props[name]));
        }
        const model = props["modelValue"];
        if (control && model !== undefined) values.set(control, spec.radio ? Object.is(model, radioValue()) : model);
        return values;
      }

      function watchModel(linked: ElementLink, model: string, property: PropertySpec): () => void {
        const { lazy } = (props[modifiersOf(model)] ?? {}) as Modifiers;
        const commits = lazy ? property.events?.filter((event) => /change$/i.test(event)) : undefined;
        const report = (value: unknown): void => {
          if (!spec.radio || model !== "modelValue") emit(`update:${model}`, value);
          else if (value) emit("update:modelValue", radioValue());
          else if (Object.is(props["modelValue"], radioValue())) setTimeout(() => linked.restore(property));
        };
        return linked.watch(property, report, commits?.length ? commits : undefined);
      }

      function apply(vnode: VNode): void {
        element.value = vnode.el as HTMLElement;
        link ??= new ElementLink(element.value, spec);
        for (const [model, property] of models) {
          if (!watching.has(model) && isBound(model)) watching.set(model, watchModel(link, model, property));
        }
        const previous = shown;
        shown = { values: currentValues(), className: normalizeClass(attrs["class"]) };
        replaceClasses(element.value, previous.className, shown.className);
        const changes = new Map<PropertySpec, unknown>();
        for (const property of new Set([...previous.values.keys(), ...shown.values.keys()])) {
          const value = shown.values.get(property);
          if (!Object.is(value, previous.values.get(property))) changes.set(property, value);
        }
        link.write(changes);
      }

      onBeforeUnmount(() => watching.forEach((stop) => stop()));
      expose({ element });

      return () => {
        const values = currentValues();
        const native = Object.entries(attrs).map(([key, value]) => [listenerKey(key), value]);
        const given = {
          ...(spec.extends && { is: spec.tag }),
          ...(isServer && attributesOf(values)),
          // An element may have given itself classes by the time Vue hydrates it.
          ...(isServer && firstClass && { "data-allow-mismatch": "class" }),
          ...Object.fromEntries(native.filter(([key]) => key !== "class")),
          ...(firstClass && { class: firstClass }),
          onVnodeBeforeMount: apply,
          onVnodeUpdated: apply,
        };
        // Given an empty list, hydration would remove the children that an element gave itself.
        const children = slottedChildren(slots);
        return h(spec.extends ?? spec.tag, given, children.length > 0 ? children : undefined);
      };
    },
  }) as Component;
}
