import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { AssetApi, BehaviorApi, ComponentApi, ElementApi } from "../library.ts";
import type { Override } from "./settings.ts";

export type Declaration = ElementApi | BehaviorApi | AssetApi;

export interface AimedOverride extends Override {
  /** The `keyOf` its declaration. */
  readonly key: string;
}

/** Identifies a declaration across components, whatever it comes to be called. */
export function keyOf(declaration: Declaration): string {
  if ("tag" in declaration) return `element ${declaration.tag}`;
  return "id" in declaration ? `behavior ${declaration.id}` : `asset ${declaration.import.path}`;
}

export function nameOf(declaration: Declaration): string {
  return "id" in declaration ? declaration.name : declaration.className;
}

/** The declarations that the manifest means by a name. One that is spelt exactly so shuts out the others. */
export function named<Found extends Declaration>(
  name: string,
  declarations: readonly Found[],
  namespace: string | undefined,
): Found[] {
  const wanted = namespace ? [name, `${namespace}.${name}`, name.replace(`${namespace}.`, "")] : [name];
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    for (const spelling of wanted.map(fold)) {
      const found = declarations.filter((declaration) => namesOf(declaration).map(fold).includes(spelling));
      if (found.length > 0) return found;
    }
  }
  return [];
}

export function namesOf(declaration: Declaration): string[] {
  if ("tag" in declaration) return [declaration.className, declaration.tag];
  return [nameOf(declaration), "id" in declaration ? declaration.qualifiedName : declaration.fileName];
}

export function aimOverrides(
  api: ComponentApi,
  overrides: readonly Override[],
  namespace: string | undefined,
  warn: Warn,
): AimedOverride[] {
  const declarations = [...api.elements, ...api.behaviors, ...api.assets];
  return overrides.flatMap((override) => {
    const [declaration] = named(override.target, declarations, namespace);
    if (declaration) return [{ ...override, key: keyOf(declaration) }];
    const message = `"${api.component.name}" has no element or behaviour "${override.target}" to override.`;
    const hint = didYouMean(override.target, declarations.flatMap(namesOf));
    warn(warning(override.place, message, `${hint}To see what it has, run: wrapsmith inspect`));
    return [];
  });
}
