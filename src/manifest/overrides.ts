import { failure, warning } from "../diagnostics/diagnostic.ts";
import type { MemberOverride, Override } from "../model/link/settings.ts";
import { isIdentifier, pascalCase } from "../model/names.ts";
import { defined, entriesOf, Fields, flagOf, textOf, textsOf } from "./fields.ts";
import type { Reading } from "./reading.ts";
import type { Entry, Value } from "./yaml-tree.ts";

type List = MemberOverride["list"];
type MemberKey = (typeof MEMBER_KEYS)[List][number];

/** Members other than properties and methods stand under a key of their own, as their names may be the same. */
const SECTIONS = {
  $attributes: "attributes",
  $events: "events",
  $slots: "slots",
  $parts: "cssParts",
  "$css-properties": "cssProperties",
} as const;

export const OVERRIDE_KEYS = [
  "$name",
  "$omit",
  "$import",
  ...(Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]),
] as const;

export const MEMBER_KEYS = {
  properties: ["type", "event", "omit", "readonly", "attribute", "add"],
  attributes: ["type", "omit", "add"],
  events: ["type", "omit", "add"],
  slots: ["omit", "add"],
  cssParts: ["omit", "add"],
  cssProperties: ["omit", "add"],
} as const;

/** The compiler refuses these as the name of a class or an interface. */
const TYPE_KEYWORDS = /^(any|unknown|never|number|bigint|boolean|string|symbol|object|undefined|Object|globalThis)$/;

export function readOverrides(entry: Entry, reading: Reading): Override[] {
  const targets = entriesOf(entry, "{ PaperInput: { value: { type: string } } }");
  return reading.mistakes.each(targets, (target) => readOverride(target, reading));
}

function readOverride(target: Entry, reading: Reading): Override | undefined {
  const { mistakes } = reading;
  const entries = entriesOf(target, "{ $name: TextField, value: { type: string } }");
  // A member's own name may start with a dollar too, but then it has settings.
  const isSetting = ({ key, value }: Entry): boolean =>
    (OVERRIDE_KEYS as readonly string[]).includes(key) || (key.startsWith("$") && !isMemberSettings(value));
  const fields = new Fields(entries.filter(isSetting), OVERRIDE_KEYS, "an override", mistakes);
  const readAll = (list: List, members: readonly Entry[]): MemberOverride[] =>
    mistakes.each(members, (member) => readMember(list, member, target.key, reading));
  const members = [
    readAll(
      "properties",
      entries.filter((entry) => !isSetting(entry)),
    ),
    ...Object.entries(SECTIONS).map(([key, list]) => {
      return fields.read(key as keyof typeof SECTIONS, (entry) =>
        readAll(list, entriesOf(entry, "{ name: { add: true } }")),
      );
    }),
  ].flatMap((list) => list ?? []);
  const settings = defined({
    name: fields.read("$name", classNameOf),
    omit: fields.read("$omit", flagOf),
    import: fields.read("$import", fileOf),
  });
  if (members.length === 0 && Object.keys(settings).length === 0) return undefined;
  return { target: target.key, place: target.place, ...settings, members };
}

function isMemberSettings(value: Value): boolean {
  return value.kind === "map" ? value.entries.every((entry) => entry.value.kind !== "map") : value.kind === "list";
}

function readMember(list: List, member: Entry, owner: string, reading: Reading): MemberOverride | undefined {
  const { key: name, place, value } = member;
  if (value.kind === "list" && value.items.every(({ kind }) => kind === "text")) {
    const message = `The override of ${owner}.${name} is made of Dart lines, and is ignored.`;
    reading.warn(warning(place, message, `Remove it, or write it as in: ${name}: { type: string }`));
    return undefined;
  }
  if (name === "name" && value.kind === "text" && /^[A-Z]/.test(value.text)) {
    throw failure(
      place,
      `"name" here would be a property of ${owner}.`,
      `To rename the class, write $name: ${value.text}`,
    );
  }
  const entries = entriesOf(member, list === "properties" ? "{ type: string }" : "{ add: true }");
  const fields = new Fields<MemberKey>(entries, MEMBER_KEYS[list], `the override of "${name}"`, reading.mistakes);
  const settings = defined({
    add: fields.read("add", flagOf),
    omit: fields.read("omit", flagOf),
    readonly: fields.read("readonly", flagOf),
    changeEvents: fields.read("event", (entry) => (isFalse(entry) ? [] : textsOf(entry).map((event) => event.value))),
    attribute: fields.read("attribute", (entry) => (isFalse(entry) ? (false as const) : attributeOf(entry))),
    ...fields.read("type", (entry) => reading.parseType(textOf(entry), reading.folder, entry.value.place)),
  });
  if (settings.add && settings.omit) {
    throw failure(place, `"${name}" is both added and omitted.`, "Remove `add` or `omit`.");
  }
  return { list, name, place, ...settings };
}

function isFalse({ value }: Entry): boolean {
  return value.kind === "text" && /^false$/i.test(value.text);
}

function attributeOf(entry: Entry): string {
  const name = textOf(entry);
  if (!/^true$|[\s"'<>/=]/i.test(name)) return name.toLowerCase();
  throw failure(entry.value.place, `"${name}" is not an attribute's name.`, "Give the name, or false for none.");
}

function classNameOf(entry: Entry): string {
  const name = textOf(entry);
  if (isIdentifier(name) && !TYPE_KEYWORDS.test(name)) return name;
  throw failure(entry.value.place, `"${name}" can't be the name of a class.`, `Try ${pascalCase(`${name}-element`)}.`);
}

function fileOf(entry: Entry): string {
  const file = textOf(entry).replaceAll("\\", "/").replace(/^\.\//, "");
  if (!/^\/|(^|\/)\.\.(\/|$)/.test(file)) return file;
  throw failure(
    entry.value.place,
    `"${file}" is outside the component.`,
    "Write it relative to the component's folder.",
  );
}
