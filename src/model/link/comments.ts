import type { ComponentApi, Library } from "../library.ts";
import type { Documented, Method, Parameter } from "../members.ts";
import { mapHolders, mapMembers } from "./map-members.ts";
import { keyOf } from "./targets.ts";

/**
 * Leaves out the prose of these components: on their elements and behaviours, inherited members included, and on
 * whatever other components inherit from their packages.
 */
export function withoutComments(library: Library, silent: readonly ComponentApi[]): Library {
  if (silent.length === 0) return library;
  const packages = new Set(silent.map(({ component }) => component.name));
  const behaviors = new Set(silent.flatMap((api) => api.behaviors).map(keyOf));
  const isSilent = ({ source }: Documented): boolean => source !== undefined && packages.has(source.package);
  return mapHolders(library, (holder) => {
    const isListed = "tag" in holder ? packages.has(holder.component) : behaviors.has(keyOf(holder));
    if (isListed || isSilent(holder)) return mapMembers(undocumented(holder), undocumented);
    return mapMembers(holder, (member) => (isSilent(member) ? undocumented(member) : member));
  });
}

/** That something is deprecated is a fact; the reason is prose. */
function undocumented<Item extends Documented>(item: Item): Item {
  const { description: _, ...rest } = item as Item & Partial<Method>;
  const signatures = rest.signatures?.map((each) => ({ ...each, parameters: each.parameters.map(bareParameter) }));
  return { ...rest, ...(rest.deprecated && { deprecated: true }), ...(signatures && { signatures }) } as Item;
}

function bareParameter({ description: _, ...parameter }: Parameter): Parameter {
  return parameter;
}
