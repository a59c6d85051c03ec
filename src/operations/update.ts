import path from "node:path";
import { toolsFor } from "../browser/tools.ts";
import { type Diagnostic, failure } from "../diagnostics/diagnostic.ts";
import { checkOutputFolder } from "../emit/compare.ts";
import { disk } from "../files/files.ts";
import type { ApiDiff } from "../model/diff/diff-libraries.ts";
import { observationsPath } from "../observe/observations-file.ts";
import { dependenciesOf } from "../package-managers/dependencies.ts";
import { installComponents } from "../package-managers/install-components.ts";
import { installNewest } from "../package-managers/upgrade.ts";
import { openManifest } from "../pipeline/open-manifest.ts";
import { outputOptions } from "../pipeline/output.ts";
import { type RunOptions, withWarnings } from "../pipeline/run-options.ts";
import { reviewChanges } from "../review/review-changes.ts";
import { descriptionFile, readDescription } from "../sources/descriptions.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { findNpmProject } from "../sources/npm-project.ts";
import { chosenEntries } from "../update/chosen-entries.ts";
import { findOutdated, installLatest } from "../update/install-latest.ts";
import { componentsToObserve } from "../update/observed-components.ts";
import { withRollback } from "../update/rollback.ts";
import { generate } from "./generate.ts";
import { observe } from "./observe.ts";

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
    const step = (text: string) => {
      if (signal?.aborted) throw failure(undefined, "The update was interrupted.", "Run it again.");
      onProgress?.({ stage: "install", text });
    };
    const manifest = await open();
    const entries = chosenEntries(manifest, options.components);

    return withRollback(manifest, warn, async (rollback) => {
      step("Installing what is missing");
      await installComponents(manifest);
      checkOutputFolder(outputOptions(manifest, locateComponents(manifest, { warn }), out));
      // Missing tools should stop the update before it installs anything newer.
      if (componentsToObserve(manifest, entries).length > 0) toolsFor(manifest, "update");
      rollback.keep(out);
      // The committed output is what the team has reviewed. Without one, the installed versions are.
      if (!disk.kind(descriptionFile(out))) await generate({ cwd, manifest: file, out, onProgress });
      const before = readDescription(out);

      const dependencies = dependenciesOf(entries, manifest, warn);
      if (options.latest) step("Asking for the latest versions");
      const outdated = options.latest ? await findOutdated(dependencies, manifest, warn) : [];
      step("Installing the newest versions");
      rollback.keepVersionsOf(dependencies);
      if (outdated.length > 0) await installLatest(dependencies, outdated, manifest, open, warn);
      else await installNewest(dependencies, manifest, warn);

      const components = componentsToObserve(await open(), entries);
      if (components.length > 0) {
        step("Observing the new versions");
        rollback.keep(observationsPath(manifest));
        (await observe({ cwd, manifest: file, out, components, onProgress, strict })).warnings.forEach(warn);
      }

      step("Regenerating");
      (await generate({ cwd, manifest: file, out, onProgress, strict })).warnings.forEach(warn);

      step("Comparing");
      const app = [findNpmProject(manifest.folder).folder];
      const review = { project: manifest.folder, app, cwd: path.resolve(cwd ?? "."), warn };
      return { ...(await reviewChanges(before, readDescription(out), review)), warnings };
    });
  });
}
