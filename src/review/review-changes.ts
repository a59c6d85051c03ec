import type { DescribedLibrary } from "../model/cem/read-types.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";

export interface ReviewOptions {
  /** The absolute paths of the app's files and folders. */
  readonly app?: readonly string[];
  /** The absolute path of the folder from which the components are looked up. */
  readonly project: string;
}

/** Compares two versions of some elements. */
export async function reviewChanges(
  before: DescribedLibrary,
  after: DescribedLibrary,
  _options: ReviewOptions,
): Promise<ApiDiff> {
  return (await import("../model/diff/diff-libraries.ts")).diffLibraries(before, after);
}
