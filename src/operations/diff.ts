import path from "node:path";
import type { DescribedLibrary } from "../model/cem/read-types.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import { readDescription } from "../sources/descriptions.ts";

export { descriptionFile, readDescription } from "../sources/descriptions.ts";

export interface DiffOptions extends Pick<RunOptions, "cwd"> {
  /** A Custom Elements Manifest, wrapsmith's or a vendor's, or a folder that has one. */
  readonly old: string;
  readonly new: string;
}

/** What changed in the elements' API, and whether that breaks an app. */
export async function diff(options: DiffOptions): Promise<ApiDiff> {
  const read = (name: string): DescribedLibrary => readDescription(path.resolve(options.cwd ?? ".", name));
  return compareDescriptions(read(options.old), read(options.new));
}

export async function compareDescriptions(before: DescribedLibrary, after: DescribedLibrary): Promise<ApiDiff> {
  return (await import("../model/diff/diff-libraries.ts")).diffLibraries(before, after);
}
