import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import type { Files } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import type { Ref } from "../manifest/ref.ts";
import type { ComponentInfo } from "../model/library.ts";
import { bowerRecord, findBowerProject, isAtTarget, isFromSource } from "./bower-project.ts";
import { foldersUpFrom, type JsonObject, objectIn, readJsonObject, textIn } from "./json-file.ts";
import type { FilePattern, LocatedComponent } from "./located-component.ts";
import { declaredDependency, findPackage } from "./npm-project.ts";

/** What the disk has for one entry of the manifest. */
export interface Lookup {
  readonly entry: ComponentEntry;
  readonly component?: LocatedComponent;
  /** The version that is there, when it is not one that the ref allows. */
  readonly otherVersion?: string;
}

interface Found {
  readonly folder: string;
  readonly info: Omit<ComponentInfo, "lazy">;
  readonly otherVersion?: string;
  /** Set when the ref names one file of the folder. */
  readonly file?: string;
}

type RefOf<Kind extends Ref["kind"]> = Extract<Ref, { kind: Kind }>;

export function lookUp(entry: ComponentEntry, manifest: Manifest, files: Files): Lookup {
  const found = find(entry, manifest, files);
  if (!found) return { entry };
  const { folder, info, otherVersion, file } = found;
  const { place } = entry;
  const includes: FilePattern[] = [
    ...(file ? [{ pattern: literalGlob(file), place }] : []),
    ...entry.includes.map(({ value, place }) => ({ pattern: value, place })),
    ...entry.paths.map(({ value, place }) => ({ pattern: belowComponent(value, found, files), place })),
  ];
  const excludes = entry.excludes.map(({ value, place }) => ({ pattern: value, place }));
  const optional = {
    ...(entry.register && { register: registerModule(entry.register.value, files) }),
    ...(place && { place }),
  };
  const component = { info: { ...info, lazy: entry.lazy }, folder, includes, excludes, ...optional };
  return { entry, component, ...(otherVersion && { otherVersion }) };
}

/** As in an import, the extension may be left out, or be that of the compiled file. */
function registerModule(written: string, files: Files): string {
  const stem = written.replace(/\.js$/, "");
  const spellings = [written, ...[".ts", ".tsx", ".js", ".mjs"].map((extension) => stem + extension)];
  return spellings.find((file) => files.kind(file) === "file") ?? written;
}

function find({ name, ref }: ComponentEntry, manifest: Manifest, files: Files): Found | undefined {
  switch (ref.kind) {
    case "installed":
      return findInstalled(name, manifest.folder, files) ?? findInBower(name, undefined, manifest, files);
    case "npm":
      return findNpmRef(name, ref, manifest.folder, files);
    case "bower":
      return findInBower(name, ref, manifest, files);
    case "file":
      return findLocal(name, ref, files);
  }
}

function findInstalled(name: string, start: string, files: Files): Found | undefined {
  const folder = findPackage(name, start, files);
  if (!folder) return undefined;
  const json = readJsonObject(path.join(folder, "package.json"), files) ?? {};
  const facts = factsOf(json);
  const declared = foldersUpFrom(start)
    .map((each) => declaredDependency(readJsonObject(path.join(each, "package.json"), files), name)?.range)
    .find(Boolean);
  // A path, a workspace or a catalog means nothing to whoever reads the descriptor in another project.
  const isPortable = declared && !/^(workspace|catalog|file|link|portal|patch):|^[./]|^~\//.test(declared);
  const range = facts.version ? `^${facts.version}` : "*";
  const ref = isPortable ? declared : textIn(json.name) && json.name !== name ? `npm:${json.name}@${range}` : range;
  return { folder, info: { name, ...facts, origin: "npm", ref } };
}

