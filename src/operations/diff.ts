import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { reviewChanges } from "../review/review-changes.ts";
import { readDescription } from "../sources/descriptions.ts";

export interface DiffOptions extends Pick<RunOptions, "cwd"> {
  /** A Custom Elements Manifest, wrapsmith's or a vendor's, or a folder that has one. */
  readonly old: string;
  readonly new: string;
  /** The app's files and folders, to search for the lines that a breaking change touches. */
  readonly app?: readonly string[];
}

export interface DiffReport extends ApiDiff {
  /** One for each file of the app that could not be read. Absent if no app was searched. */
  readonly warnings?: readonly Diagnostic[];
}

/** What changed in the elements' API, and whether that breaks an app. */
export function diff(options: DiffOptions): Promise<DiffReport> {
  return withWarnings(async ({ warn, list: warnings }) => {
    const cwd = path.resolve(options.cwd ?? ".");
    const [old, current] = [path.resolve(cwd, options.old), path.resolve(cwd, options.new)];
    const app = options.app?.map((each) => path.resolve(cwd, each));
    const project = disk.kind(current) === "folder" ? current : path.dirname(current);
    const review = await reviewChanges(readDescription(old), readDescription(current), { app, project, cwd, warn });
    return app ? { ...review, warnings } : review;
  });
}
