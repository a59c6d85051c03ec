import { claimGeneration } from "../polymer-generations.ts";

/** Throws if the page runs another generation of Polymer. */
export function checkGeneration(): void {
  claimGeneration({ import: "wrapsmith/polymer", polymer: 3 });
}

// Polymer 3 fails obscurely as it loads on such a page, so the build keeps this module apart and ahead of it.
checkGeneration();
