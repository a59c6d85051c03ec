import type { Manifest } from "../manifest/manifest.ts";
import type { DescribedElement } from "../model/cem/read-types.ts";
import { dashCase } from "../model/names.ts";

/** The attributes that the user's overrides take away from an element. That a wrapper lacks them is no mismatch. */
export function omittedAttributes(
  element: DescribedElement,
  all: readonly DescribedElement[],
  manifest: Manifest,
): Set<string> {
  const others = all.filter(({ tag }) => tag !== element.tag).flatMap(({ tag, className }) => [tag, className]);
  // What names no other element names this one, or a behaviour that it may have.
  const overrides = manifest.components
    .flatMap((entry) => entry.overrides)
    .filter(({ target, name }) => !others.includes(name ?? target));
  const names = overrides
    .flatMap(({ members }) => members)
    .flatMap(({ list, name, omit, attribute }) => {
      if (list === "attributes" && omit) return [name];
      return list === "properties" && (omit || attribute === false) ? [name, dashCase(name)] : [];
    });
  return new Set(names.map((name) => name.toLowerCase()));
}
