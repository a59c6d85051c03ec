import path from "node:path";
import { declarationsIn, type Declarations } from "../../model/cem/declarations.ts";
import { objectOf, objectsOf, type Json } from "../../model/cem/read-json.ts";
import type { Source } from "../../model/members.ts";
import { text, type Package } from "../../modules/packages.ts";
import type { Workspace } from "../../modules/workspace.ts";

/** What a vendor's `custom-elements.json` says of an element or of one of its members. */
export interface Listed {
  readonly name: string;
  readonly description?: string;
  readonly deprecated?: string | true;
  readonly type?: string;
  readonly expandedType?: string;
  readonly default?: string;
  readonly privacy?: string;
  readonly readonly?: boolean;
  readonly source: Source;
}

const LISTS = ["members", "attributes", "events", "slots", "cssParts", "cssProperties", "cssStates"] as const;

export type ListedElement = Listed & Readonly<Record<(typeof LISTS)[number], readonly Listed[]>>;

interface Manifest extends Declarations {
  readonly file: string;
  /** The line of each tag's `tagName`. */
  readonly lines: ReadonlyMap<string, number>;
}

/** The manifests that packages ship. A third party's tool wrote them, so nothing in them is taken for granted. */
export class VendorManifests {
  readonly #manifests = new Map<Package, Manifest | undefined>();

  constructor(private readonly workspace: Workspace) {}

  tagOfClass(owner: Package, className: string | undefined): string | undefined {
    return [...(this.#of(owner)?.byTag ?? [])].find(([, { json }]) => className && json.name === className)?.[0];
  }

  element(owner: Package, tag: string, className: string | undefined): ListedElement | undefined {
    const manifest = this.#of(owner);
    if (!manifest) return undefined;
    const untagged = manifest.all.filter(({ json }) => json.name === className && !json.tagName);
    const declaration = manifest.byTag.get(tag) ?? (untagged.length === 1 ? untagged[0] : undefined);
    if (!declaration) return undefined;
    const source = this.workspace.sourceAt(manifest.file, manifest.lines.get(tag) ?? 1);
    const basesFirst = manifest.lineageOf(declaration).reverse();
    const listOf = (key: string): Listed[] => {
      const entries = basesFirst.flatMap((each) => objectsOf(each[key]));
      const named = entries.filter((entry) => !entry.static && (key === "slots" || text(entry.name)));
      return [...new Map(named.map((entry) => [text(entry.name), listed(entry, source)])).values()];
    };
    return {
      ...listed(declaration.json, source),
      ...(Object.fromEntries(LISTS.map((key) => [key, listOf(key)])) as Record<(typeof LISTS)[number], Listed[]>),
    };
  }

  #of(owner: Package): Manifest | undefined {
    if (!this.#manifests.has(owner)) {
      const file = path.join(owner.folder, text(owner.json.customElements) ?? "custom-elements.json");
      this.#manifests.set(
        owner,
        this.workspace.read(file, (source) => parseManifest(file, source, owner.info.name)),
      );
    }
    return this.#manifests.get(owner);
  }
}

function parseManifest(file: string, source: string, owner: string): Manifest {
  return { file, lines: tagLines(source), ...declarationsIn(objectOf(JSON.parse(source)).modules, owner) };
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
    // Analyzer plugins write a type's aliases out under one of these keys.
    expandedType: text(objectOf(entry.parsedType ?? entry.expandedType).text),
    type: text(objectOf(entry.type).text),
    default: text(entry.default),
    privacy: text(entry.privacy),
    readonly: entry.readonly === true,
    source,
  };
}
