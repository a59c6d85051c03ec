import path from "node:path";
import type { Session } from "../cache/session.ts";
import { checkOutputFolder, isUpToDate } from "../emit/compare.ts";
import type { OutputFile } from "../emit/output-file.ts";
import { renderDrafts } from "../emit/render.ts";
import { disk, type Files } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { Library } from "../model/library.ts";
import { installComponents } from "../package-managers/install-components.ts";
import { appSettings } from "../sources/app-settings.ts";
import { bowerRecord, findBowerProject } from "../sources/bower-project.ts";
import { locateComponents } from "../sources/locate-components.ts";
import type { LocatedComponent } from "../sources/located-component.ts";
import { lookUp } from "../sources/look-up.ts";
import { withRefsForMissing } from "../sources/refs-for-missing.ts";
import { type GenerateOptions, mayInstall, type Report } from "./generate-options.ts";
import { openManifest } from "./open-manifest.ts";
import { deliver, type Delivery, excludingOutput, outputOptions, renderOptions } from "./output.ts";
import { libraryOf, reading } from "./read-library.ts";
import type { Warnings } from "./run-options.ts";

/** The stages of one run of `generate`. Each reports its progress, and tells the cache what it has read. */
export class Stages {
  #files: Files;

  constructor(
    private readonly options: GenerateOptions,
    private readonly out: string,
    private readonly session: Session,
    private readonly warnings: Warnings,
  ) {
    this.#files = session.begin();
  }

  async readManifest(): Promise<Manifest> {
    const manifest = await openManifest(this.options, this.warnings.warn, this.#files);
    checkOutputFolder(outputOptions(manifest, [], this.out));
    return manifest;
  }

  /** Installs what the manifest names and the disk lacks, and gives those names. */
  async install(manifest: Manifest): Promise<string[]> {
    if (!mayInstall(this.options)) return [];
    // Should the install fail, a watcher must know where the components would appear.
    for (const entry of manifest.components) lookUp(entry, manifest, this.#files);
    const installed = await installComponents(manifest.file ? manifest : withRefsForMissing(manifest, disk), {
      onInstall: (names) => this.options.onProgress?.({ stage: "install", text: `Installing ${names.join(", ")}` }),
    });
    if (installed.length > 0) {
      // An install outdates what the cache has seen of the disk, so it starts again, with the manifest.
      this.#files = this.session.begin();
      await openManifest(this.options, this.warnings.warn, this.#files);
    }
    return installed;
  }

  locate(manifest: Manifest): LocatedComponent[] {
    return excludingOutput(locateComponents(manifest, { files: this.#files, warn: this.warnings.warn }), this.out);
  }

  async analyze(manifest: Manifest, components: readonly LocatedComponent[]): Promise<Library> {
    const { warn } = this.warnings;
    const { onProgress } = this.options;
    const analyses = await this.session.analyze(components, (_, index) => onProgress?.(reading(components, index)));
    return libraryOf(manifest, components, analyses, { files: this.#files, warn });
  }

  render(manifest: Manifest, library: Library): Promise<OutputFile[]> {
    this.options.onProgress?.({ stage: "render", text: "Rendering the wrappers" });
    const app = appSettings(manifest, this.out, this.#files, this.warnings.warn);
    const settings = { ...renderOptions(manifest, this.out), ...app, files: this.#files, warn: this.warnings.warn };
    return this.session.format((onDraft) => renderDrafts(library, { ...settings, onDraft }), this.out);
  }

  writeOrCompare(
    manifest: Manifest,
    components: readonly LocatedComponent[],
    files: readonly OutputFile[],
  ): Promise<Delivery> {
    const { check, onProgress } = this.options;
    onProgress?.({ stage: "write", text: check ? "Comparing with the disk" : "Writing" });
    const target = outputOptions(manifest, components, this.out);
    return deliver(files, target, check, this.warnings.list).finally(() => this.session.observeOutput(files, target));
  }

  report(manifest: Manifest, library: Library, installed: readonly string[], comparison: Delivery): Report {
    const { missing, stale, leftOver, removedElements } = comparison;
    const upToDate = isUpToDate(comparison);
    const warnings = this.warnings.list;
    const elements = library.elements.map(({ tag }) => tag);
    const mayLackInstall = readBowerRecords(manifest, this.#files) && !mayInstall(this.options);
    if (!this.options.check || upToDate) this.session.conclude({ elements, warnings, mayLackInstall });
    const files = { missing, stale, leftOver, ...(removedElements && { removedElements }) };
    return { out: this.out, elements, installed, upToDate, ...files, warnings };
  }
}

/** Bower's records decide whether it must run again, so they are inputs. Gives whether there is a Bower ref. */
function readBowerRecords({ components, folder }: Manifest, files: Files): boolean {
  if (!components.some(({ ref }) => ref.kind === "bower")) return false;
  const installed = findBowerProject(folder, files).components;
  for (const { name } of files.list(installed)) bowerRecord(path.join(installed, name), files);
  return true;
}
