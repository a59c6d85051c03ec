import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import type { BehaviorApi, ComponentApi, ElementApi, Library } from "../library.ts";
import type { ComponentSettings } from "./settings.ts";
import { type AimedOverride, keyOf } from "./targets.ts";

export interface LinkedComponent {
  readonly api: ComponentApi;
  readonly settings: ComponentSettings;
  readonly overrides: readonly AimedOverride[];
}

export interface Merged {
  readonly library: Library;
  /** Those that are aimed at something that the library kept. */
  readonly overrides: readonly AimedOverride[];
}

interface Claim {
  readonly element: ElementApi;
  readonly by: LinkedComponent;
}

/** Keeps one element for each tag, one behaviour for each id, and one asset for each file. */
export function merge(components: readonly LinkedComponent[], warn: Warn): Merged {
  const claims = new Map<string, Claim>();
  const lost = new Set<AimedOverride>();
  for (const by of components) {
    for (const element of by.api.elements) {
      const overrides = by.overrides.filter(({ key }) => key === keyOf(element));
      const rival = claims.get(fileKey(element.tag));
      const isOmitted = overrides.some(({ omit }) => omit);
      if (isOmitted || (rival && !isSameElement(rival.element, element))) {
        overrides.forEach((override) => lost.add(override));
        if (rival && !isOmitted) warn(conflict(rival, { element, by }));
      } else if (!rival || element.source?.package === element.component) {
        // A package that only passes an element on gives way to the one that holds it, whose import is narrower.
        claims.set(fileKey(element.tag), { element, by });
      }
    }
  }
  const apis = components.map(({ api }) => api);
  const infos = [...apis.map((api) => api.component), ...apis.flatMap((api) => api.neighbors ?? [])];
  const assets = apis.flatMap((api) => api.assets);
  const behaviors = apis.flatMap((api) => api.behaviors);
  const library: Library = {
    components: firstOfEach(infos, ({ name }) => name),
    elements: [...claims.values()].map(({ element }) => element),
    behaviors: firstOfEach(behaviors.toSorted(reachableFirst), keyOf),
    assets: firstOfEach(assets, keyOf),
  };
  return { library, overrides: components.flatMap(({ overrides }) => overrides).filter((each) => !lost.has(each)) };
}

/** Names with one key are one file on the disks of macOS and Windows. */
export function fileKey(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

function isSameElement(a: ElementApi, b: ElementApi): boolean {
  if (a.tag !== b.tag) return false;
  if (a.import.path === b.import.path) return true;
  return a.source !== undefined && a.source.package === b.source?.package && a.source.file === b.source.file;
}

function conflict(kept: Claim, dropped: Claim): ReturnType<typeof warning> {
  const where = ({ element }: Claim): string => {
    const { source, component } = element;
    return source ? `${source.package}/${source.file}:${source.line}` : `"${component}"`;
  };
  const { tag } = dropped.element;
  const clash =
    kept.element.tag === tag
      ? `<${tag}> is defined by both ${where(kept)} and ${where(dropped)}`
      : `<${kept.element.tag}> and <${tag}> would share a file on a case-insensitive disk`;
  return warning(
    dropped.by.settings.place,
    `${clash}, and only the first is wrapped.`,
    `Under the component that should give way, write: overrides: { ${tag}: { $omit: true } }`,
  );
}

function reachableFirst(a: BehaviorApi, b: BehaviorApi): number {
  return Number(!a.value) - Number(!b.value);
}

function firstOfEach<Item>(items: readonly Item[], keyOfItem: (item: Item) => string): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) if (!byKey.has(keyOfItem(item))) byKey.set(keyOfItem(item), item);
  return [...byKey.values()];
}
