import type { Hooks } from "../modules/graph.ts";
import type { Dialect } from "./dialect.ts";
import { fast } from "./fast.ts";
import { lit } from "./lit.ts";
import { plain } from "./plain.ts";
import { polymer05 } from "./polymer/polymer-05.ts";
import { polymer } from "./polymer/polymer.ts";
import { stencil } from "./stencil.ts";

/** The first that recognises an element reads it. */
export const DIALECTS: readonly Dialect[] = [polymer05, polymer, stencil, lit, fast, plain];

export const isBaseModule = (specifier: string): boolean =>
  DIALECTS.some(({ baseModules }) => baseModules?.test(specifier));

export const DIALECT_HOOKS: Hooks = {
  intercept(call, graph) {
    for (const dialect of DIALECTS) {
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
