import type { Warn } from "../diagnostics/diagnostic.ts";
import type { DescribedLibrary } from "../model/cem/read-types.ts";
import { compareChanges } from "../model/diff/change.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { isInternal } from "./internals.ts";
import { releasesOf } from "./release-links.ts";

export interface ReviewOptions {
  /** The absolute paths of the app's files and folders. Without them, the result has no affected lines. */
  readonly app?: readonly string[];
  /** The absolute path of the folder from which the components are looked up. */
  readonly project: string;
  /** The folder that the app's paths are given from. `project`, unless given. */
  readonly cwd?: string;
  /** Is told of each file of the app that can't be read. */
  readonly warn?: Warn;
}

/** Compares two versions of some elements, and says which of the changes matter to an app. */
export async function reviewChanges(
  before: DescribedLibrary,
  after: DescribedLibrary,
  { app, project, cwd = project, warn = () => undefined }: ReviewOptions,
): Promise<ApiDiff> {
  // Both need the whole compiler, which is slow to load.
  const { diffLibraries } = await import("../model/diff/diff-libraries.ts");
  const { affectedLines } = await import("./affected-lines.ts");

  const { versions, changes } = diffLibraries(before, after);
  const affected = app && affectedLines({ before, after, changes }, { app, cwd, warn });
  // An internal that the app uses breaks it like any other member.
  const used = new Set(affected?.flatMap((line) => line.changes));
  const ranked = changes.map((change) =>
    used.has(change) || !isInternal(change, before, after)
      ? change
      : { ...change, impact: "documentation" as const, internal: true as const },
  );
  return {
    versions: versions.map((version) => {
      const releases = version.after && releasesOf(version.component, project);
      return releases ? { ...version, releases } : version;
    }),
    changes: ranked.sort(compareChanges),
    ...(affected && { affected }),
  };
}
