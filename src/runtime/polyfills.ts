import type { ImportDescriptor, Origin, PolymerGeneration } from "./descriptor.ts";

interface Polyfill {
  readonly origin: "npm" | "bower";
  readonly path: string;
  /** Polymer 0.5 needs Shadow DOM v0, 1 needs Custom Elements v0, and 2 needs HTML imports alone. */
  readonly serves: readonly PolymerGeneration[];
}

/** Where the package managers put the polyfills. Bower installs the release that fits its Polymer. */
export const POLYFILLS: readonly Polyfill[] = [
  { origin: "bower", path: "webcomponentsjs/webcomponents-lite.js", serves: [1, 2] },
  { origin: "bower", path: "webcomponentsjs/webcomponents.js", serves: [0.5] },
  { origin: "bower", path: "html-imports/html-imports.min.js", serves: [2] },
  { origin: "npm", path: "webcomponents.js/webcomponents-lite.js", serves: [1] },
  { origin: "npm", path: "webcomponents.js/webcomponents.js", serves: [0.5] },
  { origin: "npm", path: "@webcomponents/html-imports/html-imports.min.js", serves: [2] },
  { origin: "npm", path: "@webcomponents/webcomponentsjs/webcomponents-lite.js", serves: [2] },
];

interface Page {
  readonly HTMLImports?: { whenReady(callback: () => void): void };
  readonly CustomElements?: { readonly ready?: boolean };
  readonly Polymer?: { whenReady?(callback: () => void): void };
}

/** A server for a single-page app answers a missing file with its HTML page, so the status alone says nothing. */
async function isScript(url: string): Promise<boolean> {
  const response = await fetch(url, { method: "HEAD" }).catch(() => undefined);
  return !!response?.ok && !response.headers.get("content-type")?.includes("html");
}

function runScript(url: string): Promise<unknown> {
  return new Promise((resolve) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src: url, onload: resolve, onerror: resolve }),
    );
  });
}

/** Makes sure that the page has HTML imports. A polyfill that the page loaded itself is used as it is. */
export async function loadPolyfill(
  { origin, polymer, import: file }: ImportDescriptor,
  rootOf: (origin: Origin) => URL,
  chosen: string | URL | undefined,
): Promise<void> {
  const page = globalThis as Page;
  const fitting = POLYFILLS.filter(({ serves }) => !polymer || serves.includes(polymer))
    .sort((a, b) => Number(b.origin === origin) - Number(a.origin === origin))
    .map((polyfill) => new URL(polyfill.path, rootOf(polyfill.origin)).href);
  const urls = chosen ? [String(chosen)] : fitting;
  for (const url of urls) {
    if (!page.HTMLImports && (chosen || (await isScript(url)))) await runScript(url);
  }
  const { HTMLImports, CustomElements } = page;
  if (!HTMLImports) {
    throw new Error(
      `${file} needs a polyfill for HTML imports, and there is none at ${urls.join(" or ")}. ` +
        "Serve one there, or name its URL with configureHtmlImports({ polyfill }).",
    );
  }
  await new Promise<void>((resolve) => HTMLImports.whenReady(resolve));
  // Until then, the polyfill for Custom Elements v0 doesn't upgrade the `<dom-module>`s of an import.
  if (CustomElements && !CustomElements.ready) {
    await new Promise((resolve) => addEventListener("WebComponentsReady", resolve, { once: true }));
  }
}

/** Polymer 0.5 queues its elements, and registers them some time after their file has loaded. */
export function whenRegistered(): Promise<void> {
  const { Polymer } = globalThis as Page;
  return new Promise((resolve) => (Polymer?.whenReady ? Polymer.whenReady(resolve) : resolve()));
}
