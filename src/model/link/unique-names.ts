import { failure, type Place, type Warn, warning } from "../../diagnostics/diagnostic.ts";
import type { AssetApi, BehaviorApi, Library } from "../library.ts";
import { compareText, pascalCase } from "../names.ts";
import { fileKey } from "./merge.ts";
import { ancestry, mapHolders, mapMembers } from "./map-members.ts";
import { type AimedOverride, type Declaration, keyOf, nameOf } from "./targets.ts";

/** What else an output folder holds under a name without a dash, which no tag can have. */
const RESERVED_FILES = [
  "index",
  "package",
  "tsconfig",
  "behaviors",
  "react",
  "vue",
  "angular",
  "svelte",
  "solid",
  "preact",
  "editor",
  "node_modules",
];

/**
 * Gives every declaration a name of its own. A `$name` comes first, then elements, whose names the user can predict,
 * then behaviours and assets. The order within each doesn't depend on the manifest's.
 */
export function assignNames(
  library: Library,
  overrides: readonly AimedOverride[],
  placeOf: ReadonlyMap<string, Place | undefined>,
  warn: Warn,
): Library {
  const byKey = (a: Declaration, b: Declaration): number => compareText(keyOf(a), keyOf(b));
  const { elements, behaviors, assets } = library;
  const declarations = [...elements.toSorted(byKey), ...behaviors.toSorted(byKey), ...assets.toSorted(byKey)];
  const names = new Names();
  const renames = new Map(overrides.filter(({ name }) => name).map((override) => [override.key, override]));
  for (const declaration of declarations) {
    const { name, place } = renames.get(keyOf(declaration)) ?? {};
    if (name && !names.claim(declaration, name)) {
      throw failure(place, `The name ${name} is given twice.`, "Choose another $name.");
    }
  }
  // Every name that can stand is claimed before any is made up, so that a made-up one never displaces it.
  const displaced = declarations.filter((each) => !names.has(each) && !names.claim(each, nameOf(each)));
  for (const declaration of displaced) {
    const name = firstFree(alternatives(declaration), (candidate) => names.claim(declaration, candidate));
    if (!("tag" in declaration)) continue;
    const { tag, className, component } = declaration;
    const remedy = `To choose its name, write: overrides: { ${tag}: { $name: ${name} } }`;
    warn(warning(placeOf.get(component), `The name ${className} is taken, so <${tag}> is ${name}.`, remedy));
  }
  return renamed(library, names);
}

class Names {
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();

  has(declaration: Declaration): boolean {
    return this.given.has(keyOf(declaration));
  }

  of(declaration: Declaration): string {
    return this.given.get(keyOf(declaration)) ?? nameOf(declaration);
  }

  claim(declaration: Declaration, name: string): boolean {
    if (this.taken.has(name)) return false;
    this.taken.add(name);
    this.given.set(keyOf(declaration), name);
    return true;
  }
}

function alternatives(declaration: Declaration): string[] {
  const name = nameOf(declaration);
  if ("tag" in declaration) return [`${name}Element`];
  if (!("id" in declaration)) return [`${name}Import`];
  const suffixed = /(Behaviou?r|Mixin)$/.test(name) ? [] : [name + pascalCase(declaration.kind)];
  return [...suffixed, pascalCase(declaration.package.name) + name];
}

function firstFree(candidates: readonly string[], claim: (name: string) => boolean, separator = ""): string {
  const free = candidates.find(claim);
  if (free !== undefined) return free;
  for (let number = 2; ; number++) {
    const numbered = `${candidates[0]}${separator}${number}`;
    if (claim(numbered)) return numbered;
  }
}

function renamed(library: Library, names: Names): Library {
  const ancestorsOf = ancestry(library.behaviors);
  const result = mapHolders(library, (holder) => {
    const moved = ancestorsOf(holder).filter((behavior: BehaviorApi) => names.of(behavior) !== behavior.name);
    const own = { ...holder, ["tag" in holder ? "className" : "name"]: names.of(holder) };
    if (moved.length === 0) return own;
    return mapMembers(own, (member) => {
      const origin = moved.find(({ name }) => name === member.inheritedFrom);
      return origin ? { ...member, inheritedFrom: names.of(origin) } : member;
    });
  });
  return { ...result, assets: namedAssets(library, names) };
}

function namedAssets({ elements, assets }: Library, names: Names): AssetApi[] {
  const files = new Set([...RESERVED_FILES, ...elements.map(({ tag }) => fileKey(tag))]);
  const claim = (name: string): boolean => {
    if (files.has(fileKey(name))) return false;
    files.add(fileKey(name));
    return true;
  };
  return assets
    .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
    .map((asset) => {
      const qualified = `${asset.component}-${asset.fileName}`.replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-/, "");
      return { ...asset, className: names.of(asset), fileName: firstFree([asset.fileName, qualified], claim, "-") };
    });
}
