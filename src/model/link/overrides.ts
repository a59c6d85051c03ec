import path from "node:path";
import { type Warn, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { isHtml } from "../../files/is-html.ts";
import type { BehaviorApi, ElementApi, Library } from "../library.ts";
import { membersFor, overrideMember } from "./member-overrides.ts";
import type { MemberOverride } from "./settings.ts";
import { ancestry, type Holder, mapHolders } from "./map-members.ts";
import { type AimedOverride, keyOf, nameOf } from "./targets.ts";

/** Applies all but `$name`, which is settled with the other names. */
export function applyOverrides(library: Library, overrides: readonly AimedOverride[], warn: Warn): Library {
  // Behaviours go first, the innermost before the others, so that the word of the one nearer to the element stands.
  const ancestorsOf = ancestry(library.behaviors);
  const depthOf = ({ key }: AimedOverride): number => {
    const behavior = library.behaviors.find((each) => keyOf(each) === key);
    return behavior ? ancestorsOf(behavior).length : Number.MAX_SAFE_INTEGER;
  };
  let result = library;
  for (const override of overrides.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    for (const member of override.members) result = withMemberOverride(result, override, member, warn);
    if (override.import) result = withImport(result, override, override.import, warn);
  }
  return without(result, new Set(overrides.filter(({ omit }) => omit).map(({ key }) => key)));
}

function withMemberOverride(library: Library, { key }: AimedOverride, override: MemberOverride, warn: Warn): Library {
  const target = [...library.elements, ...library.behaviors].find((holder) => keyOf(holder) === key);
  const members = target ? membersFor(target, override.list) : [];
  const member = members.find(({ name }) => name === override.name);
  if (!target || (!member && !override.add)) {
    const names = members.map(({ name }) => name);
    const owner = target ? nameOf(target) : "A file without an element";
    const remedy = override.omit ? "Remove the override." : "If the element does have it, write: add: true";
    const message = `${owner} has no member "${override.name}" to override.`;
    warn(warning(override.place, message, didYouMean(override.name, names) + remedy));
    return library;
  }
  const ancestorsOf = ancestry(library.behaviors);
  const origin = member?.inheritedFrom ?? nameOf(target);
  return mapHolders(library, (holder) => {
    if (holder === target) return overrideMember(holder, override, { warn });
    if (!("id" in target) || !ancestorsOf(holder).includes(target)) return holder;
    // A member that an heir declares again is its own, and needs an override of its own.
    const inherited = membersFor(holder, override.list).find(({ name }) => name === override.name);
    const isTheSame = inherited ? inherited.inheritedFrom === origin : override.add;
    return isTheSame ? overrideMember(holder, override, { inheritedFrom: origin }) : holder;
  });
}

function withImport(library: Library, override: AimedOverride, file: string, warn: Warn): Library {
  const target = library.elements.find((element) => keyOf(element) === override.key);
  if (!target) {
    warn(warning(override.place, `"${override.target}" is not an element, so $import is ignored.`, "Remove it."));
    return library;
  }
  const { define: _, ...rest } = target;
  const format = isHtml(file) ? "html" : "module";
  const isLocal = path.isAbsolute(file);
  const polymer = format === "html" && target.import.polymer;
  const changed: ElementApi = {
    ...rest,
    import: { format, path: isLocal ? file : `${target.component}/${file}`, ...(polymer && { polymer }) },
  };
  return { ...library, elements: library.elements.map((element) => (element === target ? changed : element)) };
}

/** An omitted behaviour loses its interface. Its heirs keep its members, and take its own behaviours in its place. */
function without(library: Library, keys: ReadonlySet<string>): Library {
  if (keys.size === 0) return library;
  const omitted = new Map(library.behaviors.filter((each) => keys.has(keyOf(each))).map((each) => [each.id, each]));
  const remaining = (holder: Holder, seen: Set<BehaviorApi>): string[] =>
    holder.behaviors.flatMap((id) => {
      const behavior = omitted.get(id);
      if (!behavior) return [id];
      return seen.has(behavior) ? [] : remaining(behavior, seen.add(behavior));
    });
  const kept = {
    ...library,
    behaviors: library.behaviors.filter(({ id }) => !omitted.has(id)),
    assets: library.assets.filter((asset) => !keys.has(keyOf(asset))),
  };
  return mapHolders(kept, (holder) => ({ ...holder, behaviors: [...new Set(remaining(holder, new Set()))] }));
}
