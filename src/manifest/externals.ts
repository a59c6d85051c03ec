import path from "node:path";
import { failure, type Place, type Warn, warning } from "../diagnostics/diagnostic.ts";
import type { External } from "../model/link/settings.ts";
import { isPropertyName } from "../model/names.ts";
import { entriesOf, Fields, textOf } from "./fields.ts";
import type { Reading } from "./reading.ts";
import type { Entry } from "./yaml-tree.ts";

export const EXTERNAL_KEYS = ["module", "export"] as const;

export interface WrittenExternal {
  readonly name: string;
  readonly module: string;
  /** The last part of the name, unless given. */
  readonly export?: string;
  readonly place?: Place;
}

export function readExternals(entry: Entry, { folder, mistakes, warn }: Reading): External[] {
  return mistakes.each(entriesOf(entry, '{ Polymer.Templatizer: "./types/templatizer.js" }'), (external) => {
    const { key: name, place, value } = external;
    if (value.kind !== "map") return resolveExternal({ name, module: textOf(external), place }, folder, warn);
    const fields = new Fields(value.entries, EXTERNAL_KEYS, "an external", mistakes);
    if (fields.hasUnknownKey) return undefined;
    const module = fields.entry("module");
    if (!module) throw failure(place, `The external "${name}" names no module.`, "Add `module:`.");
    return resolveExternal(
      { name, module: textOf(module), export: fields.read("export", textOf), place },
      folder,
      warn,
    );
  });
}

export function resolveExternal(written: WrittenExternal, folder: string, warn: Warn): External | undefined {
  const { name, module, place } = written;
  if (/^(package|dart):/.test(module)) {
    const message = `The external "${name}" names a Dart library, and is ignored.`;
    warn(warning(place, message, "Remove it to have the interface generated, or name a TypeScript module."));
    return undefined;
  }
  const exported = written.export ?? name.slice(name.lastIndexOf(".") + 1);
  if (!isPropertyName(exported)) {
    throw failure(place, `"${exported}" can't be imported by name.`, "Name the behaviour as its code does.");
  }
  const resolved = module.startsWith(".") ? path.resolve(folder, module.replaceAll("\\", "/")) : module;
  return { name, module: resolved, export: exported, ...(place && { place }) };
}
