import path from "node:path";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { AppSettings } from "../model/app-settings.ts";
import { foldersUpFrom, type JsonObject, readJsonObject, textIn } from "./json-file.ts";
import { declaredDependency, findPackage } from "./npm-project.ts";
import { compilerOptionsIn } from "./tsconfig.ts";

/**
 * With their default settings, these don't resolve `./x.js` to `x.ts`, and they ignore the output's own tsconfig.json.
 * Without its `experimentalDecorators`, webpack gets decorators that it can't parse, and Turbopack fails on an abstract
 * member.
 */
const LIKE_WEBPACK = ["next", "webpack", "@rspack/core", "react-scripts"];

const COMPILE_TYPESCRIPT = [
  "next",
  "typescript",
  "ts-loader",
  "swc-loader",
  "esbuild-loader",
  "@babel/preset-typescript",
];

/** These run an app's TypeScript where there is no DOM. */
const RUN_WITHOUT_DOM = ["next", "nuxt", "@sveltejs/kit", "@angular/ssr", "@solidjs/start", "astro", "vitest", "tsx"];

/** These can't compile the top-level `await` that a server-safe wrapper's import has. */
const LACK_TOP_LEVEL_AWAIT = ["jest", "zone.js"];

/**
 * What the manifest says of the app, and for the rest what the app's own files say. Only files that are committed or
 * installed count, and none above the app's package.json, so every checkout gives the same answer.
 */
export function appSettings(manifest: Manifest, outDir: string, files: Files, warn: Warn): AppSettings {
  const above = foldersUpFrom(path.dirname(outDir));
  const root = above.find((folder) => files.kind(path.join(folder, "package.json")) === "file") ?? manifest.folder;
  const folders = above.slice(0, above.indexOf(root) + 1);
  const json = readJsonObject(path.join(root, "package.json"), files);
  const uses = (names: readonly string[]): boolean => names.some((name) => declaredDependency(json, name));

  // JavaScript and packages must also run where nothing adds an extension.
  const isForThisApp = manifest.emit === "ts" && !manifest.packageName;
  const options = isForThisApp ? compilerOptionsIn(folders, files, warn) : {};
  const isLikeWebpack = isForThisApp && uses(LIKE_WEBPACK);
  if (isLikeWebpack && !uses(COMPILE_TYPESCRIPT)) {
    const message = "This app's bundler seems to have no TypeScript loader, and the wrappers are TypeScript.";
    const place = { file: path.join(root, "package.json"), line: 1 };
    warn({ ...warning(place, message, "Add `emit: js` to the manifest."), severity: "notice" });
  }

  return {
    importExtension: manifest.importExtension ?? (isForThisApp ? extensionFor(options, isLikeWebpack) : "js"),
    callDecorators: manifest.callDecorators ?? (isLikeWebpack && options.experimentalDecorators !== true),
    serverSafe:
      manifest.serverSafe ?? ((manifest.emit === "js" || uses(RUN_WITHOUT_DOM)) && !uses(LACK_TOP_LEVEL_AWAIT)),
    ...(manifest.targets.includes("solid") && { solid: solidMajor(root, json, files) }),
  };
}

function extensionFor(options: JsonObject, needsNone: boolean): AppSettings["importExtension"] {
  const resolution = textIn(options.moduleResolution ?? options.module)?.toLowerCase() ?? "";
  if (/^node(1[6-9]|[2-9]\d|next)$/.test(resolution)) return "js";
  if (needsNone) return "none";
  // What the compiler writes to a folder may run as it is.
  const isEmitted = options.outDir && !options.noEmit && !options.emitDeclarationOnly;
  return ["bundler", "preserve"].includes(resolution) && !isEmitted ? "none" : "js";
}

function solidMajor(root: string, json: JsonObject | undefined, files: Files): 1 | 2 {
  const folder = findPackage("solid-js", root, files);
  const installed = folder && textIn(readJsonObject(path.join(folder, "package.json"), files)?.version);
  const declared = declaredDependency(json, "solid-js")?.range;
  return (/^[\^~]?(\d+)/.exec(declared ?? "") ?? /^(\d+)/.exec(installed ?? ""))?.[1] === "1" ? 1 : 2;
}
