import path from "node:path";
import { type Diagnostic, failure, type Warn, warning, WrapsmithError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { checkOutputFolder } from "../emit/compare.ts";
import { disk } from "../files/files.ts";
import { replaceFile } from "../files/replace-file.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { findBowerProject } from "../sources/bower-project.ts";
import { installComponents } from "../package-managers/install-components.ts";
import { installDeclared } from "../package-managers/package-manager.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { findNpmProject, type NpmProject, programOf } from "../sources/npm-project.ts";
import { compareDescriptions, descriptionFile, readDescription } from "./diff.ts";
import { generate } from "./generate.ts";
import { openManifest } from "../pipeline/open-manifest.ts";
import { outputOptions } from "../pipeline/output.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { Checkpoint } from "../update/checkpoint.ts";
import { type BowerDependency, dependenciesOf, type NpmDependency } from "../package-managers/dependencies.ts";
import { editedBytes, type TextEdit } from "../update/edit-text.ts";
import { installNewest, latestVersion, projectsOf } from "../package-managers/upgrade.ts";
import { isVersionRange, rangeReaching } from "../package-managers/ranges.ts";

/** Each question to a registry is a process of its own. */
const QUESTIONS_AT_ONCE = 6;

export interface UpdateOptions extends RunOptions {
  /** The manifest's path. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** The output folder. `out`, unless given. */
  readonly out?: string;
  /** The names of the components to update. All, unless given. */
  readonly components?: readonly string[];
  /** Go beyond the ranges, and rewrite them. */
  readonly latest?: boolean;
  /** Stops the update after the step that is under way, and puts everything back. */
  readonly signal?: AbortSignal;
}

export interface UpdateReport extends ApiDiff {
  readonly warnings: readonly Diagnostic[];
}

/** Moves the components to newer versions, regenerates, and says what changed. If a step fails, nothing has changed. */
export function update(options: UpdateOptions = {}): Promise<UpdateReport> {
  return withWarnings(async ({ warn, list: warnings }) => {
    const { cwd, manifest: file, strict, onProgress, signal } = options;
    const out = path.resolve(cwd ?? ".", options.out ?? "out");
    const open = () => openManifest({ cwd, manifest: file }, warn);
    const regenerate = async (isFinal: boolean) => {
      checkpoint.keep(out);
      const report = await generate({ cwd, manifest: file, out, onProgress, strict: isFinal && strict });
      if (isFinal) report.warnings.forEach(warn);
    };
    const step = (text: string) => {
      if (signal?.aborted) throw failure(undefined, "The update was interrupted.", "Run it again.");
      onProgress?.({ stage: "install", text });
    };

    let manifest = await open();
    chosenEntries(manifest, options);
    const checkpoint = new Checkpoint();
    let touched: NpmProject[] = [];
    try {
      keepProjectFiles(checkpoint, manifest);
      step("Installing what is missing");
      await installComponents(manifest);
      checkOutputFolder(outputOptions(manifest, locateComponents(manifest, { warn }), out));
      // The committed output is what the team has reviewed. Without one, the installed versions are.
      if (!disk.kind(descriptionFile(out))) await regenerate(false);
      const before = readDescription(out);

      let dependencies = dependenciesOf(chosenEntries(manifest, options), manifest, warn);
      if (options.latest) {
        step("Asking for the latest versions");
        await widenRanges(dependencies, manifest, checkpoint, warn);
        manifest = await open();
        dependencies = dependenciesOf(chosenEntries(manifest, options), manifest, warn);
      }
      step("Installing the newest versions");
      touched = projectsOf(dependencies);
      for (const project of touched) keepNpmFiles(checkpoint, project);
      await installNewest(dependencies, manifest);

      step("Regenerating");
      await regenerate(true);
      step("Comparing");
      const difference = await compareDescriptions(before, readDescription(out));
      checkpoint.discard();
      return { ...difference, warnings };
    } catch (error) {
      throw await rollBack(checkpoint, touched, error, warn);
    }
  });
}

function chosenEntries(manifest: Manifest, { components = [] }: UpdateOptions): readonly ComponentEntry[] {
  const names = manifest.components.map(({ name }) => name);
  const unknown = components.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const place = manifest.file ? { file: manifest.file, line: 1 } : undefined;
    throw failure(
      place,
      `The manifest has no component "${unknown}".`,
      `${didYouMean(unknown, names)}Name none to update all.`,
    );
  }
  return manifest.components.filter(({ name }) => components.length === 0 || components.includes(name));
}

function keepProjectFiles(checkpoint: Checkpoint, manifest: Manifest): void {
  keepNpmFiles(checkpoint, findNpmProject(manifest.folder));
  // Bower has no lockfile: the installed files are its only record of the versions.
  checkpoint.keep(findBowerProject(manifest.folder).components);
}

function keepNpmFiles(checkpoint: Checkpoint, { folder, root, lockfile }: NpmProject): void {
  // pnpm keeps the ranges of its catalogs in the workspace's file.
  const files = [
    path.join(folder, "package.json"),
    path.join(root, "package.json"),
    path.join(root, "pnpm-workspace.yaml"),
  ];
  for (const file of [...files, lockfile]) checkpoint.keep(file);
}

async function widenRanges(
  dependencies: readonly (NpmDependency | BowerDependency)[],
  manifest: Manifest,
  checkpoint: Checkpoint,
  warn: Warn,
): Promise<void> {
  const edits: TextEdit[] = [];
  async function widen(dependency: NpmDependency | BowerDependency): Promise<void> {
    const { written, name } = dependency;
    if (written?.range.startsWith("catalog:")) {
      warn(
        warning(written.place, `"${name}" has its range in a catalog, and stays within it.`, "Raise the range there."),
      );
    }
    if (!written || !isVersionRange(written.range)) return;
    const latest = await latestVersion(dependency, manifest);
    const range = latest && rangeReaching(latest, written.range);
    if (range) edits.push({ place: written.place, from: written.prefix + written.range, to: written.prefix + range });
  }
  for (let start = 0; start < dependencies.length; start += QUESTIONS_AT_ONCE) {
    await Promise.all(dependencies.slice(start, start + QUESTIONS_AT_ONCE).map(widen));
  }
  for (const file of new Set(edits.map(({ place }) => place.file))) {
    checkpoint.keep(file);
    replaceFile(
      file,
      editedBytes(
        file,
        edits.filter(({ place }) => place.file === file),
      ),
    );
  }
}

/** Returns the error to throw. */
async function rollBack(
  checkpoint: Checkpoint,
  touched: readonly NpmProject[],
  cause: unknown,
  warn: Warn,
): Promise<unknown> {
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
  if (lost.length === 0) {
    checkpoint.discard();
    return cause;
  }
  const reasons =
    cause instanceof WrapsmithError ? cause : failure(undefined, String(cause), "Mend that, and run again.");
  const loss = failure(
    undefined,
    ["These could not be put back:", ...lost].join("\n"),
    `Their copies are in ${checkpoint.folder}`,
  );
  return new WrapsmithError([...reasons.diagnostics, ...loss.diagnostics]);
}
