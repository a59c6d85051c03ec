import type { Inventory } from "../browser/page/inventory.ts";
import { isLifecycleCallback } from "../dialects/class-layers.ts";
import { CONFIGURATION } from "../dialects/polymer/behaviors.ts";
import type { ElementObservation } from "../model/observed/observations.ts";

interface Framework {
  readonly name?: ElementObservation["framework"];
  /** Each of the framework's own classes, by members that it declares. These names survive minifying. */
  readonly classes: readonly (readonly string[])[];
  /** What else it calls or sets on an element. */
  readonly hooks?: readonly string[];
  /** Events that it sends for its own purposes. */
  readonly events?: readonly string[];
}

const words = (text: string): string[] => text.split(/\s+/);
const POLYMER_EVENTS = words("tap down up track dom-change");

const FRAMEWORKS: readonly Framework[] = [
  {
    name: "polymer-0.5",
    classes: [["prepareElement", "parseDeclarations"]],
    hooks: words(
      "element eventDelegates observe publish reflect shadowRoots templateInstance created ready attached detached domReady",
    ),
    events: POLYMER_EVENTS,
  },
  {
    name: "polymer",
    classes: [
      ["_addFeature", "fire"],
      ["_enableProperties", "_flushProperties"],
      ["_hasAccessor", "_isPropertyPending"],
      ["_stampTemplate", "_addMethodEventListenerToNode"],
      ["_addPropertyEffect", "notifySplices"],
      ["_attachDom", "resolveUrl"],
      ["fire", "cancelDebouncer"],
    ],
    hooks: [...CONFIGURATION, ...words("customStyle dataHost importPath isAttached root rootPath shadyRoot")],
    events: POLYMER_EVENTS,
  },
  {
    name: "lit",
    classes: [["requestUpdate", "performUpdate", "shouldUpdate", "updateComplete"]],
    hooks: words("createRenderRoot hasUpdated isUpdatePending render renderOptions renderRoot willUpdate"),
    events: ["context-request", "context-provider"],
  },
  { name: "fast", classes: [["$emit", "attributeChangedCallback"]], hooks: ["template", "styles"] },
  {
    name: "stencil",
    classes: [["__registerHost"]],
    hooks: words(`componentDidLoad componentDidRender componentDidUpdate componentShouldUpdate componentWillLoad
      componentWillRender componentWillUpdate el render`),
  },
  { name: "vue", classes: [["_setProp", "_getProp", "_createVNode"]] },
  { name: "svelte", classes: [["$$g_p", "addEventListener"]] },
  {
    name: "angular",
    classes: [["ngElementStrategy"]],
    hooks: ["ngElementStrategy", "ngElementEventsSubscription", "injector"],
  },
  // Solid's component-register.
  { classes: [["lookupProp", "addReleaseCallback"]], hooks: ["props", "renderRoot"] },
];

export interface FrameworkMembers {
  readonly framework?: ElementObservation["framework"];
  /** Whether the member exists for the platform's or the framework's sake, not the user's. */
  isPlumbing(name: string): boolean;
  readonly events: readonly string[];
}

export function frameworkMembers({ layers }: Inventory): FrameworkMembers {
  const layersOf = ({ classes }: Framework) =>
    layers.filter((layer) => classes.some((names) => names.every((name) => layer.includes(name))));
  const found = FRAMEWORKS.filter((framework) => layersOf(framework).length > 0);
  // Stencil and Angular put their own members on the class that has the element's.
  const shared = (framework: Framework) =>
    ["stencil", "angular"].includes(framework.name ?? "") ? [] : layersOf(framework).flat();
  const names = new Set(found.flatMap((framework) => [...shared(framework), ...(framework.hooks ?? [])]));
  return {
    framework: found[0]?.name,
    isPlumbing: (name) =>
      names.has(name) || isLifecycleCallback(name) || /^(\$|s-|__)|_$|^(add|remove)EventListener$/.test(name),
    events: found.flatMap(({ events }) => events ?? []),
  };
}
