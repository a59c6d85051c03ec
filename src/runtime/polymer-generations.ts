import { registry } from "./descriptor.ts";

interface Page {
  readonly Polymer?: object;
}

/**
 * The generation that came through an HTML import; Polymer 3 has no global. Its members tell it apart, since some
 * releases call their version "master", and a page may set the global to an object of settings before any has loaded.
 */
function globalGeneration(): number | undefined {
  const polymer = (globalThis as Page).Polymer ?? {};
  return "dedupingMixin" in polymer ? 2 : "api" in polymer ? 0.5 : "Base" in polymer ? 1 : undefined;
}

/** Polymer 2 and 3 both define `<dom-module>` in the browser's own registry. */
function hasPolymer3(): boolean {
  return !!customElements.get("dom-module") && globalGeneration() !== 2;
}

function clash(what: string, present: number, cause?: unknown): Error {
  const message =
    `${what}, but this page already runs Polymer ${present}. Two generations of Polymer can't share a page. ` +
    "Use components of one generation, or put the others in an iframe.";
  return new Error(message, { cause });
}

function checkPage(cause?: unknown): void {
  const generation = globalGeneration();
  const failedOnDomModule = /\bdom-module\b.*\balready\b/.test(String(cause));
  if (generation && (hasPolymer3() || failedOnDomModule)) throw clash("Polymer 3 was loaded", generation, cause);
}

/** Throws, before anything is fetched, if the file's Polymer would meet another. Later loads are checked too. */
export function claimGeneration({ import: file, polymer }: { import: string; polymer?: number }): void {
  registry.checkPage = checkPage;
  const present = hasPolymer3() ? 3 : globalGeneration();
  if (polymer && present && polymer !== present) throw clash(`${file} needs Polymer ${polymer}`, present);
}
