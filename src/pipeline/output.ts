import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Comparison, compareWithDisk, type OutputOptions } from "../emit/compare.ts";
import { leavingElements, refuseAccidentalRemoval } from "../emit/leaving-elements.ts";
import type { OutputFile } from "../emit/output-file.ts";
import { isWithin } from "../emit/real-path.ts";
import type { RenderOptions } from "../emit/render.ts";
import { writeOutput } from "../emit/write.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { literalGlob } from "../sources/look-up.ts";

export function renderOptions(manifest: Manifest, outDir: string): RenderOptions {
  const { folder, emit, targets, templates, packageName, packageVersion } = manifest;
  return {
    outDir,
    projectDir: folder,
    emit,
    targets,
    templates,
    packageName,
    packageVersion,
    place: manifest.targetsPlace,
  };
}

export function outputOptions(
  manifest: Manifest,
  components: readonly LocatedComponent[],
  outDir: string,
): OutputOptions {
  const inputs = [manifest.file ?? manifest.folder, manifest.templates, ...components.map(({ folder }) => folder)];
  return { outDir, sources: inputs.filter((input) => input !== undefined) };
}

/** A local component may hold the output folder, and the last run's wrappers are not among its sources. */
export function excludingOutput(components: readonly LocatedComponent[], outDir: string): LocatedComponent[] {
  return components.map((component) => {
    if (!isWithin(component.folder, outDir) || disk.list(outDir).length === 0) return component;
    const below = path.relative(component.folder, outDir).replaceAll(path.sep, "/");
    return { ...component, excludes: [...component.excludes, { pattern: `${literalGlob(below)}/**` }] };
  });
}

export interface Delivery extends Comparison {
  /** The tags whose wrappers are among `leftOver`. Absent when there are none. */
  readonly removedElements?: readonly string[];
}

/** Gives how the output folder differed from the files. Unless this is a check, it no longer does. */
export async function deliver(
  files: readonly OutputFile[],
  output: OutputOptions,
  check = false,
  warnings: readonly Diagnostic[] = [],
): Promise<Delivery> {
  const leaving = leavingElements(files, output.outDir);
  const removal = leaving.length > 0 && { removedElements: leaving.map(({ tag }) => tag) };
  if (check) return { ...compareWithDisk(files, output), ...removal };
  refuseAccidentalRemoval(leaving, warnings);
  const { created, updated, removed, unchanged } = await writeOutput(files, output);
  return { missing: created, stale: updated, leftOver: removed, unchanged, ...removal };
}
