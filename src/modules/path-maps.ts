// The fields of a package.json that map one path to another: `exports`, `imports` and `typesVersions`.
import satisfies from "semver/functions/satisfies.js";
import { memoize } from "../syntax/memoize.ts";
import type { Package } from "./packages.ts";

type PathMap = Readonly<Record<string, unknown>>;

/** The compiler that ranges such as `typesVersions`' are held against. */
const TYPESCRIPT_VERSION = "6.0.0";

export function isMap(value: unknown): value is PathMap {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The entry for a key: the exact one, or else that of the pattern with the longest text before its star. */
function lookUp(map: PathMap, key: string): { readonly entry: unknown; readonly star: string } | undefined {
  if (Object.hasOwn(map, key) && !key.includes("*")) return { entry: map[key], star: "" };
  const [best] = Object.keys(map)
    .map((pattern) => ({ pattern, parts: pattern.split("*") }))
    .filter(({ pattern, parts: [before = "", after, more] }) => {
      const isPattern = after !== undefined && more === undefined;
      return isPattern && key.length >= pattern.length && key.startsWith(before) && key.endsWith(after);
    })
    .sort((a, b) => b.pattern.indexOf("*") - a.pattern.indexOf("*") || b.pattern.length - a.pattern.length);
  if (!best) return undefined;
  const [before = "", after = ""] = best.parts;
  return { entry: map[best.pattern], star: key.slice(before.length, key.length - after.length) };
}

function isActive(condition: string, conditions: readonly string[]): boolean {
  const range = /^types@(.+)/.exec(condition)?.[1];
  if (range) return conditions.includes("types") && satisfies(TYPESCRIPT_VERSION, range);
  return condition === "default" || conditions.includes(condition);
}

/** A condition with no match inside it gives way to the next. `null` withholds the path. */
function targetsUnder(entry: unknown, conditions: readonly string[]): (string | null)[] {
  if (typeof entry === "string" || entry === null) return [entry];
  if (typeof entry !== "object") return [];
  const inner = Array.isArray(entry)
    ? entry
    : Object.entries(entry).flatMap(([condition, value]) => (isActive(condition, conditions) ? [value] : []));
  return inner.flatMap((each) => targetsUnder(each, conditions));
}

/** A folder that ends in a slash is the older way to write a pattern. */
const exportsMap = memoize(({ json: { exports } }: Package): PathMap => {
  if (!isMap(exports) || !Object.keys(exports).some((key) => key.startsWith("."))) return { ".": exports };
  const asPatterns = Object.entries(exports).flatMap(([key, target]) =>
    key.endsWith("/") && typeof target === "string" ? [[`${key}*`, `${target}*`]] : [],
  );
  return { ...Object.fromEntries(asPatterns), ...exports };
});

/** Where "./subpath" or "#name" leads under the conditions, best first. It ends at a `null` target. */
export function mappedTargets(owner: Package, key: string, conditions: readonly string[]): (string | null)[] {
  const map = key.startsWith("#") ? owner.json.imports : exportsMap(owner);
  const found = isMap(map) ? lookUp(map, key) : undefined;
  const targets = found ? targetsUnder(found.entry, conditions) : [];
  return targets
    .slice(0, targets.indexOf(null) + 1 || undefined)
    .map((target) => target && target.replaceAll("*", () => found?.star ?? ""));
}

const typesMap = memoize(({ json: { typesVersions } }: Package): PathMap => {
  const ranges = isMap(typesVersions) ? Object.entries(typesVersions) : [];
  const [, map] = ranges.find(([range]) => satisfies(TYPESCRIPT_VERSION, range)) ?? [];
  return isMap(map) ? map : {};
});

/** Where `typesVersions` puts the declarations of a path; `undefined` if it doesn't move them. */
export function typesTargets(owner: Package, relative: string): string[] | undefined {
  const found = lookUp(typesMap(owner), relative);
  return found && allTargets(found.entry).map((target) => target.replace("*", () => found.star));
}

function allTargets(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  return entry && typeof entry === "object" ? Object.values(entry).flatMap(allTargets) : [];
}

/** Each target of a map, cut at its stars, with the subpath that leads to it. */
const routesOf = memoize((map: PathMap) =>
  Object.entries(map).flatMap(([key, entry]) =>
    allTargets(entry).map((target) => ({
      subpath: key.replace(/^\.(\/|$)/, ""),
      parts: target.replace(/^\.\//, "").split("*"),
    })),
  ),
);

/** Whether the package has `exports`, and none of them can lead to a file in this folder of its root. */
export function withholdsFolder(owner: Package, name: string): boolean {
  const leadsThere = ({ parts: [prefix = "", ...rest] }: { readonly parts: readonly string[] }): boolean =>
    prefix.startsWith(`${name}/`) || (rest.length > 0 && name.startsWith(prefix));
  return Boolean(owner.json.exports) && !routesOf(exportsMap(owner)).some(leadsThere);
}

/** Reads `exports` backwards, or `typesVersions` if there is none: the subpaths that may lead to one of the files. */
export function subpathsTo(owner: Package, relatives: readonly string[]): string[] {
  const subpaths: string[] = [];
  for (const { subpath, parts } of routesOf(owner.json.exports ? exportsMap(owner) : typesMap(owner))) {
    const prefix = parts[0] ?? "";
    for (const relative of relatives) {
      if (!relative.startsWith(prefix)) continue;
      const length = (relative.length - parts.join("").length) / (parts.length - 1);
      const star = relative.slice(prefix.length, prefix.length + length);
      if (parts.join(star) === relative) subpaths.push(subpath.replace("*", () => star));
    }
  }
  return subpaths;
}
