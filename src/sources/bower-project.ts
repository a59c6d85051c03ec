import os from "node:os";
import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { disk, type Files } from "../files/files.ts";
import { foldersUpFrom, type JsonObject, objectIn, readJsonObject, textIn } from "./json-file.ts";

export interface BowerProject {
  /** Where Bower would run. The user's own bower.json is here, if there is one. */
  readonly folder: string;
  /** Where it installs: `bower_components`, unless a .bowerrc says otherwise. */
  readonly components: string;
  /** The dependencies that a .bowerrc tells it to skip. */
  readonly ignored: readonly string[];
}

export function findBowerProject(start: string, files: Files = disk): BowerProject {
  const configs = [...foldersUpFrom(start), os.homedir()].map((each) =>
    readJsonObject(path.join(each, ".bowerrc"), files),
  );
  const setting = (key: string): string | undefined =>
    textIn(process.env[`bower_${key}`]) ?? configs.map((config) => textIn(config?.[key])).find(Boolean);
  const folder = path.resolve(start, setting("cwd") ?? ".");
  const components = path.resolve(folder, setting("directory") ?? "bower_components");
  const ignored = configs.map((config) => config?.ignoredDependencies).find(Array.isArray) ?? [];
  return { folder, components, ignored };
}

/** What Bower noted when it installed the component. One that was copied in by hand has no such record. */
export function bowerRecord(folder: string, files: Files): JsonObject | undefined {
  return readJsonObject(path.join(folder, ".bower.json"), files);
}

/** The version, tag or branch in a value of bower.json, which may be a source, a range, or both around a "#". */
export function targetOf(ref: string): string {
  const target = ref.includes("#") ? ref.slice(ref.lastIndexOf("#") + 1) : validRange(ref) ? ref : "";
  return target || "*";
}

export function isAtTarget(record: JsonObject, target: string): boolean {
  const { tag, branch, commit } = objectIn(record._resolution);
  if (/^(\*|latest)$/.test(target) || [record._target, record._release, tag, branch].includes(target)) return true;
  if (/^[\da-f]{7,40}$/.test(target) && textIn(commit)?.startsWith(target)) return true;
  // On a branch, `version` is whatever the repository's own bower.json claims.
  return !branch && satisfies(textIn(record.version) ?? "", target);
}

/** Tells a fork from the original. A registry's name could stand for either. */
export function isFromSource(record: JsonObject, source: string): boolean {
  const tail = (text: string): string => {
    const parts = text
      .toLowerCase()
      .replace(/(\/?\.git)?\/?$/, "")
      .split(/[/\\:]/);
    return parts
      .filter((part) => !/^\.*$/.test(part))
      .slice(-2)
      .map((part) => `/${part}`)
      .join("");
  };
  const known = [record._originalSource, record._source].flatMap((each) => textIn(each) ?? []);
  return !source.includes("/") || known.length === 0 || known.some((each) => tail(each).endsWith(tail(source)));
}
