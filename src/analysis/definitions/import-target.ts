import path from "node:path";
import { warning, type Warn } from "../../diagnostics/diagnostic.ts";
import type { ImportTarget } from "../../model/library.ts";
import type { Module } from "../../modules/module.ts";
import { pathIn } from "../../modules/packages.ts";
import type { Context } from "../context.ts";

/** Each generation of Polymer, by what one of its own files says. */
const GENERATIONS = [
  [2, /\bPolymer\.(dedupingMixin|Element)\s*=[^=]/],
  [1, /\bPolymer\.Base\s*=[^=]/],
  [0.5, /["']polymer-element["']/],
] as const;

function generationOf({ graph }: Context, entry: Module): ImportTarget["polymer"] {
  const modules = graph.closure(entry, () => true);
  const scripts = modules.flatMap(({ tree, document }) =>
    tree ? [tree.text] : (document?.steps ?? []).map(({ text }) => text),
  );
  const isOld = modules.some(({ document }) => document?.containers.some(({ name }) => name === "polymer-element"));
  return isOld ? 0.5 : GENERATIONS.find(([, sign]) => scripts.some((text) => sign.test(text)))?.[0];
}

export function importTarget(context: Context, entry: Module, warn?: Warn): ImportTarget {
  const { file, owner, document } = entry;
  const exported = context.paths.pathOf(file);
  if (exported === undefined) {
    const message = `"${owner.info.name}" doesn't export this file, so bundlers will refuse to import it.`;
    warn?.(warning({ file, line: 1 }, message, "Name a file that the package's `exports` has under `includes`."));
  }
  const polymer = document && generationOf(context, entry);
  return {
    format: document ? "html" : "module",
    path: exported ?? path.posix.join(owner.info.name, pathIn(owner, file)),
    ...(polymer && { polymer }),
  };
}
