// Scripts can pass a base class or mixin through the global scope, with no import to follow. So the cache notes which
// scripts use globals, evaluates those of skipped components all the same, and starts afresh if one that assigns changes.
import type { Module } from "../modules/module.ts";
import { digest } from "./digest.ts";

/** One that only reads has no digest. */
export type GlobalUser = readonly [file: string, digest?: string];

const ASSIGNS = /\b(?:window|globalThis|self)(?:\.[\w$]+|\[[^\]]{1,80}\])+\s*(?:\?\?|\|\|)?=(?!=)/;
/** Libraries name their namespaces as they do classes. */
const READS = /\b(?:window|globalThis|self)\.[A-Z_$]/;

/** HTML imports have a rule of their own, and their scripts can't be evaluated without them. */
export function globalUsersAmong(modules: readonly Module[]): GlobalUser[] {
  if (modules.some(({ document }) => document)) return [];
  return modules.flatMap(({ file, tree: { text } = { text: "" } }): GlobalUser[] =>
    ASSIGNS.test(text) ? [[file, digest(text)]] : READS.test(text) ? [[file]] : [],
  );
}

/** Differs if any component would find other globals at its turn. */
export function globalsDigest(turns: readonly (readonly [name: string, users: readonly GlobalUser[]])[]): string {
  const writers = turns.map(([name, users]) => [name, ...users.filter(([, content]) => content)]);
  return digest(writers.some(({ length }) => length > 1) ? writers : []);
}
