import path from "node:path";
import { entryFiles } from "../app-imports/entries.ts";
import type { Requirement } from "../app-imports/requirement.ts";
import { collectDescriptors } from "../deps/collect-descriptors.ts";
import { conflictError } from "../deps/conflict-error.ts";
import { DependencyFiles } from "../deps/dependency-files.ts";
import { manifestResolutions } from "../deps/manifest-resolutions.ts";
import { planDependencies } from "../deps/plan.ts";
import { type Diagnostic, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { Workspace } from "../modules/workspace.ts";
import { enforceStrict, type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { findNpmProject } from "../sources/npm-project.ts";
import { SyntaxCache } from "../syntax/syntax.ts";

export interface DepsOptions extends RunOptions {
  /** The app's entry files: scripts or pages. Without them, its index.html or its package.json's entry points. */
  readonly entries?: readonly string[];
  /** The manifest whose `resolutions` Bower needs too. `comps.yaml`, if there is one. */
  readonly manifest?: string;
  /** Only report: write and install nothing. */
  readonly check?: boolean;
  /** `false` writes the two files and stays offline. */
  readonly install?: boolean;
}

export interface DepsReport {
  /** Every descriptor that the app reaches. */
  readonly descriptors: readonly Requirement[];
  /** What package.json and bower.json lacked. Unless `check` was set, they have it now. */
  readonly missing: readonly Requirement[];
  /** Only `check` returns any; without it they are an error. */
  readonly conflicts: readonly Diagnostic[];
  readonly installed: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Brings package.json and bower.json up to the descriptors that an app uses, and installs them. */
export function deps(options: DepsOptions = {}): Promise<DepsReport> {
  return withWarnings(async (warnings) => {
    const cwd = path.resolve(options.cwd ?? ".");
    const { folder } = findNpmProject(cwd);
    const entries = entryFiles(options.entries ?? [], cwd, folder);
    const resolutions = await manifestResolutions(options.manifest, cwd);
    const syntax = new SyntaxCache();
    const missing: Requirement[] = [];
    const installed: string[] = [];
    // A package that was just installed may hold descriptors of its own.
    for (;;) {
      options.onProgress?.({ stage: "read", text: "Following the app's imports" });
      const descriptors = collectDescriptors(entries, folder, new Workspace(disk, syntax), warnings.warn);
      const project = new DependencyFiles(folder, resolutions);
      const plan = planDependencies(descriptors, project);
      const conflicts = plan.conflicts.flatMap((conflict) => conflictError(conflict, cwd).diagnostics);
      if (conflicts.length > 0 && !options.check) throw new WrapsmithError(conflicts);
      enforceStrict(options, warnings);
      missing.push(...plan.additions);
      if (!options.check) project.add(plan.additions);

      const isOffline = options.check || options.install === false;
      const absent = isOffline ? [] : project.absent(descriptors).filter(({ name }) => !installed.includes(name));
      if (absent.length === 0) return { descriptors, missing, conflicts, installed, warnings: warnings.list };
      const names = [...new Set(absent.map(({ name }) => name))];
      options.onProgress?.({ stage: "install", text: `Installing ${names.join(", ")}` });
      await project.install(absent);
      installed.push(...names);
    }
  });
}