/** The entry's name is only a label, unless the project has the package under that name as an alias. */
function findNpmRef(label: string, ref: RefOf<"npm">, start: string, files: Files): Found | undefined {
  for (const name of new Set([label, ref.package])) {
    const folder = findPackage(name, start, files);
    const json = folder && readJsonObject(path.join(folder, "package.json"), files);
    if (!folder || !json || (name !== ref.package && json.name !== ref.package)) continue;
    const facts = factsOf(json);
    // Only the registry knows what a dist-tag means today. `update` asks it.
    const isRange = ref.range !== "*" && validRange(ref.range) !== null;
    const range = isRange || !facts.version ? ref.range : `^${facts.version}`;
    const info = {
      name,
      ...facts,
      origin: "npm",
      ref: name === ref.package ? range : `npm:${ref.package}@${range}`,
    } as const;
    const fits = !isRange || satisfies(facts.version ?? "", ref.range, { includePrerelease: true });
    return { folder, info, ...(!fits && { otherVersion: facts.version ?? "no version" }) };
  }
  return undefined;
}

function findInBower(
  name: string,
  ref: RefOf<"bower"> | undefined,
  manifest: Manifest,
  files: Files,
): Found | undefined {
  const project = findBowerProject(manifest.folder, files);
  const folder = path.join(project.components, name);
  if (files.list(folder).length === 0) return undefined;
  const record = bowerRecord(folder, files);
  const facts = { ...localFacts(folder, files), ...(record && factsOf(record)) };
  const own = readJsonObject(path.join(project.folder, "bower.json"), files);
  const installedAs = `${textIn(record?._originalSource) ?? name}#${textIn(record?._target) ?? facts.version ?? "*"}`;
  const info = {
    name,
    ...facts,
    origin: "bower",
    ref: ref?.text ?? declaredDependency(own, name)?.range ?? installedAs,
  } as const;
  if (!ref || !record) return { folder, info };
  const resolution = textIn(manifest.resolutions[name]) ?? textIn(objectIn(own?.resolutions)[name]);
  if (!isFromSource(record, ref.source)) return { folder, info, otherVersion: installedAs };
  if (isAtTarget(record, ref.target) || (resolution && isAtTarget(record, resolution))) return { folder, info };
  return { folder, info, otherVersion: textIn(record._release) ?? facts.version ?? "another version" };
}

function findLocal(name: string, ref: RefOf<"file">, files: Files): Found | undefined {
  const kind = files.kind(ref.path);
  if (!kind) return undefined;
  const folder = kind === "file" ? path.dirname(ref.path) : ref.path;
  const info = { name, ...localFacts(folder, files), origin: "file", ref: ref.text } as const;
  return { folder, info, ...(kind === "file" && { file: path.basename(ref.path) }) };
}

type Facts = Pick<ComponentInfo, "version" | "license">;

function localFacts(folder: string, files: Files): Facts {
  const factsIn = (name: string): Facts => factsOf(readJsonObject(path.join(folder, name), files) ?? {});
  return { ...factsIn("bower.json"), ...factsIn("package.json") };
}

function factsOf(json: JsonObject): Facts {
  const version = textIn(json.version);
  // Old packages give a list, or objects with a type.
  const licenses = [json.license ?? json.licenses]
    .flat()
    .flatMap((each) => textIn(each) ?? textIn(objectIn(each).type) ?? []);
  return { ...(version && { version }), ...(licenses.length > 0 && { license: licenses.join(" OR ") }) };
}

/** `paths` start at the folder that components are installed in, so each begins with a component's name. */
function belowComponent(written: string, { folder, info }: Found, files: Files): string {
  if (written.startsWith(`${info.name}/`)) return written.slice(info.name.length + 1);
  const [first = ""] = written.split("/");
  const isSibling = info.origin === "bower" && !files.kind(path.join(folder, first)) && written.includes("/");
  return isSibling ? `../${written}` : written;
}

export function literalGlob(file: string): string {
  return file.replace(/[*?[\]{}()!+@|"\\]/g, "\\$&");
}
