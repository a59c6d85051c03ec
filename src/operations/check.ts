import path from "node:path";
import { findAppFiles } from "../app-uses/find-files.ts";
import { checkFiles } from "../check/check-files.ts";
import { CodeAround } from "../check/code-around.ts";
import type { CheckReport } from "../check/finding.ts";
import { readWrappedLibrary } from "../check/wrapped-elements.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import { openManifest } from "../pipeline/open-manifest.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { findBowerProject } from "../sources/bower-project.ts";

export interface CheckOptions extends Pick<RunOptions, "cwd"> {
  /** The files and folders to check. The working folder, unless given. */
  readonly paths?: readonly string[];
  /** The manifest's path, if it is not in the working folder. Bower's components are looked up from there. */
  readonly manifest?: string;
  /** The output folder. `out`, unless given. */
  readonly out?: string;
}

/** Checks an app's HTML and templates against the generated wrappers. It runs none of the code that it reads. */
export function check(options: CheckOptions = {}): Promise<CheckReport> {
  return withWarnings(async ({ warn, list: warnings }) => {
    const cwd = path.resolve(options.cwd ?? ".");
    const out = path.resolve(cwd, options.out ?? "out");
    const paths = options.paths?.length ? options.paths.map((each) => path.resolve(cwd, each)) : [cwd];
    const bowerComponents = findBowerProject(await manifestFolder(options, cwd, warn)).components;
    const library = readWrappedLibrary(out);
    const code = new CodeAround({ app: [...new Set([cwd, ...paths])], out, bowerComponents });
    return { ...checkFiles(findAppFiles(paths), { library, code }, warn), warnings };
  });
}

async function manifestFolder({ manifest }: CheckOptions, cwd: string, warn: Warn): Promise<string> {
  return manifest === undefined ? cwd : (await openManifest({ cwd, manifest }, warn)).folder;
}
