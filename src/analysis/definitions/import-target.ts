import path from "node:path";
import { warning, type Warn } from "../../diagnostics/diagnostic.ts";
import type { ElementApi, ImportTarget } from "../../model/library.ts";
import type { Module } from "../../modules/module.ts";
import { pathIn } from "../../modules/packages.ts";
import type { Context } from "../context.ts";
import { exportedName } from "../evidence/vendor-declaration.ts";
import { hasLegacyDecorators, isDroppable } from "./bundling.ts";
import type { Definition } from "./discover.ts";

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

export type Loading = Pick<ElementApi, "import" | "define" | "definedByApp">;

/** What a wrapper must import and call to get its element defined. */
export function loadingOf(
  context: Context,
  definition: Definition,
  framework: ElementApi["framework"],
  warn: Warn,
): Loading {
  const { entry, step, registration, element, definedByApp } = definition;
  if (definedByApp) return { import: importTarget(context, entry), definedByApp };
  const target = importTarget(context, entry, warn);
  if (step) return { import: target, define: step };
  // A bundler drops an import that binds nothing if its package denies side effects, and some modules define their
  // element only under a condition. The wrapper then imports the class, and defines it if the module hasn't.
  const isDropped = isDroppable(context, entry, registration);
  const name =
    (isDropped || registration.isDoubtful) && framework !== "fast" ? exportedName(context, entry, element) : undefined;
  if (name !== undefined) return { import: target, define: { kind: "class", export: name } };
  if (isDropped) return { import: { ...target, droppable: true } };
  const isRefused = hasLegacyDecorators(registration.module) && !context.paths.mayUseLegacyDecorators();
  return { import: isRefused ? { ...target, unchecked: true } : target };
}
