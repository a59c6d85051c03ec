import path from "node:path";
import type { Source } from "../model/members.ts";
import { text, type Package } from "../modules/packages.ts";
import type { Workspace } from "../modules/workspace.ts";

/** What a vendor's `custom-elements.json` says of an element or of one of its members. */
export interface Listed {
  readonly name: string;
  readonly description?: string;
  readonly deprecated?: string | true;
  readonly type?: string;
  readonly default?: string;
  readonly privacy?: string;
  readonly source: Source;
}

const LISTS = ["members", "attributes", "events", "slots", "cssParts", "cssProperties"] as const;

export type ListedElement = Listed & Readonly<Record<(typeof LISTS)[number], readonly Listed[]>>;

type Json = Readonly<Record<string, unknown>>;

const object = (value: unknown): Json => (value && typeof value === "object" ? (value as Json) : {});
const objects = (value: unknown): Json[] => (Array.isArray(value) ? value.map(object) : []);

interface Manifest {
  readonly file: string;
  /** The line of each tag's `tagName`. */
  readonly lines: ReadonlyMap<string, number>;
  readonly modules: readonly Json[];
  readonly declarations: readonly Json[];
  readonly byTag: ReadonlyMap<unknown, Json>;
}

/** The manifests that packages ship. A third party's tool wrote them, so nothing in them is taken for granted. */
export class VendorManifests {
  readonly #manifests = new Map<Package, Manifest | undefined>();

  constructor(private readonly workspace: Workspace) {}

  tagOfClass(owner: Package, className: string | undefined): string | undefined {
    return [...(this.#of(owner)?.byTag ?? [])]
      .map(([tag, { name }]) => (name === className ? text(tag) : undefined))
      .find(Boolean);
  }

  element(owner: Package, tag: string, className: string | undefined): ListedElement | undefined {
    const manifest = this.#of(owner);
    if (!manifest) return undefined;
    const untagged = manifest.declarations.filter(({ name, tagName }) => name === className && !tagName);
    const declaration = manifest.byTag.get(tag) ?? (untagged.length === 1 ? untagged[0] : undefined);
    if (!declaration) return undefined;
    const source = this.workspace.sourceAt(manifest.file, manifest.lines.get(tag) ?? 1);
    const basesFirst = lineage(manifest, declaration).reverse();
    const listOf = (key: string): Listed[] => {
      const entries = basesFirst.flatMap((each) => objects(each[key]));
      const named = entries.filter((entry) => !entry.static && (key === "slots" || text(entry.name)));
      return [...new Map(named.map((entry) => [text(entry.name), listed(entry, source)])).values()];
    };
    return {
      ...listed(declaration, source),
      ...(Object.fromEntries(LISTS.map((key) => [key, listOf(key)])) as Record<(typeof LISTS)[number], Listed[]>),
    };
  }

  #of(owner: Package): Manifest | undefined {
    if (!this.#manifests.has(owner)) {
      const file = path.join(owner.folder, text(owner.json.customElements) ?? "custom-elements.json");
      this.#manifests.set(
        owner,
        this.workspace.read(file, (source) => parseManifest(file, source)),
      );
    }
    return this.#manifests.get(owner);
  }
}

/** The declaration and then its bases, since only some tools repeat what a class inherits. */
function lineage({ modules }: Manifest, declaration: Json): Json[] {
  const all = new Set([declaration]);
  const stem = (file: unknown): string | undefined => text(file)?.replace(/^\.?\/|\.\w+$/g, "");
  for (const { mixins, superclass } of all) {
    for (const { name, module } of [...objects(mixins).reverse(), object(superclass)]) {
      const home = module === undefined ? undefined : modules.find(({ path }) => stem(path) === stem(module));
      const base = objects(home?.declarations).find((each) => each.name === name);
      if (base) all.add(base);
    }
  }
  return [...all];
}

function parseManifest(file: string, source: string): Manifest {
  const modules = objects(object(JSON.parse(source)).modules);
  const byTag = new Map<unknown, Json>();
  for (const module of modules) {
    const declarations = objects(module.declarations);
    for (const { kind, name, declaration } of objects(module.exports)) {
      const declared = declarations.find((each) => each.name === object(declaration).name);
      if (kind === "custom-element-definition" && declared) byTag.set(name, declared);
    }
    for (const declaration of declarations) if (declaration.tagName) byTag.set(declaration.tagName, declaration);
  }
  return {
    file,
    lines: tagLines(source),
    modules,
    declarations: modules.flatMap((module) => objects(module.declarations)),
    byTag,
  };
}

function tagLines(source: string): Map<string, number> {
  const lines = new Map<string, number>();
  let line = 1;
  let lineEnd = source.indexOf("\n");
  for (const { 1: tag = "", index } of source.matchAll(/"tagName":\s*"([^"]*)"/g)) {
    for (; lineEnd >= 0 && lineEnd < index; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
    lines.set(tag, line);
  }
  return lines;
}

function listed(entry: Json, source: Source): Listed {
  return {
    name: text(entry.name) ?? "",
    description: text(entry.description) ?? text(entry.summary),
    deprecated: entry.deprecated === true || text(entry.deprecated),
    type: text(object(entry.type).text),
    default: text(entry.default),
    privacy: text(entry.privacy),
    source,
  };
}
