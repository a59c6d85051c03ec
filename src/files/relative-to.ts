import path from "node:path";

/** The path from a folder as a manifest writes it: with forward slashes, and starting with "./" or "..". */
export function relativeTo(folder: string, file: string): string {
  const relative = path.relative(folder, file).replaceAll(path.sep, "/");
  return /^\.\.(\/|$)/.test(relative) || path.isAbsolute(relative) ? relative : `./${relative}`;
}
