import type { ShownValue } from "../frame-protocol.ts";

const MAX_ITEMS = 20;
const MAX_JSON_LENGTH = 20_000;
const MAX_TEXT_LENGTH = 400;

const isPlain = (value: object): boolean =>
  Array.isArray(value) || [null, Object.prototype].includes(Object.getPrototypeOf(value));

export function shownValue(read: () => unknown): ShownValue {
  let value: unknown;
  try {
    value = read();
    if (value === undefined) return {};
    let count = 0;
    const text = JSON.stringify(value, function (this: Record<string, unknown>, key, each: unknown) {
      const original = this[key];
      const isData =
        Object(original) === original
          ? isPlain(original as object)
          : typeof original !== "number" || isFinite(original);
      if (!isData || ++count > MAX_JSON_LENGTH) throw new TypeError("It is not plain data.");
      return each;
    });
    return { json: JSON.parse(text) };
  } catch {
    return value === undefined ? {} : { text: describe(value) };
  }
}

/** Any value on one line, as a console shows it. */
export function describe(value: unknown): string {
  try {
    const text = textOf(value, 3);
    return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
  } catch {
    return "…";
  }
}

function textOf(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return String(value);
  if ("nodeType" in value && "localName" in value) return `<${value.localName}>`;
  if (value instanceof Date) return String(value.toJSON());
  if (!isPlain(value)) return value.constructor?.name ?? "object";
  if (depth === 0) return Array.isArray(value) ? "[…]" : "{…}";
  const entries = Object.entries(value);
  const items = entries
    .slice(0, MAX_ITEMS)
    .map(([key, each]) => (Array.isArray(value) ? "" : `${key}: `) + textOf(each, depth - 1));
  const list = [...items, ...(entries.length > MAX_ITEMS ? ["…"] : [])].join(", ");
  return Array.isArray(value) ? `[${list}]` : list ? `{ ${list} }` : "{}";
}
