import type { Hooks } from "../modules/graph.ts";
import { catalyst } from "./catalyst.ts";
import { angular } from "./components/angular.ts";
import { atomico } from "./components/atomico.ts";
import { haunted } from "./components/haunted.ts";
import { hybrids } from "./components/hybrids.ts";
import { preact } from "./components/preact.ts";
import { react } from "./components/react.ts";
import { solid } from "./components/solid.ts";
import { svelte } from "./components/svelte.ts";
import { vue } from "./components/vue.ts";
import type { Dialect } from "./dialect.ts";
import { fast } from "./fast.ts";
import { lit } from "./lit.ts";
import { plain } from "./plain.ts";
import { polymer05 } from "./polymer/polymer-05.ts";
import { polymer } from "./polymer/polymer.ts";
import { stencil } from "./stencil.ts";

/** The first that recognises an element reads it. */
export const DIALECTS: readonly Dialect[] = [
  ...[polymer05, polymer, stencil, lit, fast],
  ...[angular, vue, svelte, solid, haunted, preact, react, hybrids, atomico, catalyst],
  plain,
];

const INTERCEPTING = DIALECTS.filter((dialect) => dialect.intercept);

export const isBaseModule = (specifier: string): boolean =>
  DIALECTS.some(({ baseModules }) => baseModules?.test(specifier));

export const DIALECT_HOOKS: Hooks = {
  intercept(call, graph) {
    for (const dialect of INTERCEPTING) {
      const answer = dialect.intercept?.(call, graph);
      if (answer) return answer;
    }
    return undefined;
  },
  knowsImport: (specifier, name) => DIALECTS.some((dialect) => dialect.knowsImport?.(specifier, name)),
  containerEnded(container, graph) {
    for (const dialect of DIALECTS) dialect.containerEnded?.(container, graph);
  },
};
