import type { Manifest } from "../manifest/manifest.ts";
import { pascalCase } from "../model/names.ts";
import { entryOf } from "../model/observed/observations.ts";
import { readObservations } from "../observe/observations-file.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { HUNG, type Mismatch } from "./mismatch.ts";

/** The components with a mismatch that `observe` would correct. `components` are the manifest's, in its order. */
export function worthObserving(
  mismatches: readonly Mismatch[],
  manifest: Manifest,
  components: readonly LocatedComponent[],
): string[] {
  if (mismatches.length === 0) return [];
  const observations = readObservations(manifest)?.components;
  return components.flatMap(({ info }, index) => {
    const observed = entryOf(observations, info.name);
    // Without a version there is no telling whether the code is still the one that was observed.
    if (observed?.version !== undefined && observed.version === info.version) return [];
    const { overrides } = manifest.components[index]!;
    const isOverridden = ({ tag, name }: Mismatch): boolean =>
      overrides.some(
        ({ target, members }) => [tag, pascalCase(tag)].includes(target) && members.some((each) => each.name === name),
      );
    // An element that hangs here hangs there too, and an override beats an observation.
    const isCurable = (each: Mismatch): boolean => each.problem !== HUNG && !isOverridden(each);
    return mismatches.some((each) => each.component === info.name && isCurable(each)) ? info.name : [];
  });
}
