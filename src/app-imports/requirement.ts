import type { Place } from "../diagnostics/diagnostic.ts";

export type Registry = "npm" | "bower";

/** One descriptor, or one line of the user's package.json or bower.json. */
export interface Requirement {
  readonly registry: Registry;
  readonly name: string;
  readonly ref: string;
  readonly place: Place;
}
