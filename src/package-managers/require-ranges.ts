import fs from "node:fs";
import type { Place } from "../diagnostics/diagnostic.ts";
import { replaceFile } from "../files/replace-file.ts";
import type { NpmProject } from "../sources/npm-project.ts";
import { declaredRange, rangeEdits } from "./declared-range.ts";
import { applyEdits, type TextEdit } from "./edit-text.ts";
import { addPackages, installDeclared } from "./package-manager.ts";
import { isVersionRange } from "./ranges.ts";
import { taggedVersion } from "./versions.ts";

export interface WantedPackage {
  /** Its name in package.json. */
  readonly name: string;
  /** Its name in the registry. */
  readonly source: string;
  /** A version range, a dist-tag, or "*" for the latest. */
  readonly range: string;
}

/**
 * Makes the project ask for these ranges, and installs. A range that is there is edited in place, since the managers'
 * own `add` replaces a `catalog:`, and some narrow the range. If the install fails, the edits are undone.
 */
export async function requireRanges(
  project: NpmProject,
  packages: readonly WantedPackage[],
  place?: Place,
): Promise<void> {
  const edits: TextEdit[] = [];
  const specs: string[] = [];
  for (const { name, source, range } of packages) {
    const declared = declaredRange(project, name);
    const isRange = range !== "*" && isVersionRange(range);
    if (declared?.source === source && isRange && (declared.isInCatalog || isVersionRange(declared.range))) {
      edits.push(...rangeEdits(declared, range));
    } else if (declared?.source === source && declared.isInCatalog) {
      if (range !== "*") edits.push(...rangeEdits(declared, `^${await taggedVersion(project, source, range, place)}`));
    } else {
      specs.push(`${name}@${name === source ? "" : `npm:${source}@`}${range === "*" ? "latest" : range}`);
    }
  }
  const originals = new Map(edits.map(({ place: { file } }) => [file, fs.readFileSync(file)]));
  try {
    applyEdits(edits);
    // All at once, since packages that are released together often require each other's exact versions.
    if (specs.length > 0) await addPackages(project, specs, place);
    // An `add` in one package of a workspace may leave the others behind their catalog.
    if (specs.length === 0 || edits.length > 0) await installDeclared(project, place);
  } catch (error) {
    for (const [file, bytes] of originals) replaceFile(file, bytes);
    throw error;
  }
}
