import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  const isRoot = fs.existsSync(path.join(folder, "package.json")) || folder === path.dirname(folder);
  return isRoot ? folder : findRoot(path.dirname(folder));
}

/** wrapsmith's own folder, whether this runs from the sources or from the bundle. */
export const OWN_ROOT: string = findRoot(path.dirname(fileURLToPath(import.meta.url)));

export const OWN_VERSION: string = JSON.parse(fs.readFileSync(path.join(OWN_ROOT, "package.json"), "utf8")).version;
