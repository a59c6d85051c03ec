import path from "node:path";
import validVersion from "semver/functions/valid.js";
import { failure, type Warn } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk, type Files } from "../files/files.ts";
import { readCatalog } from "./catalog.ts";
import { noComponents, readComponents } from "./components.ts";
import { readExternals } from "./externals.ts";
import { defined, entriesOf, Fields, flagOf, Mistakes, textOf, textsOf, wrongKind } from "./fields.ts";
import type { Manifest } from "./manifest.ts";
import type { Reading } from "./reading.ts";
import { isPackageName } from "./ref.ts";
import { type Entry, parseYaml, type Value } from "./yaml-tree.ts";

export const MANIFEST_KEYS = [
  "components",
  "package-name",
  "package-version",
  "emit",
  "import-extension",
  "call-decorators",
  "server-safe",
  "targets",
  "templates",
  "externals",
  "resolutions",
  "namespace",
  "catalog",
  "$schema",
] as const;

export const BUILT_IN_TARGETS = ["react", "vue", "angular", "svelte", "solid", "preact", "editor"] as const;

export interface ReadManifestOptions {
  readonly files?: Files;
  readonly warn: Warn;
}

/** Throws one `WrapsmithError` with every mistake that it finds. */
export async function readManifest(file: string, { files = disk, warn }: ReadManifestOptions): Promise<Manifest> {
  const absolute = path.resolve(file);
  const folder = path.dirname(absolute);
  const text = files.read(absolute);
  if (text === undefined) {
    const siblings = files.list(folder).map(({ name }) => name);
    const hint = files.kind(absolute) ? "" : didYouMean(path.basename(absolute), siblings);
    const remedy = `${hint}Name one with --manifest, name packages to read, or write one with: wrapsmith init`;
    throw failure({ file: absolute, line: 1 }, "There is no such manifest.", remedy);
  }
  const root = parseYaml(text, absolute);
  if (root.kind !== "map") {
    throw wrongKind(root.place, "The manifest", root, "a mapping", 'components: ["@polymer/paper-button"]');
  }
  const mistakes = new Mistakes();
  const reading: Reading = { folder, mistakes, warn, parseType: await typeParserFor(root) };
  // Keys that start with "x-" are the user's own: a home for anchors.
  const entries = root.entries.filter(({ key }) => !key.startsWith("x-"));
  const fields = new Fields(entries, MANIFEST_KEYS, "the manifest", mistakes);
  if (!fields.hasUnknownKey && !fields.entry("components")) mistakes.add(noComponents(root.place));
  const templates = fields.read("templates", (entry) => templatesOf(entry, folder, files));
  const emit = fields.read("emit", emitOf) ?? "ts";
  const manifest: Manifest = defined({
    file: absolute,
    folder,
    packageName: fields.read("package-name", (entry) => checkPackageName(textOf(entry), entry)),
    packageVersion: fields.read("package-version", versionOf),
    namespace: fields.read("namespace", textOf),
    emit,
    importExtension: fields.read("import-extension", (entry) => importExtensionOf(entry, emit)),
    serverSafe: fields.read("server-safe", flagOf),
    callDecorators: fields.read("call-decorators", flagOf),
    targets: fields.read("targets", (entry) => targetsOf(entry, templates, files)) ?? [],
    targetsPlace: fields.entry("targets")?.place,
    templates,
    externals: fields.read("externals", (entry) => readExternals(entry, reading)) ?? [],
    components: fields.read("components", (entry) => readComponents(entry, reading)) ?? [],
    resolutions: fields.read("resolutions", resolutionsOf) ?? {},
    catalog: fields.read("catalog", (entry) => readCatalog(entry, mistakes)),
  });
  mistakes.throwIfAny();
  return manifest;
}

/** The compiler takes longer to load than all the rest, so only a manifest that has a `type` pays for it. */
async function typeParserFor(root: Value): Promise<Reading["parseType"]> {
  if (hasTypeKey(root)) return (await import("./override-type.ts")).parseOverrideType;
  return () => {
    throw new Error("A type turned up in a manifest that has none.");
  };
}

function hasTypeKey(value: Value): boolean {
  if (value.kind === "list") return value.items.some(hasTypeKey);
  return value.kind === "map" && value.entries.some((entry) => entry.key === "type" || hasTypeKey(entry.value));
}

export function checkPackageName(name: string, entry?: Entry): string {
  if (isPackageName(name) && name === name.toLowerCase()) return name;
  const remedy = "Use lower-case letters, digits, dashes and underscores, after an optional @scope/.";
  throw failure(entry?.value.place, `npm doesn't take "${name}" as a package's name.`, remedy);
}

function versionOf(entry: Entry): string {
  const version = validVersion(textOf(entry));
  if (version) return version;
  throw failure(entry.value.place, `"${textOf(entry)}" is not a version.`, "Give all three numbers, as in 1.0.0.");
}

function emitOf(entry: Entry): Manifest["emit"] {
  const emit = textOf(entry).toLowerCase();
  if (emit === "ts" || emit === "js") return emit;
  throw failure(
    entry.value.place,
    `"emit" must be ts or js, not "${textOf(entry)}".`,
    "Write ts for .ts files, or js for .js and .d.ts.",
  );
}

function importExtensionOf(entry: Entry, emit: Manifest["emit"]): Manifest["importExtension"] {
  const extension = textOf(entry).toLowerCase().replace(/^\./, "");
  if (extension === "js" || extension === "none" || (extension === "ts" && emit === "ts")) return extension;
  if (extension === "ts") throw failure(entry.value.place, "`emit: js` writes no .ts files to import.", "Write js.");
  throw failure(
    entry.value.place,
    `"import-extension" must be js, ts or none, not "${textOf(entry)}".`,
    'Write js for "./x.js", ts for "./x.ts", or none for "./x".',
  );
}

function templatesOf(entry: Entry, folder: string, files: Files): string {
  const templates = path.resolve(folder, textOf(entry).replaceAll("\\", "/"));
  if (files.kind(templates) === "folder") return templates;
  throw failure(
    entry.value.place,
    `There is no folder "${textOf(entry)}".`,
    "Give its path from the manifest's folder.",
  );
}

function targetsOf(entry: Entry, templates: string | undefined, files: Files): string[] {
  const inTemplates = templates ? files.list(templates).filter(({ kind }) => kind !== "file") : [];
  const own = inTemplates.map(({ name }) => name).filter((name) => name !== "wrappers");
  const known = [...new Set([...BUILT_IN_TARGETS, ...own])];
  const names = textsOf(entry).map(({ value, place }) => {
    if (known.includes(value)) return value;
    const remedy = `${didYouMean(value, known)}The targets are: ${known.join(", ")}. For your own, put a folder of its name in \`templates\`.`;
    throw failure(place, `There is no target "${value}".`, remedy);
  });
  return [...new Set(names)];
}

function resolutionsOf(entry: Entry): Record<string, string> {
  const pairs = entriesOf(entry, "{ polymer: v2.0.0 }").map((resolution) => {
    const version = textOf(resolution);
    if (!version.startsWith("-")) return [resolution.key, version];
    throw failure(resolution.value.place, `"${version}" is not a version.`, "Give a version, range, tag or branch.");
  });
  return Object.fromEntries(pairs);
}
