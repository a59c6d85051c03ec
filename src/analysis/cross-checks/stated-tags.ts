import path from "node:path";
import { gapWarning, type Diagnostic, type Place } from "../../diagnostics/diagnostic.ts";
import { isTagName } from "../../model/names.ts";
import { text, type Package } from "../../modules/packages.ts";
import type { Context } from "../context.ts";
import type { Search } from "../definitions/discover.ts";
import { filesIn } from "../../sources/entry-files.ts";

/** A package's own word that it has an element. */
export interface StatedTag {
  readonly tag: string;
  readonly by: "typings" | "JSX typings" | "manifest";
  readonly place: () => Place;
}

const TAG_TABLE = /\binterface\s+(HTMLElementTagNameMap|IntrinsicElements)\b[^{]*\{/g;
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|(["'])([^"'\n]*)\1(\]?\??\s*:)?|[{}]/g;
const MANIFEST_TAG = /"(?:tagName|kind":\s*"custom-element-definition",\s*"name)":\s*"([^"]+)"/g;

function stated(tag: string, by: StatedTag["by"], file: string, source: string, index: number): StatedTag {
  return { tag, by, place: () => ({ file, line: source.slice(0, index).split("\n").length }) };
}

/** Every declaration file is looked at, so this goes by patterns: parsing them all would take seconds. */
function inDeclarations(file: string, source: string): StatedTag[] {
  return [...source.matchAll(TAG_TABLE)].flatMap(({ 0: head, 1: table, index }) => {
    const by = table === "IntrinsicElements" ? "JSX typings" : "typings";
    const found: StatedTag[] = [];
    const tokens = new RegExp(TOKEN);
    tokens.lastIndex = index + head.length;
    for (let depth = 1, token; depth > 0 && (token = tokens.exec(source));) {
      depth += Number(token[0] === "{") - Number(token[0] === "}");
      if (depth === 1 && token[3]) found.push(stated(token[2] ?? "", by, file, source, token.index));
    }
    return found;
  });
}

/** The tags in a package's `HTMLElementTagNameMap`, JSX typings and Custom Elements Manifest, each once. */
export function statedTags({ workspace, paths }: Context, owner: Package): StatedTag[] {
  const manifest = path.join(owner.folder, text(owner.json.customElements) ?? "custom-elements.json");
  const inManifest = (source: string): StatedTag[] =>
    [...source.matchAll(MANIFEST_TAG)].map(({ 1: tag = "", index }) =>
      stated(tag, "manifest", manifest, source, index),
    );
  const all = [
    ...paths
      .declarationFiles(owner)
      .flatMap((file) => workspace.read(file, (each) => inDeclarations(file, each)) ?? []),
    ...(workspace.read(manifest, inManifest) ?? []),
  ];
  return [...new Map(all.toReversed().map((each) => [each.tag, each])).values()]
    .filter(({ tag }) => isTagName(tag))
    .reverse();
}

/** Leaves out the tags that only files outside the search have: excluded ones, demos, and those that aren't exported. */
function withoutUnsought(context: Context, search: Search, missing: StatedTag[], read: Set<string>): StatedTag[] {
  const { owner, entries } = search;
  const sought = new Set([...entries.tiers.flat(), ...read].filter((file) => !entries.isExcluded(file)));
  const inside = new Set<StatedTag>();
  const outside = new Set<StatedTag>();
  const excluded = new Set<StatedTag>();
  for (const relative of filesIn(context.workspace.files, owner.folder)) {
    if (!/\.([cm]?js|html|(?<!\.d\.)tsx?)$/.test(relative)) continue;
    const file = path.join(owner.folder, relative);
    const source = context.workspace.read(file, String) ?? "";
    for (const each of missing) {
      const isNamed = source.includes(each.tag) && new RegExp(`["'\`]${each.tag}["'\`]`).test(source);
      if (isNamed) (entries.isExcluded(file) ? excluded : sought.has(file) ? inside : outside).add(each);
    }
  }
  return missing.filter((each) => !excluded.has(each) && (inside.has(each) || !outside.has(each)));
}

/** For stated tags that have no wrapper. `read` are the files that evaluation reached. */
export function missingTagWarnings(
  context: Context,
  search: Search,
  tags: readonly StatedTag[],
  read: Set<string>,
): Diagnostic[] {
  const { entries, component } = search;
  const own = tags.filter(({ tag, place }) => {
    const { file } = place();
    const isExcluded = [file, file.replace(/\.d\.([cm]?)ts$/, ".$1js")].some((each) => entries.isExcluded(each));
    return !isExcluded && !context.vendor.isTagOfDependency(file, tag);
  });
  const { name } = component.info;
  return (own.length > 0 ? withoutUnsought(context, search, own, read) : []).map(({ tag, by, place }) =>
    gapWarning(
      { component: name, tag },
      place(),
      `<${tag}> is in the ${by} of "${name}", but no code that defines it was found, so it has no wrapper.`,
    ),
  );
}
