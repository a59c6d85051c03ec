import type { Json } from "../../model/observed/observations.ts";
import type { Shape } from "../../model/observed/shape.ts";

/** Turns a page's values into plain data of a limited size. */
export interface Values {
  /** `depth` is how many levels of plain objects to spell out. What `isGuess` picks has no known type. */
  shapeOf(value: unknown, depth?: number, isGuess?: (value: unknown) => boolean): Shape;
  /** `undefined` unless it is short, and plain data throughout. */
  jsonOf(value: unknown): Json | undefined;
  /** The nearest of its classes that the platform provides. */
  platformClassOf(value: object): string | undefined;
}

/** Runs in the page, before any third-party code has added globals. */
export function createValues(): Values {
  const MAX_ITEMS = 30;
  const MAX_JSON_LENGTH = 80;
  const globals = new Set(Object.getOwnPropertyNames(window));

  const isPlain = (value: object): boolean => [null, Object.prototype].includes(Object.getPrototypeOf(value));

  function platformClassOf(value: object): string | undefined {
    let prototype = Object.getPrototypeOf(value);
    for (let depth = 0; prototype && depth < 100; depth++, prototype = Object.getPrototypeOf(prototype)) {
      const name = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value?.name;
      if (globals.has(name) && Reflect.get(window, name)?.prototype === prototype) return name;
    }
    return undefined;
  }

  function shapeOf(value: unknown, depth = 0, isGuess?: (value: unknown) => boolean): Shape {
    if (isGuess?.(value)) return "unknown";
    if (value === null) return "null";
    if (typeof value === "function") return "Function";
    if (typeof value !== "object") return typeof value;
    if (Array.isArray(value)) {
      return {
        array: depth < -1 ? "unknown" : value.slice(0, MAX_ITEMS).map((item) => shapeOf(item, depth - 1, isGuess)),
      };
    }
    if (!isPlain(value)) return platformClassOf(value)?.replace(/^Object$/, "object") ?? "object";
    const entries = depth > 0 ? Object.entries(value) : [];
    // Keys that are no words are data, such as ids, and say nothing of the next value.
    const isRecord =
      entries.length > 0 && entries.length <= MAX_ITEMS && entries.every(([key]) => /^[a-z$][\w$-]{0,60}$/i.test(key));
    if (!isRecord) return "object";
    return { fields: Object.fromEntries(entries.map(([key, each]) => [key, shapeOf(each, depth - 1, isGuess)])) };
  }

  function isJson(value: unknown, depth: number): boolean {
    if (typeof value === "number") return Number.isFinite(value);
    if (typeof value !== "object" || value === null)
      return value === null || ["string", "boolean"].includes(typeof value);
    const items = depth < 3 && (Array.isArray(value) || isPlain(value)) ? Object.values(value) : undefined;
    return items !== undefined && items.length <= MAX_ITEMS && items.every((item) => isJson(item, depth + 1));
  }

  /** A getter or a proxy inside the value may throw. */
  function guarded<Result>(work: () => Result, fallback: Result): Result {
    try {
      return work();
    } catch {
      return fallback;
    }
  }

  return {
    platformClassOf,
    shapeOf: (...args) => guarded(() => shapeOf(...args), "unknown"),
    jsonOf(value) {
      const text = guarded(() => (isJson(value, 0) ? JSON.stringify(value) : undefined), undefined);
      // The page's address is no default of the element's, and its port differs in every run.
      const isFit =
        text !== undefined &&
        text.length <= MAX_JSON_LENGTH &&
        !text.includes(location.hostname) &&
        !text.includes(location.port);
      return isFit ? JSON.parse(text) : undefined;
    },
  };
}
