import path from "node:path";
import type { Files } from "../files/files.ts";
import { foldersUpFrom } from "../sources/json-file.ts";

const CODE = ["js", "cjs", "mjs", "ts", "cts", "mts"].flatMap((end) => [
  `.prettierrc.${end}`,
  `prettier.config.${end}`,
]);
const DATA = ["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((end) => `.prettierrc${end}`);
/** The search for an .editorconfig ends at these. */
const ROOTS = [".git", ".hg"];

const TYPE_IMPORT = /@type\s*\{\s*import\(|\bimport type\b/g;
const REACHES_OUT = /\b(import|require|process|global|globalThis|Date|Math|eval|Function|fetch)\b|\bfrom\s*["']/;

/**
 * - `none`: prettier's defaults apply.
 * - `files`: the options follow from the files that were read.
 * - `open`: a configuration imports or names other code, so only prettier can tell what the options are now.
 */
export type Configuration = "none" | "files" | "open";

/** Prettier reads its configuration by itself. This reads the same files, so that `files` learns of them. */
export function readPrettierFiles(
  files: Files,
  folders: readonly string[],
): { readonly configuration: Configuration; readonly texts: readonly string[] } {
  const read: string[] = [];
  const found = [...new Set(folders.flatMap(foldersUpFrom))].flatMap((folder): Configuration[] => {
    const texts = (names: readonly string[]): string[] =>
      names.flatMap((name) => {
        const text = files.read(path.join(folder, name));
        if (text !== undefined) read.push(folder, name, text);
        return text ?? [];
      });
    for (const name of ROOTS) if (files.kind(path.join(folder, name))) read.push(folder, name);
    return [
      ...texts([".editorconfig"]).map(() => "files" as const),
      ...texts(CODE).map((text) => (REACHES_OUT.test(text.replace(TYPE_IMPORT, "")) ? "open" : "files")),
      // Anything but a mapping is the name of a shared configuration.
      ...texts(DATA).map((text) => (/^\s*(\{|\[|\w+\s*(:\s|=))/m.test(text) ? "files" : "open")),
      ...texts(["package.json"]).map(inPackageJson),
      ...texts(["package.yaml"]).map((text) => (text.includes("prettier") ? "open" : "none")),
    ];
  });
  return { configuration: found.includes("open") ? "open" : found.includes("files") ? "files" : "none", texts: read };
}

function inPackageJson(text: string): Configuration {
  try {
    const { prettier } = JSON.parse(text);
    return !prettier ? "none" : typeof prettier === "object" ? "files" : "open";
  } catch {
    return "none";
  }
}
