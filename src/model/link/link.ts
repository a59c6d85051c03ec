import type { Warn } from "../../diagnostics/diagnostic.ts";
import type { ComponentApi, Library } from "../library.ts";
import { compareText } from "../names.ts";
import { withoutComments } from "./comments.ts";
import { markExternals } from "./externals.ts";
import { warnOfLostCharacters } from "./lost-characters.ts";
import { merge } from "./merge.ts";
import { applyOverrides } from "./overrides.ts";
import type { ComponentSettings, External } from "./settings.ts";
import { aimOverrides } from "./targets.ts";
import { assignNames } from "./unique-names.ts";

export interface LinkOptions {
  /** One for each component, in the same order. */
  readonly settings?: readonly ComponentSettings[];
  readonly externals?: readonly External[];
  readonly namespace?: string;
  readonly warn?: Warn;
}

const DEFAULTS: ComponentSettings = { comments: true, overrides: [] };

/** Makes one library of what each component holds, corrected as the manifest says. */
export function link(apis: readonly ComponentApi[], options: LinkOptions = {}): Library {
  const { externals = [], namespace, warn = () => {} } = options;
  const components = apis.map((api, index) => {
    const settings = options.settings?.[index] ?? DEFAULTS;
    return { api, settings, overrides: aimOverrides(api, settings.overrides, namespace, warn) };
  });
  const { library, overrides } = merge(components, warn);
  const corrected = markExternals(applyOverrides(library, overrides, warn), externals, namespace, warn);
  const silent = components.filter(({ settings }) => !settings.comments).map(({ api }) => api);
  const placeOf = new Map(components.map(({ api, settings }) => [api.component.name, settings.place]));
  const linked = sorted(assignNames(withoutComments(corrected, silent), overrides, placeOf, warn));
  warnOfLostCharacters(linked, placeOf, warn);
  return linked;
}

function sorted({ components, elements, behaviors, assets }: Library): Library {
  return {
    components: components.toSorted((a, b) => compareText(a.name, b.name)),
    elements: elements.toSorted((a, b) => compareText(a.tag, b.tag)),
    behaviors: behaviors.toSorted((a, b) => compareText(a.name, b.name)),
    assets: assets.toSorted((a, b) => compareText(a.className, b.className)),
  };
}
