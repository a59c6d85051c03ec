import path from "node:path";
import { type Diagnostic, failure, type Place, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { relativeTo } from "../files/relative-to.ts";
import { DEFAULT_MANIFEST } from "../manifest/manifest.ts";
import { readManifest } from "../manifest/read-manifest.ts";
import { SyntaxCache } from "../syntax/syntax.ts";
import { Workspace } from "../modules/workspace.ts";
import { findNpmProject } from "../sources/npm-project.ts";
import { enforceStrict, type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { DependencyFiles } from "../deps/dependency-files.ts";
import { descriptorsIn } from "../app-imports/descriptors.ts";
import { entryFiles } from "../app-imports/entries.ts";
import type { Requirement } from "../app-imports/requirement.ts";
import { type Conflict, planDependencies } from "../deps/plan.ts";
import { walkImports } from "../app-imports/walk-imports.ts";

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
    const resolutions = await resolutionsOf(options.manifest, cwd);
    const syntax = new SyntaxCache();
    const missing: Requirement[] = [];
    const installed: string[] = [];
    // A package that was just installed may hold descriptors of its own.
    for (;;) {
      options.onProgress?.({ stage: "read", text: "Following the app's imports" });
      const descriptors = collect(entries, folder, new Workspace(disk, syntax), warnings.warn);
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

function collect(entries: readonly string[], root: string, workspace: Workspace, warn: Warn): Requirement[] {
  const { scripts, unresolved, problems } = walkImports(entries, root, workspace);
  problems.forEach((problem) => warn(problem));
  const descriptors = descriptorsIn(scripts, workspace, warn);
  for (const { specifier, place } of unresolved) {
    // A wrapper imports the very package that its descriptor asks for.
    if (descriptors.some(({ name }) => `/${specifier}/`.includes(`/${name}/`))) continue;
    const remedy = "Install or generate it, or name the file that it stands for as an entry.";
    warn(warning(place, `"${specifier}" can't be found, so any descriptors in it are missed.`, remedy));
  }
  return descriptors;
}

async function resolutionsOf(manifest: string | undefined, cwd: string): Promise<Readonly<Record<string, string>>> {
  const file = path.resolve(cwd, manifest ?? DEFAULT_MANIFEST);
  if (manifest === undefined && !disk.kind(file)) return {};
  // The manifest's warnings are about wrappers, and `generate` gives them.
  return (await readManifest(file, { warn: () => {} })).resolutions;
}

function conflictError([first, second]: Conflict, cwd: string): WrapsmithError {
  const where = ({ file, line }: Place): string => `${relativeTo(cwd, file).replace(/^\.\//, "")}:${line}`;
  const { name, registry, ref } = second;
  const target = ref.slice(ref.lastIndexOf("#") + 1);
  const settle = registry === "bower" ? `, or settle it in bower.json: "resolutions": { "${name}": "${target}" }` : ".";
  return failure(
    second.place,
    `"${name}" is wanted as ${ref} here, and as ${first.ref} at ${where(first.place)}.`,
    `Change one of the two${settle}`,
  );
}
