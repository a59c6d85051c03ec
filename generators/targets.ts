import { angular } from "./angular/index.ts";
import { editor } from "./editor/index.ts";
import { preact } from "./preact/index.ts";
import { react } from "./react/index.ts";
import { solid } from "./solid/index.ts";
import { svelte } from "./svelte/index.ts";
import type { Target } from "./target.ts";
import { vue } from "./vue/index.ts";

/** What a manifest's `targets` can name, besides the user's own. */
export const TARGETS: readonly Target[] = [react, vue, angular, svelte, solid, preact, editor];
