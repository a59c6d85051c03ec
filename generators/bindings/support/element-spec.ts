export interface PropertySpec {
  readonly name: string;
  /** What the app calls it, when the framework keeps the name for itself. */
  readonly alias?: string;
  readonly attribute?: string;
  /** How to read a value that a template gives as text. "attribute" means that there is no property to set. */
  readonly kind?: "boolean" | "number" | "attribute";
  /** Events after which the element may hold a new value. */
  readonly events?: readonly string[];
}

export interface ElementSpec {
  readonly tag: string;
  /** The built-in tag that it customizes. */
  readonly extends?: string;
  readonly wrapper: { load(): Promise<void> };
  readonly properties: readonly PropertySpec[];
  /** For a form control, the property that holds what the user entered. */
  readonly control?: string;
  /** The control stands for its `value` while it is checked. */
  readonly radio?: boolean;
}

/** An `undefined` value stands for the element's default. */
export type Values = ReadonlyMap<PropertySpec, unknown>;

export const isServer: boolean = typeof window === "undefined";

/** `undefined` where the attribute should be absent. */
export function attributeText(value: unknown): string | undefined {
  if (value === true) return "";
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** A framework would read these as its own props. */
const RESERVED_ATTRIBUTES = ["children", "class", "key", "ref", "style"];

/** As much of the values as a server's HTML can carry. */
export function attributesOf(values: Values): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [{ attribute }, value] of values) {
    const text = attributeText(value);
    if (attribute !== undefined && text !== undefined && !RESERVED_ATTRIBUTES.includes(attribute))
      attributes[attribute] = text;
  }
  return attributes;
}

/** In a template, `disabled` gives "" and `max="5"` gives "5". */
export function fromTemplate({ kind }: PropertySpec, value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (kind === "boolean" && value === "") return true;
  return kind === "number" && value.trim() !== "" && !Number.isNaN(Number(value)) ? Number(value) : value;
}

/** Changes only the app's own classes, as elements put classes on themselves too. */
export function replaceClasses(element: Element, previous: string, next: string): void {
  if (previous === next) return;
  element.classList.remove(...(previous.match(/\S+/g) ?? []));
  element.classList.add(...(next.match(/\S+/g) ?? []));
}
