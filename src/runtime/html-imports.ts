import { isDefined, type ImportDescriptor, type Origin } from "./descriptor.ts";
import { checkReachable } from "./html-graph.ts";
import { claimGeneration } from "./polymer-generations.ts";
import { loadPolyfill, whenRegistered } from "./polyfills.ts";

export interface HtmlImportsOptions {
  /** The URL at which each kind of component is served. A relative one starts at the document's base URL. */
  readonly roots?: Partial<Readonly<Record<Origin, string | URL>>>;
  /** The URL of the polyfill to use, in place of looking for one below the roots. */
  readonly polyfill?: string | URL;
}

const DEFAULT_ROOTS = { npm: "node_modules/", bower: "bower_components/", file: "./" };

let settings: HtmlImportsOptions = {};
let lastImport: Promise<unknown> | undefined;
const imported = new Set<string>();

/** Says where the page finds HTML components and their polyfill. Call it before the first `load`. */
export function configureHtmlImports(options: HtmlImportsOptions): void {
  settings = { ...settings, ...options, roots: { ...settings.roots, ...options.roots } };
}

function rootOf(origin: Origin): URL {
  const root = String(settings.roots?.[origin] ?? DEFAULT_ROOTS[origin]);
  return new URL(root.replace(/([^/])$/, "$1/"), document.baseURI);
}

/** Loads an HTML file and all that it imports, through the polyfill that its generation of Polymer needs. */
export function importHtml(source: ImportDescriptor, tag?: string): Promise<void> {
  const url = new URL(source.import.split("/").map(encodeSegment).join("/"), rootOf(source.origin)).href;
  // One at a time: the polyfills report "ready" for the whole page, and the first import settles the generation.
  const loading = Promise.resolve(lastImport).then(async () => {
    claimGeneration(source);
    // Another file may have brought the element along, or the page may have a bundle of its own.
    if (imported.has(url) || (tag && isDefined(tag))) return;
    await checkReachable(url);
    await loadPolyfill(source, rootOf, settings.polyfill);
    await addLink(url);
    await whenRegistered();
    imported.add(url);
  });
  lastImport = loading.catch(() => {});
  return loading;
}

/** The polyfills tell files apart by their URLs' text, so "@" must stay as a relative link would leave it. */
function encodeSegment(segment: string): string {
  return segment.replace(/[%?#:\\]/g, encodeURIComponent);
}

function addLink(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // The Shadow DOM polyfill that Polymer 0.5 needs wraps every node, and knows only the DOM's older methods.
    const link = document.createElement("link");
    link.setAttribute("rel", "import");
    link.setAttribute("href", url);
    link.addEventListener("load", () => resolve());
    link.addEventListener("error", () => reject(new Error(`${url} could not be loaded.`)));
    document.head.appendChild(link);
  });
}
