import path from "node:path";
import { isScalar, LineCounter, parseDocument } from "yaml";
import type { Place } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { readJsonObject } from "../sources/json-file.ts";
import { declaredDependency, type NpmProject } from "../sources/npm-project.ts";
import type { TextEdit } from "./edit-text.ts";

/** A version range as a file has it: `prefix` and `range` together are the text there. */
export interface WrittenRange {
  readonly place: Place;
  readonly prefix: string;
  readonly range: string;
  /** Set for a YAML value without quotes, which can't start with every character that a range can. */
  readonly isUnquoted?: boolean;
}

export interface DeclaredRange extends WrittenRange {
  /** The package's name in the registry. It differs from the dependency's name for an `npm:` alias. */
  readonly source: string;
  readonly isInCatalog: boolean;
}

interface Value {
  readonly text: string;
  readonly place: Place;
  readonly isUnquoted?: boolean;
}

/** The range that a project asks for: in its package.json, or in the catalog to which that refers. */
export function declaredRange(project: NpmProject, name: string): DeclaredRange | undefined {
  const own = dependencyIn(path.join(project.folder, "package.json"), name);
  if (!own) return undefined;
  const shared = own.text.startsWith("catalog:") && catalogEntry(project, own.text.slice("catalog:".length), name);
  const { text, ...where } = shared || own;
  const [, prefix = "", source = name] = /^(npm:(@?[^@]+)@)/.exec(text) ?? [];
  return { ...where, prefix, range: text.slice(prefix.length), source, isInCatalog: Boolean(shared) };
}

/** The edit that gives a written range another value. None if it has that value. */
export function rangeEdits({ place, prefix, range, isUnquoted }: WrittenRange, wanted: string): TextEdit[] {
  const to = prefix + wanted;
  const needsQuotes = isUnquoted && /^[>*]|^\d+(\.\d+)?$/.test(to);
  return wanted === range ? [] : [{ place, from: prefix + range, to: needsQuotes ? JSON.stringify(to) : to }];
}

/** What a package.json or bower.json asks of a dependency, and where that text starts. */
export function dependencyIn(file: string, name: string): Value | undefined {
  const declared = declaredDependency(readJsonObject(file, disk), name);
  return declared && valueIn(file, [[declared.field, name]]);
}

/** The file in which the project's manager keeps its catalogs. */
export function catalogFile({ root, manager }: NpmProject): string {
  const name = manager === "pnpm" ? "pnpm-workspace.yaml" : manager === "yarn-berry" ? ".yarnrc.yml" : "package.json";
  return path.join(root, name);
}

function catalogEntry(project: NpmProject, catalog: string, name: string): Value | undefined {
  const label = catalog.trim() || "default";
  const keys = [...(label === "default" ? [["catalog", name]] : []), ["catalogs", label, name]];
  // Bun also looks under "workspaces".
  return valueIn(catalogFile(project), [...keys, ...keys.map((each) => ["workspaces", ...each])]);
}

/** The first of the values that a YAML or JSON file has. */
function valueIn(file: string, paths: readonly (readonly string[])[]): Value | undefined {
  const lineCounter = new LineCounter();
  const document = parseDocument(disk.read(file) ?? "", { lineCounter, schema: "failsafe", uniqueKeys: false });
  const node = paths.map((keys) => document.getIn(keys, true)).find(isScalar);
  if (!node?.range) return undefined;
  const { line, col } = lineCounter.linePos(node.range[0]);
  return { text: String(node.value), place: { file, line, column: col }, isUnquoted: node.type === "PLAIN" };
}
