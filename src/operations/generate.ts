import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { checkOutputFolder, isUpToDate } from "../emit/compare.ts";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { installComponents } from "../sources/install/install-components.ts";
import { locateComponents } from "../sources/locate-components.ts";
import { withRefsForMissing } from "../sources/refs-for-missing.ts";
import { type ManifestOptions, openManifest } from "./open-manifest.ts";
import { deliver, excludingOutput, outputOptions, renderOptions } from "./output.ts";
import { readLibrary } from "./read-library.ts";
import { enforceStrict, withWarnings } from "./run-options.ts";

export interface GenerateOptions extends ManifestOptions {
  /** The output folder. `out`, unless given. */
  readonly out?: string;
  /** Only compare with the disk: write and install nothing. */
  readonly check?: boolean;
  /** `false` stays offline, and fails on what is missing. */
  readonly install?: boolean;
}

/** The lists of files say what the output folder was like before the run. Unless `check` was set, it is mended. */
export interface Report {
  /** The output folder's absolute path. The paths of files are below it. */
  readonly out: string;
  /** The tags that have wrappers. */
  readonly elements: readonly string[];
  readonly installed: readonly string[];
  readonly upToDate: boolean;
  readonly missing: readonly string[];
  readonly stale: readonly string[];
  readonly leftOver: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `WrapsmithError` on bad input or a failed step, and then leaves the output folder as it was. */
export function generate(options: GenerateOptions = {}): Promise<Report> {
  const { check, onProgress } = options;
  const out = path.resolve(options.cwd ?? ".", options.out ?? "out");
  return withWarnings(async (warnings) => {
    const { warn } = warnings;
    const manifest = await openManifest(options, warn);
    checkOutputFolder(outputOptions(manifest, [], out));
    const installed = await installMissing(manifest, options);
    const components = excludingOutput(locateComponents(manifest, { warn }), out);
    const library = await readLibrary(manifest, components, { warn, onProgress });

    onProgress?.({ stage: "render", text: "Rendering the wrappers" });
    const { render } = await import("../emit/render.ts");
    const files = await render(library, { ...renderOptions(manifest, out), warn });
    enforceStrict(options, warnings);

    onProgress?.({ stage: "write", text: check ? "Comparing with the disk" : "Writing" });
    const found = await deliver(files, outputOptions(manifest, components, out), check);
    const { missing, stale, leftOver } = found;
    const elements = library.elements.map(({ tag }) => tag);
    return { out, elements, installed, upToDate: isUpToDate(found), missing, stale, leftOver, warnings: warnings.list };
  });
}

async function installMissing(manifest: Manifest, { check, install, onProgress }: GenerateOptions): Promise<string[]> {
  if (check || install === false) return [];
  return installComponents(manifest.file ? manifest : withRefsForMissing(manifest, disk), {
    onInstall: (names) => onProgress?.({ stage: "install", text: `Installing ${names.join(", ")}` }),
  });
}
