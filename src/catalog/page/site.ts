import {
  type ElementDocs,
  type ElementEntry,
  INDEX_FILE,
  type PackageEntry,
  type SiteIndex,
  type TableId,
} from "../site-data.ts";

/** Where the address points: an element, and perhaps a table or a row of its page. */
export interface Route {
  readonly tag: string;
  readonly table?: string;
  readonly member?: string;
}

export function hrefOf(tag: string, table?: TableId, member?: string): string {
  return `#${[tag, table, member].flatMap((part) => (part === undefined ? [] : encodeURIComponent(part))).join("/")}`;
}

export function currentRoute(): Route {
  const [tag = "", table, member] = location.hash
    .slice(1)
    .split("/")
    .map((part) => {
      try {
        return decodeURIComponent(part);
      } catch {
        return part;
      }
    });
  return { tag, table, member };
}

export async function readJson<Data>(file: string): Promise<Data> {
  const response = await fetch(file.split("/").map(encodeURIComponent).join("/"));
  if (!response.ok) throw new Error(`${file} could not be loaded (status ${response.status}).`);
  return response.json() as Promise<Data>;
}

/** The site's data. An element's docs are fetched when they are first needed. */
export class Site {
  readonly entries: ReadonlyMap<string, ElementEntry & { readonly owner: PackageEntry }>;
  /** Those that have arrived. */
  readonly docs = new Map<string, ElementDocs>();

  private constructor(readonly index: SiteIndex) {
    this.entries = new Map(
      index.packages.flatMap((owner) => owner.elements.map((each) => [each.tag, { ...each, owner }])),
    );
  }

  static async open(): Promise<Site> {
    return new Site(await readJson(INDEX_FILE));
  }

  async load(tag: string): Promise<ElementDocs> {
    if (!this.docs.has(tag)) this.docs.set(tag, await readJson(this.entries.get(tag)!.file));
    return this.docs.get(tag)!;
  }
}
