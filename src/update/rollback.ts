import path from "node:path";
import { failure, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { catalogFile } from "../package-managers/declared-range.ts";
import { type Dependency, projectsOf } from "../package-managers/dependencies.ts";
import { installDeclared } from "../package-managers/package-manager.ts";
import { findBowerProject } from "../sources/bower-project.ts";
import { findNpmProject, type NpmProject } from "../sources/npm-project.ts";
import { lockfilesOf, programOf } from "../sources/package-manager.ts";
import { Checkpoint } from "./checkpoint.ts";

/** The steps of an update name what they are about to change here, so that it can be put back. */
export interface Rollback {
  keep(fileOrFolder: string): void;
  /** Keeps the files that hold their ranges and versions. After a failure, the old versions are installed again. */
  keepVersionsOf(dependencies: readonly Dependency[]): void;
}

/** Runs `work`. If that throws, the project is put back as it was. */
export async function withRollback<Result>(
  manifest: Manifest,
  warn: Warn,
  work: (rollback: Rollback) => Promise<Result>,
): Promise<Result> {
  const checkpoint = new Checkpoint();
  const touched: NpmProject[] = [];
  try {
    keepNpmFiles(checkpoint, findNpmProject(manifest.folder));
    // Bower has no lockfile: the installed files are its only record of the versions.
    checkpoint.keep(findBowerProject(manifest.folder).components);
    const result = await work({
      keep: (fileOrFolder) => checkpoint.keep(fileOrFolder),
      keepVersionsOf(dependencies) {
        for (const { written } of dependencies) if (written) checkpoint.keep(written.place.file);
        touched.push(...projectsOf(dependencies).filter(({ unsupportedManager }) => !unsupportedManager));
        for (const project of touched) keepNpmFiles(checkpoint, project);
      },
    });
    checkpoint.discard();
    return result;
  } catch (error) {
    const lost = await restore(checkpoint, touched, warn);
    if (lost.length > 0) throw withLoss(error, lost, checkpoint);
    checkpoint.discard();
    throw error;
  }
}

function keepNpmFiles(checkpoint: Checkpoint, project: NpmProject): void {
  const { folder, root, manager } = project;
  for (const each of [folder, root]) {
    checkpoint.keep(path.join(each, "package.json"));
    // A package that lies below a workspace, but is no member of it, gets a lockfile of its own.
    for (const name of lockfilesOf(manager)) checkpoint.keep(path.join(each, name));
  }
  checkpoint.keep(catalogFile(project));
}

/** Returns the paths that it could not put back. */
async function restore(checkpoint: Checkpoint, touched: readonly NpmProject[], warn: Warn): Promise<string[]> {
  let lost = checkpoint.restore();
  for (const project of lost.length === 0 ? touched : []) {
    // The next `generate` would otherwise read the new versions beside the old lockfile.
    await installDeclared(project).catch(() => {
      const message = "The files are as they were, but node_modules may still hold the newer versions.";
      warn(warning({ file: project.lockfile, line: 1 }, message, `Run: ${programOf(project.manager)} install`));
    });
    // An install may rewrite a lockfile that another version of the manager wrote.
    lost = checkpoint.restore();
  }
  return lost;
}

function withLoss(cause: unknown, lost: readonly string[], { folder }: Checkpoint): WrapsmithError {
  const reasons =
    cause instanceof WrapsmithError ? cause : failure(undefined, String(cause), "Fix that, and run again.");
  const loss = failure(
    undefined,
    ["These could not be put back:", ...lost].join("\n"),
    `Their copies are in ${folder}`,
  );
  return new WrapsmithError([...reasons.diagnostics, ...loss.diagnostics]);
}
