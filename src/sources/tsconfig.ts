import path from "node:path";
import stripJsonComments from "strip-json-comments";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import { type JsonObject, objectIn } from "./json-file.ts";
import { findPackage } from "./npm-project.ts";

/** Vite's and Angular's templates keep the app's options in a file of their own. */
const CONFIG_NAMES = ["tsconfig.app.json", "tsconfig.json", "jsconfig.json"];

/** Nuxt and SvelteKit write a base configuration into such a folder, which a fresh checkout doesn't have yet. */
const IN_HIDDEN_FOLDER = /(^|\/)\.[^./][^/]*\//;

/** The `compilerOptions` of the first of the folders that has a configuration, read without loading the compiler. */
export function compilerOptionsIn(folders: readonly string[], files: Files, warn: Warn): JsonObject {
  const isFile = (file: string): boolean => files.kind(file) === "file";

  function parse(file: string): JsonObject {
    try {
      return objectIn(JSON.parse(stripJsonComments(files.read(file) ?? "", { trailingCommas: true }).trim() || "{}"));
    } catch {
      warn(unreadable(file, "This is not valid JSON", "Fix it"));
      return {};
    }
  }

  function baseFile(specifier: string, file: string): string | undefined {
    if (IN_HIDDEN_FOLDER.test(specifier) || path.isAbsolute(specifier)) return undefined;
    const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)$/.exec(specifier) ?? [];
    const folder = name ? findPackage(name, files.realPath(path.dirname(file)), files) : path.dirname(file);
    if (!folder) warn(unreadable(file, `"${name}" is not installed`, "Install it"));
    const stem = folder && path.join(folder, name ? subpath : specifier);
    return stem && [stem, `${stem}.json`, path.join(stem, "tsconfig.json")].find(isFile);
  }

  function optionsOf(file: string, extenders: readonly string[]): JsonObject {
    if (extenders.includes(file)) return {};
    const config = parse(file);
    const bases = [config.extends].flat().flatMap((each) => (typeof each === "string" && baseFile(each, file)) || []);
    const inherited = bases.map((base) => optionsOf(base, [...extenders, file]));
    return Object.assign({}, ...inherited, objectIn(config.compilerOptions));
  }

  const file = folders.flatMap((folder) => CONFIG_NAMES.map((name) => path.join(folder, name))).find(isFile);
  return file ? optionsOf(file, []) : {};
}

function unreadable(file: string, reason: string, fix: string): ReturnType<typeof warning> {
  const message = `${reason}, so the wrappers' imports may not suit your app.`;
  return warning({ file, line: 1 }, message, `${fix}, or set \`import-extension\` in the manifest.`);
}
