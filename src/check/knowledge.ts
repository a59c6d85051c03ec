import type { CodeAround } from "./code-around.ts";
import type { WrappedLibrary } from "./wrapped-elements.ts";

/** What markup is checked against. */
export interface Knowledge {
  readonly library: WrappedLibrary;
  readonly code: CodeAround;
}

/** A custom element without a wrapper, such as one of the app's own. Nothing is known of what it reads or sends. */
export function isUnwrapped(tag: string, { library }: Knowledge): boolean {
  return tag.includes("-") && !library.elements.has(tag);
}
