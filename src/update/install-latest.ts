import semver from "semver";
import { type Warn, warning } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { declaredRange, rangeEdits, type WrittenRange } from "../package-managers/declared-range.ts";
import { type Dependency, projectsOf } from "../package-managers/dependencies.ts";
import { applyEdits, type TextEdit } from "../package-managers/edit-text.ts";
import { bowerRequestOf } from "../package-managers/install-components.ts";
import { installDeclared } from "../package-managers/package-manager.ts";
import { isVersionRange, rangeReaching } from "../package-managers/ranges.ts";
import { upgradeBowerComponents, upgradeNpmPackages } from "../package-managers/upgrade.ts";
import { askInBatches, newestBowerVersion, taggedVersion } from "../package-managers/versions.ts";
import { lookUp } from "../sources/look-up.ts";

/** A dependency whose latest release lies above its range. */
export interface Outdated {
  readonly dependency: Dependency;
  readonly written: WrittenRange;
  readonly latest: string;
}

export function findOutdated(dependencies: readonly Dependency[], manifest: Manifest, warn: Warn): Promise<Outdated[]> {
  async function ask(dependency: Dependency): Promise<Outdated[]> {
    const { written, name, source, entry } = dependency;
    if (!written && entry.ref.kind === "installed") {
      const message = `"${name}" has no range in this project, so --latest can't raise one.`;
      warn(warning(entry.place, message, "Add it to the dependencies of the package that holds the manifest."));
    }
    if (!written || !isVersionRange(written.range)) return [];
    const latest = await (dependency.origin === "npm"
      ? taggedVersion(dependency.project, source, "latest", entry.place)
      : newestBowerVersion(bowerRequestOf(manifest), source, written.place));
    return latest && rangeReaching(latest, written.range) ? [{ dependency, written, latest }] : [];
  }
  return askInBatches(dependencies, ask);
}

/**
 * Moves the outdated dependencies beyond their ranges, and the rest within theirs. A package manager may refuse the
 * very latest release, as under a minimum release age. So it first chooses among all versions up to that one, and
 * the ranges are then written for its choice.
 */
export async function installLatest(
  dependencies: readonly Dependency[],
  outdated: readonly Outdated[],
  manifest: Manifest,
  reopenManifest: () => Promise<Manifest>,
  warn: Warn,
): Promise<void> {
  const upToLatest = ({ written, latest }: Outdated): string => `${semver.minVersion(written.range)} - ${latest}`;
  await upgradeNpmPackages(dependencies, warn, new Map(outdated.map((each) => [each.dependency, upToLatest(each)])));
  applyEdits(outdated.flatMap((each) => finalEdits(each, manifest)));
  for (const project of projectsOf(outdated.map(({ dependency }) => dependency))) await installDeclared(project);
  await upgradeBowerComponents(dependencies, await reopenManifest());
}

function finalEdits({ dependency, written, latest }: Outdated, manifest: Manifest): TextEdit[] {
  const reaching = (version = ""): string => rangeReaching(version, written.range) ?? written.range;
  if (dependency.origin === "bower") return rangeEdits(written, reaching(latest));
  const range = reaching(lookUp(dependency.entry, manifest, disk).component?.info.version);
  const declared = declaredRange(dependency.project, dependency.name);
  const isInRef = written.place === dependency.entry.refPlace;
  return [...(isInRef ? rangeEdits(written, range) : []), ...(declared ? rangeEdits(declared, range) : [])];
}
