import type { Target } from "./target.ts";

/** What a manifest's `targets` can name, besides the user's own. */
export const TARGETS: readonly Target[] = [
  //
];
