import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import { readJsonObject } from "../sources/json-file.ts";

const CONVENTIONAL = ["src/main", "src/index"].flatMap((stem) =>
  ["ts", "tsx", "js", "jsx"].map((end) => `${stem}.${end}`),
);

/** The files named, or else the first of these that the project has: a page, its package's entries, the usual names. */
export function entryFiles(named: readonly string[], cwd: string, project: string): string[] {
  if (named.length > 0) return named.map((name) => existing(name, cwd));
  const { source, exports, module, main } = readJsonObject(path.join(project, "package.json"), disk) ?? {};
  for (const names of [["index.html"], textsIn([source, exports, module, main]), CONVENTIONAL]) {
    const files = names.map((name) => path.resolve(project, name)).filter((file) => disk.kind(file) === "file");
    const code = files.filter((file) => !/\.(json|d\.[cm]?ts)$/.test(file));
    if (code.length > 0) return code;
  }
  throw failure(undefined, "The app's entry files can't be guessed.", "Name them, as in: wrapsmith deps src/app.ts");
}

function existing(name: string, cwd: string): string {
  const file = path.resolve(cwd, name);
  const kind = disk.kind(file);
  if (kind === "file") return file;
  const siblings = kind ? [] : disk.list(path.dirname(file)).map((entry) => entry.name);
  const remedy = `${didYouMean(path.basename(file), siblings)}Name a script or a page that the app starts from.`;
  throw failure(undefined, kind ? `"${name}" is a folder.` : `There is no file "${name}".`, remedy);
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(textsIn) : [];
}
