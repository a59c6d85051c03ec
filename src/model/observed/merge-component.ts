import path from "node:path";
import { compact } from "../compact.ts";
import type { ComponentApi, ElementApi, ImportTarget } from "../library.ts";
import { compareText, pascalCase } from "../names.ts";
import { mergeMembers, type SourceAt } from "./merge-members.ts";
import type { ComponentObservation, ElementObservation } from "./observations.ts";

export interface MergeContext {
  /** The component's real folder, where the path of a local import starts. */
  readonly folder: string;
  /** The absolute path of the manifest's `register`. */
  readonly register?: string;
  /** Starts at the component's entry. */
  readonly at: SourceAt;
}

export function mergeComponent(api: ComponentApi, observed: ComponentObservation, context: MergeContext): ComponentApi {
  const elements = new Map(api.elements.map((element) => [element.tag, element]));
  for (const [tag, observation] of Object.entries(observed.elements)) {
    if (observation.status === "absent") elements.delete(tag);
    if (observation.status) continue;
    const at: SourceAt = (...keys) => context.at("elements", tag, ...keys);
    const way = wayToLoad(observation, api, context);
    const known = elements.get(tag);
    const element = known ?? (way && emptyElement(tag, api.component.name, way.import));
    if (!element) continue;
    const { framework, extends: builtIn, domType, formAssociated } = observation;
    const corrections = {
      ...compact<Partial<ElementApi>>({ framework, extends: builtIn, domType, formAssociated }),
      ...way,
    };
    const facts = Object.keys(compact(corrections));
    const origin = known
      ? facts.length > 0 && { observed: { source: at(), facts } }
      : { source: at(), observed: { source: at() } };
    elements.set(tag, compact({ ...element, ...corrections, ...origin, ...mergeMembers(element, observation, at) }));
  }
  // Static reading takes a file in which it finds no element for a style sheet or an icon set.
  const defining = new Set([...elements.values()].flatMap((element) => (element.observed ? element.import.path : [])));
  const hadNothing = api.elements.length === 0 && api.assets.length === 1 && elements.size > 0;
  return {
    ...api,
    elements: [...elements.values()].sort((a, b) => compareText(a.tag, b.tag)),
    assets: hadNothing ? [] : api.assets.filter((asset) => !defining.has(asset.import.path)),
  };
}

function wayToLoad(
  { import: target, define }: ElementObservation,
  api: ComponentApi,
  { folder, register }: MergeContext,
) {
  if (!target) return undefined;
  const file = api.component.origin === "file" ? path.join(folder, target.path) : target.path;
  return { import: { ...target, path: file }, define, definedByApp: register ? { module: register } : undefined };
}

export function emptyElement(tag: string, component: string, target: ImportTarget): ElementApi {
  return {
    ...{ tag, className: pascalCase(tag), component, framework: "plain", import: target },
    ...{ domType: "HTMLElement", inTagNameMap: false, behaviors: [] },
    ...{ properties: [], methods: [], events: [], attributes: [], slots: [], cssParts: [], cssProperties: [] },
  };
}
