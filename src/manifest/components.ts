import path from "node:path";
import { failure, type Place, warning, type WrapsmithError } from "../diagnostics/diagnostic.ts";
import { defined, Fields, flagOf, textOf, textsOf, wrongKind } from "./fields.ts";
import { type ComponentEntry, componentEntry, type Located } from "./manifest.ts";
import { readOverrides } from "./overrides.ts";
import type { Reading } from "./reading.ts";
import { isPackageName, nameOfRef, parseRef, type Ref } from "./ref.ts";
import type { Entry, Value } from "./yaml-tree.ts";

export const COMPONENT_KEYS = [
  "name",
  "ref",
  "includes",
  "excludes",
  "paths",
  "lazy",
  "register",
  "comments",
  "overrides",
] as const;

const EXAMPLE = 'components: ["@polymer/paper-button"]';

export function noComponents(place: Place): WrapsmithError {
  return failure(place, "The manifest lists no components.", `Add some, as in: ${EXAMPLE}`);
}

export function readComponents({ place, value }: Entry, reading: Reading): ComponentEntry[] {
  if (value.kind === "empty") throw noComponents(place);
  if (value.kind !== "list") throw wrongKind(place, '"components"', value, "a list", EXAMPLE);
  const byName = new Map<string, ComponentEntry>();
  for (const component of reading.mistakes.each(value.items, (item) => readComponent(item, reading))) {
    const first = byName.get(component.name);
    if (first) {
      const message = `"${component.name}" is already listed on line ${first.place?.line}, so this entry is ignored.`;
      reading.warn(warning(component.place, message, "Remove it, or merge the two."));
    } else byName.set(component.name, component);
  }
  return [...byName.values()];
}

function readComponent(item: Value, reading: Reading): ComponentEntry | undefined {
  const { place } = item;
  if (item.kind === "empty") return undefined;
  if (item.kind === "list") throw wrongKind(place, "A component", item, "a name or a mapping", EXAMPLE);
  const entries = item.kind === "map" ? item.entries : [{ key: "name", place, value: item }];
  const fields = new Fields(entries, COMPONENT_KEYS, "a component", reading.mistakes);
  const ref = fields.read("ref", (entry) => parseRef(textOf(entry), reading.folder, entry.value.place));
  const settings = defined({
    refPlace: fields.entry("ref")?.value.place,
    includes: fields.read("includes", patternsOf),
    excludes: fields.read("excludes", patternsOf),
    paths: fields.read("paths", patternsOf),
    lazy: fields.read("lazy", flagOf),
    register: fields.read("register", (entry) => moduleOf(entry, reading.folder)),
    comments: fields.read("comments", flagOf),
    overrides: fields.read("overrides", (entry) => readOverrides(entry, reading)),
  }) as Partial<ComponentEntry>;
  if (fields.hasUnknownKey || (fields.entry("ref") && !ref)) return undefined;

  const nameEntry = fields.entry("name");
  const name = nameEntry ? textOf(nameEntry) : ref && ref.kind !== "installed" && nameOfRef(ref);
  if (!name) throw failure(place, "The component has no name.", "Add `name:` with the name of its package.");
  checkName(name, ref, nameEntry?.value.place ?? place);
  return { ...componentEntry(name, ref ?? { kind: "installed" }), ...settings, place };
}

/** Except for local files, the name becomes a folder's. */
export function checkName(name: string, ref: Ref | undefined, place?: Place): void {
  if (ref?.kind === "file" ? !/\p{Cc}/u.test(name) : isPackageName(name)) return;
  const asRef = /^(npm|file):|#/.test(name) ? name : /^[./]/.test(name) ? `file:${name}` : `npm:${name}`;
  const remedy =
    !ref && /.[@#:]|^[./]/.test(name)
      ? `It looks like a ref. Write the entry as: { ref: "${asRef}" }`
      : "Use letters, digits, dots, dashes and underscores, after an optional @scope/. To take one file of a package, use `includes`.";
  throw failure(place, `"${name}" is not a package name.`, remedy);
}

function moduleOf(entry: Entry, folder: string): Located<string> {
  return { value: path.resolve(folder, textOf(entry).replaceAll("\\", "/")), place: entry.value.place };
}

/** A backslash before a letter, a digit, a star or nothing is Windows' separator. Any other is a glob's escape. */
function patternsOf(entry: Entry): Located<string>[] {
  return textsOf(entry).map(({ value, place }) => {
    const pattern = value.replace(/\\(?=[\p{L}\p{N}*_]|$)/gu, "/").replace(/^(\.\/)+(?=.)/, "");
    if (/^(\/|[a-z]:\/)/i.test(pattern)) {
      throw failure(place, `"${value}" is an absolute path.`, "Write it relative to the component's folder.");
    }
    if (/^!(?!\()/.test(pattern)) {
      throw failure(place, `"${value}" is a negated pattern.`, `List "${pattern.slice(1)}" under \`excludes\`.`);
    }
    return { value: pattern, place };
  });
}
