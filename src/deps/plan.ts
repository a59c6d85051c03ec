import semver from "semver";
import type { Registry, Requirement } from "../app-imports/requirement.ts";
import { compareText } from "../model/names.ts";

/** Two requirements for one package that no version meets. */
export type Conflict = readonly [Requirement, Requirement];

export interface Plan {
  /** One for each package that the user's files lack. */
  readonly additions: readonly Requirement[];
  readonly conflicts: readonly Conflict[];
}

export interface Declared {
  find(registry: Registry, name: string): Requirement | undefined;
  /** Whether a Bower resolution chooses the package's version. */
  isResolved(name: string): boolean;
}

export function planDependencies(descriptors: readonly Requirement[], declared: Declared): Plan {
  const groups = new Map<string, Requirement[]>();
  for (const descriptor of descriptors) {
    const key = `${descriptor.registry} ${descriptor.name}`;
    const group = groups.get(key) ?? [];
    if (!group.some(({ ref }) => ref === descriptor.ref)) groups.set(key, [...group, descriptor]);
  }
  const additions: Requirement[] = [];
  const conflicts: Conflict[] = [];
  for (const [, group] of [...groups].sort(([a], [b]) => compareText(a, b))) {
    const { registry, name } = group[0] as Requirement;
    const own = declared.find(registry, name);
    const isSettled = registry === "bower" && declared.isResolved(name);
    // A workspace, a path or a git URL in package.json is the user's considered choice, and says nothing of versions.
    const isPinned = own?.registry === "npm" && semver.validRange(partsOf(own).target) === null;
    const clashes = isSettled || isPinned ? [] : clashesIn(own ? [own, ...group] : group);
    conflicts.push(...clashes);
    if (!own && clashes.length === 0) additions.push(narrowest(group));
  }
  return { additions, conflicts };
}

/** Each requirement is reported once, against the first that it can't live with. */
function clashesIn(group: readonly Requirement[]): Conflict[] {
  return group.flatMap((later, index) => {
    const earlier = group.slice(0, index).find((each) => !agree(each, later));
    return earlier ? [[earlier, later] as const] : [];
  });
}

function agree(first: Requirement, second: Requirement): boolean {
  const [a, b] = [partsOf(first), partsOf(second)];
  // A name alone is looked up in Bower's registry, and may lead to the same repository.
  const isVague = first.registry === "bower" && !(a.source.includes("/") && b.source.includes("/"));
  if (a.source !== b.source && !isVague) return false;
  if (a.target === b.target || a.target === "*" || b.target === "*") return true;
  return (
    semver.validRange(a.target) !== null &&
    semver.validRange(b.target) !== null &&
    semver.intersects(a.target, b.target)
  );
}

function partsOf({ registry, name, ref }: Requirement): { source: string; target: string } {
  if (registry === "npm") {
    const [, source = name, target = ref] = /^npm:(@?[^@]+)@?(.*)$/.exec(ref) ?? [];
    return { source, target: /^(latest|)$/.test(target) ? "*" : target };
  }
  const [source = "", target] = /[#/]/.test(ref) || ref === name ? ref.split("#") : [name, ref];
  const canonical = source.toLowerCase().replace(/^(\w+:\/\/|git@)github\.com[/:]|(\.git)?\/?$/g, "");
  return { source: canonical, target: !target || target === "latest" ? "*" : target };
}

/** Ranges that only overlap are joined, where one range can say that. */
function narrowest(group: readonly Requirement[]): Requirement {
  return group.reduce((best, each) => {
    const [a, b] = [partsOf(best).target, partsOf(each).target];
    if (!semver.validRange(a) || !semver.validRange(b)) return a === "*" ? each : best;
    if (semver.subset(a, b)) return best;
    if (semver.subset(b, a)) return each;
    const comparators = (range: string): string[] =>
      range.split("||").map((part) => (part.includes(" - ") ? String(semver.validRange(part)) : part.trim()));
    const both = comparators(a).flatMap((x) =>
      comparators(b)
        .filter((y) => semver.intersects(x, y))
        .map((y) => `${x} ${y}`),
    );
    return both.length > 0 ? { ...best, ref: best.ref.slice(0, -a.length) + both.join(" || ") } : best;
  });
}
