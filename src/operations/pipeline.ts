import path from "node:path";
import { Session } from "../cache/session.ts";
import type { Store } from "../cache/store.ts";
import type { Warn } from "../diagnostics/diagnostic.ts";
import { checkOutputFolder, isUpToDate } from "../emit/compare.ts";
import { renderDrafts } from "../emit/render.ts";
import { disk, type Files } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { bowerRecord, findBowerProject } from "../sources/bower-project.ts";
import { installComponents } from "../sources/install/install-components.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { lookUp } from "../sources/look-up.ts";
import { withRefsForMissing } from "../sources/refs-for-missing.ts";
import { type GenerateOptions, mayInstall, type Report } from "./generate.ts";
import { openManifest } from "./open-manifest.ts";
import { deliver, excludingOutput, outputOptions, renderOptions } from "./output.ts";
import { apisOf, linkComponents, reading } from "./read-library.ts";
import { enforceStrict, withWarnings } from "./run-options.ts";

/** From the manifest to the output folder. The session spares what an earlier run has done. */
export function runPipeline(options: GenerateOptions, out: string, session: Session): Promise<Report> {
  const { check, onProgress } = options;
  return withWarnings(async (warnings) => {
    const { warn } = warnings;
    const { manifest, installed, files } = await prepare(options, out, session, warn);
    const components = excludingOutput(locateComponents(manifest, { files, warn }), out);
    const analyses = await session.analyze(components, (_, index) => onProgress?.(reading(components, index)));
    const library = linkComponents(manifest, components, apisOf(analyses, warn), warn);

    onProgress?.({ stage: "render", text: "Rendering the wrappers" });
    const settings = { ...renderOptions(manifest, out), files, warn };
    const output = await session.format((onDraft) => renderDrafts(library, { ...settings, onDraft }), out);
    enforceStrict(options, warnings);

    onProgress?.({ stage: "write", text: check ? "Comparing with the disk" : "Writing" });
    const target = outputOptions(manifest, components, out);
    const found = await deliver(output, target, check).finally(() => session.observeOutput(output, target));
    const { missing, stale, leftOver } = found;
    const elements = library.elements.map(({ tag }) => tag);
    const mayLackInstall = readBowerRecords(manifest, files) && !mayInstall(options);
    if (!check || isUpToDate(found)) session.conclude({ elements, warnings: warnings.list, mayLackInstall });
    return { out, elements, installed, upToDate: isUpToDate(found), missing, stale, leftOver, warnings: warnings.list };
  });
}

export async function runOnce(options: GenerateOptions, out: string, store: Store | undefined): Promise<Report> {
  const session = new Session({ store, isLasting: false });
  try {
    return await runPipeline(options, out, session);
  } finally {
    session.close();
  }
}

/** Reads the manifest, and installs what it lacks. */
async function prepare(
  options: GenerateOptions,
  out: string,
  session: Session,
  warn: Warn,
): Promise<{ manifest: Manifest; installed: string[]; files: Files }> {
  const open = async (): Promise<{ manifest: Manifest; files: Files }> => {
    const files = session.begin();
    return { manifest: await openManifest(options, warn, files), files };
  };
  const { manifest, files } = await open();
  checkOutputFolder(outputOptions(manifest, [], out));
  if (!mayInstall(options)) return { manifest, installed: [], files };
  // Should the install fail, a watcher must know where the components would appear.
  for (const entry of manifest.components) lookUp(entry, manifest, files);
  const installed = await installComponents(manifest.file ? manifest : withRefsForMissing(manifest, disk), {
    onInstall: (names) => options.onProgress?.({ stage: "install", text: `Installing ${names.join(", ")}` }),
  });
  // An install outdates what has been seen of the disk.
  return { manifest, installed, files: installed.length > 0 ? (await open()).files : files };
}

/** Bower's records decide whether it must run again, so they are inputs. Gives whether there is a Bower ref. */
function readBowerRecords({ components, folder }: Manifest, files: Files): boolean {
  if (!components.some(({ ref }) => ref.kind === "bower")) return false;
  const installed = findBowerProject(folder, files).components;
  for (const { name } of files.list(installed)) bowerRecord(path.join(installed, name), files);
  return true;
}
