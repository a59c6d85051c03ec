import { Binding, type Parts } from "./binding.ts";
import { attributesOf, attributeText, fromTemplate, type ElementSpec, type PropertySpec } from "./element-spec.ts";

export type Handler<Host, EventType> = (event: EventType & { readonly currentTarget: Host }) => void;

export type Fields = Record<PropertyKey, unknown>;

export interface ComponentSpec extends ElementSpec {
  readonly displayName: string;
  /** Each handler's prop, and its event. */
  readonly events: Readonly<Record<string, string>>;
  /** The prop that gives a form control its first value and leaves it uncontrolled. */
  readonly defaultProp?: string;
}

export interface SortedProps extends Parts {
  /** The props that are none of the element's own, such as `id`, as text. */
  readonly attributes: Readonly<Record<string, string>>;
}

const SPELLS_BOOLEANS = /^(aria-.*|data-.*|contenteditable|draggable|spellcheck)$/i;

function classText(value: unknown): string {
  if (!value || value === true) return "";
  if (typeof value !== "object") return String(value);
  const names = Array.isArray(value) ? value : Object.entries(value).map(([name, isOn]) => isOn && name);
  return names.map(classText).filter(Boolean).join(" ");
}

/** Tells a component's props apart: the element's own, plain attributes, and those that the framework applies. */
export class PropSorter {
  private readonly properties: ReadonlyMap<string, PropertySpec>;
  private readonly events: ReadonlyMap<string, string>;
  private readonly frameworkProps: RegExp;

  constructor(spec: ComponentSpec, frameworkProps: RegExp) {
    this.properties = new Map(spec.properties.map((property) => [property.alias ?? property.name, property]));
    this.events = new Map(Object.entries(spec.events));
    this.frameworkProps = frameworkProps;
  }

  isForFramework(name: string): boolean {
    return !this.properties.has(name) && !this.events.has(name) && this.frameworkProps.test(name);
  }

  /** It doesn't read the framework's props, as reading `children` may render them. */
  sort(props: Fields): SortedProps {
    const values = new Map<PropertySpec, unknown>();
    const handlers = new Map<string, (event: Event) => void>();
    const attributes: Record<string, string> = {};
    const classes: unknown[] = [];
    for (const name of Object.keys(props)) {
      const value = this.isForFramework(name) ? undefined : props[name];
      if (value === undefined) continue;
      const property = this.properties.get(name);
      const event = this.events.get(name);
      if (property) values.set(property, fromTemplate(property, value));
      else if (/^class(Name|List)?$/.test(name)) classes.push(value);
      else if (event === undefined) {
        const text = typeof value === "boolean" && SPELLS_BOOLEANS.test(name) ? String(value) : attributeText(value);
        if (text !== undefined) attributes[name] = text;
      } else if (value) handlers.set(event, value as (event: Event) => void);
    }
    return { values, handlers, attributes, className: classText(classes) };
  }
}

/** All that a server's HTML can carry of the props. */
export function serverAttributes({ attributes, values, className }: SortedProps): Record<string, string> {
  return { ...attributes, ...attributesOf(values), ...(className && { class: className }) };
}

/** Sets plain attributes too, for a framework that would make properties of them on a custom element. */
export class AttributeBinding extends Binding {
  private attributes: SortedProps["attributes"] = {};

  override update(props: SortedProps): void {
    const { element } = this.link;
    const previous = this.attributes;
    this.attributes = props.attributes;
    for (const name of Object.keys(previous)) if (!(name in props.attributes)) element.removeAttribute(name);
    for (const [name, text] of Object.entries(props.attributes)) {
      if (text !== previous[name]) element.setAttribute(name, text);
    }
    super.update(props);
  }
}

/** What a binding starts from when its first update brings everything. */
export const NO_PROPS: Omit<Parts, "handlers"> = { values: new Map(), className: "" };
