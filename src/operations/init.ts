import fs from "node:fs";
import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { replaceFile } from "../files/replace-file.ts";
import { DEFAULT_MANIFEST } from "../manifest/manifest.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import { componentsFor, manifestText } from "../workflow/first-manifest.ts";
import { workflowFor } from "../workflow/project-workflow.ts";

export interface InitOptions extends Pick<RunOptions, "cwd"> {
  /** Packages, paths or refs. Without them, the project's dependencies that seem to hold elements. */
  readonly packages?: readonly string[];
  /** Where to write the manifest. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** The output folder that the workflow names. `out`, unless given. */
  readonly out?: string;
  /** Also write a scheduled workflow. An existing manifest is then kept. */
  readonly ci?: "github";
  /** Replace files that exist. */
  readonly force?: boolean;
}

export interface InitReport {
  /** Absolute paths. */
  readonly written: readonly string[];
  /** The names in the manifest, if one was written. */
  readonly components?: readonly string[];
}

/** Writes a first manifest, a scheduled workflow, or both. */
export async function init(options: InitOptions = {}): Promise<InitReport> {
  const cwd = path.resolve(options.cwd ?? ".");
  const file = path.resolve(cwd, options.manifest ?? DEFAULT_MANIFEST);
  const { packages = [], ci, force } = options;
  const keepsManifest = ci && packages.length === 0 && fs.existsSync(file);
  const components = keepsManifest ? undefined : componentsFor(packages, cwd);
  const texts = new Map([
    ...(components ? [[file, manifestText(components, path.dirname(file))] as const] : []),
    ...(ci ? [workflowFor(file, path.resolve(cwd, options.out ?? "out"))] : []),
  ]);
  const existing = [...texts.keys()].find((each) => fs.existsSync(each));
  if (existing && !force) {
    throw failure({ file: existing, line: 1 }, "The file exists already.", "Edit it, or pass --force to replace it.");
  }
  for (const [each, text] of texts) replaceFile(each, text);
  return { written: [...texts.keys()], ...(components && { components: components.map(({ name }) => name) }) };
}
