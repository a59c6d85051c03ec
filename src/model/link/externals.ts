import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { BehaviorApi, Library } from "../library.ts";
import type { External } from "./settings.ts";
import { named, namesOf } from "./targets.ts";

/** Where two externals name one behaviour, the later stands. */
export function markExternals(
  library: Library,
  externals: readonly External[],
  namespace: string | undefined,
  warn: Warn,
): Library {
  const marked = new Map<BehaviorApi, BehaviorApi>();
  for (const { name, module, export: exported, place } of externals) {
    const behaviors = named(name, library.behaviors, namespace);
    for (const behavior of behaviors) marked.set(behavior, { ...behavior, external: { module, export: exported } });
    if (behaviors.length === 0) {
      const hint = didYouMean(name, library.behaviors.flatMap(namesOf));
      warn(
        warning(
          place,
          `No component has a behaviour "${name}" to import.`,
          `${hint}Remove the external if it is unused.`,
        ),
      );
    }
  }
  return { ...library, behaviors: library.behaviors.map((behavior) => marked.get(behavior) ?? behavior) };
}
