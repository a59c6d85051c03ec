import path from "node:path";
import semver from "semver";
import { disk } from "../files/files.ts";
import { readJsonObject, textIn } from "../sources/json-file.ts";
import { findPackage, type NpmProject } from "../sources/npm-project.ts";
import { declaredRange } from "./declared-range.ts";
import type { NpmDependency } from "./dependencies.ts";
import { isVersionRange } from "./ranges.ts";
import type { WantedPackage } from "./require-ranges.ts";
import { askInBatches, newestAllowed } from "./versions.ts";

/**
 * The dependencies that are installed below the newest version that their range allows, each with a range of only the
 * newer versions. npm and Yarn 1 keep a version that a workspace's packages share, and npm keeps packages that are
 * each other's peers, until the range leaves them no choice.
 */
export function heldBack(project: NpmProject, dependencies: readonly NpmDependency[]): Promise<WantedPackage[]> {
  return askInBatches(dependencies, async ({ name, source, entry }) => {
    const range = declaredRange(project, name)?.range;
    const folder = findPackage(name, project.folder);
    const installed = folder && textIn(readJsonObject(path.join(folder, "package.json"), disk)?.version);
    if (!range || !isVersionRange(range) || !installed || !semver.valid(installed)) return [];
    const newest = await newestAllowed(project, source, range, entry.place);
    return newest && semver.gt(newest, installed) ? [{ name, source, range: `>${installed} <=${newest}` }] : [];
  });
}
