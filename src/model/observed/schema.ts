import { globalTypeArity } from "../../platform/dom.ts";
import { isIdentifier, isTagName } from "../names.ts";

/** What is wrong with a value, and the keys that lead to it. */
export interface Violation {
  readonly path: readonly string[];
  readonly expected: string;
}

type Rule = (value: unknown, path: readonly string[]) => Violation | undefined;

const MAX_DEPTH = 24;
const MAX_NAME_LENGTH = 200;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether a page's name for a member, an event or a part is fit to record. The generators escape the rest. */
export function isRecordableName(name: string): boolean {
  return name !== "" && name.length <= MAX_NAME_LENGTH && !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(name);
}

/** These would change what the wrapper's class is. */
export function isMemberName(name: string): boolean {
  return isRecordableName(name) && name !== "constructor" && !/^[_#]/.test(name);
}

export function isElementInterface(name: string): boolean {
  return /^HTML\w*Element$/.test(name) && globalTypeArity(name) !== undefined;
}

const rule =
  (expected: string, test: (value: unknown) => boolean): Rule =>
  (value, path) =>
    test(value) ? undefined : { path, expected };
const text = (expected: string, test: (value: string) => boolean): Rule =>
  rule(expected, (value) => typeof value === "string" && test(value));
const oneOf = (...values: readonly unknown[]): Rule =>
  rule(values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value));

function firstOf(entries: [string, unknown][], check: (key: string, value: unknown) => ReturnType<Rule>) {
  for (const [key, value] of entries) {
    const violation = check(key, value);
    if (violation) return violation;
  }
  return undefined;
}

const list =
  (item: Rule): Rule =>
  (value, path) =>
    Array.isArray(value) ? firstOf(Object.entries(value), (_, each) => item(each, path)) : { path, expected: "a list" };

const byName =
  (key: Rule, item: Rule): Rule =>
  (value, path) =>
    isRecord(value)
      ? firstOf(Object.entries(value), (name, each) => key(name, [...path, name]) ?? item(each, [...path, name]))
      : { path, expected: "an object" };

const object =
  (fields: Record<string, Rule>, required: readonly string[] = []): Rule =>
  (value, path) => {
    if (!isRecord(value)) return { path, expected: "an object" };
    const missing = required.find((key) => value[key] === undefined);
    if (missing) return { path, expected: `an object with "${missing}"` };
    return firstOf(Object.entries(value), (key, each) => {
      if (Object.hasOwn(fields, key)) return fields[key]!(each, [...path, key]);
      return { path: [...path, key], expected: `one of the keys ${Object.keys(fields).join(", ")}` };
    });
  };

const ANY_TEXT = text("a string", () => true);
const NAME = text("a name on one line", isRecordableName);
const MEMBER = text("a public member's name", isMemberName);
const TRUE = oneOf(true);

const SHAPE: Rule = (value, path) => {
  if (path.length > MAX_DEPTH) return { path, expected: "a type that is nested less deeply" };
  if (Array.isArray(value))
    return value.some(Array.isArray) ? { path, expected: "a flat list" } : list(SHAPE)(value, path);
  if (isRecord(value) && "array" in value) return object({ array: SHAPE })(value, path);
  if (isRecord(value)) return object({ fields: byName(NAME, SHAPE) }, ["fields"])(value, path);
  return text('the name of a type, such as "string"', (name) => /^[a-z]\w*$/i.test(name))(value, path);
};

const DEFAULT: Rule = (value, path) => {
  if (path.length > MAX_DEPTH) return { path, expected: "a value that is nested less deeply" };
  if (typeof value !== "object" || value === null) return undefined;
  return firstOf(Object.entries(value), (key, each) => DEFAULT(each, [...path, key]));
};

const DEFINE_STEPS: Record<string, Rule> = {
  call: object({ kind: ANY_TEXT, export: NAME, method: NAME, withNamespace: TRUE }, ["export"]),
  register: object({ kind: ANY_TEXT, export: NAME, provider: NAME }, ["export", "provider"]),
  class: object({ kind: ANY_TEXT, export: NAME }, ["export"]),
};
const DEFINE: Rule = (value, path) => {
  const kind = isRecord(value) ? value.kind : undefined;
  return oneOf(...Object.keys(DEFINE_STEPS))(kind, [...path, "kind"]) ?? DEFINE_STEPS[kind as string]!(value, path);
};

const isInsidePackage = (file: string): boolean =>
  isRecordableName(file) && !/^\/|[:\\]/.test(file) && !file.split("/").includes("..");

const ELEMENT = object({
  status: oneOf("failed", "absent"),
  import: object(
    {
      format: oneOf("module", "html"),
      path: text("a path inside the package", isInsidePackage),
      polymer: oneOf(0.5, 1, 2),
      droppable: TRUE,
    },
    ["format", "path"],
  ),
  define: DEFINE,
  classExport: NAME,
  framework: oneOf("polymer", "polymer-0.5", "lit", "stencil", "fast", "vue", "svelte", "angular"),
  extends: text("a built-in tag", (tag) => /^[a-z][a-z\d]*$/.test(tag)),
  domType: text('a platform interface, such as "HTMLInputElement"', isElementInterface),
  formAssociated: TRUE,
  properties: byName(
    MEMBER,
    object({
      type: SHAPE,
      default: DEFAULT,
      writable: oneOf(true, false),
      attribute: NAME,
      reflects: TRUE,
      changeEvents: list(NAME),
    }),
  ),
  methods: byName(
    MEMBER,
    object({ parameters: rule("a list of different identifiers", areParameters), async: TRUE }, ["parameters"]),
  ),
  events: byName(NAME, object({ detail: SHAPE, class: NAME, fields: byName(NAME, SHAPE) })),
  attributes: list(NAME),
  slots: list(text("a slot's name", (name) => name === "" || isRecordableName(name))),
  cssParts: list(NAME),
  absent: list(NAME),
});

export function areParameters(value: unknown): boolean {
  if (!Array.isArray(value) || !value.every((name) => typeof name === "string")) return false;
  const names = value.map((name, index) => (index === value.length - 1 ? name.replace(/^\.\.\./, "") : name));
  return names.every(isIdentifier) && new Set(names).size === names.length;
}

const COMPONENT = object(
  {
    version: ANY_TEXT,
    settings: object({ includes: list(ANY_TEXT), excludes: list(ANY_TEXT), register: ANY_TEXT }),
    failedFiles: list(ANY_TEXT),
    elements: byName(text("a custom element's tag", isTagName), ELEMENT),
  },
  ["elements"],
);

const FILE = object(
  {
    formatVersion: rule("a whole number", (value) => Number.isInteger(value) && Number(value) > 0),
    components: byName(ANY_TEXT, COMPONENT),
  },
  ["formatVersion", "components"],
);

export const violationInFile = (value: unknown): Violation | undefined => FILE(value, []);

/** A page can make the probe return anything, so its result passes the same check as the file. */
export const violationInElement = (value: unknown): Violation | undefined => ELEMENT(value, []);
