import path from "node:path";
import { failure, type Warn } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { disk } from "../files/files.ts";
import { manifestFromArguments } from "../manifest/from-arguments.ts";
import { DEFAULT_MANIFEST, type Manifest } from "../manifest/manifest.ts";
import { openManifest } from "../pipeline/open-manifest.ts";
import { lookUp } from "../sources/look-up.ts";

export interface Choice {
  readonly manifest: Manifest;
  /** Indexes into its components. */
  readonly chosen: readonly number[];
}

interface Options {
  readonly cwd?: string;
  readonly manifest?: string;
  readonly components?: readonly string[];
}

/** A name that no manifest has may be a package or a path, as `generate` takes them. */
export async function chooseComponents(
  { cwd = ".", manifest: file, components: names = [] }: Options,
  warn: Warn,
): Promise<Choice> {
  const hasManifest = file !== undefined || names.length === 0 || disk.kind(path.resolve(cwd, DEFAULT_MANIFEST));
  const listed = await openManifest(hasManifest ? { cwd, manifest: file } : { cwd, packages: names }, warn);
  if (!hasManifest || names.length === 0) return { manifest: listed, chosen: [...listed.components.keys()] };

  const entries = [...listed.components];
  const installedNames = entries.map((entry) => lookUp(entry, listed, disk).component?.info.name);
  const chosen = names.map((name) => {
    const index = listed.components.findIndex((entry, at) => entry.name === name || installedNames[at] === name);
    if (index >= 0) return index;
    const [entry] = manifestFromArguments([name], path.resolve(cwd)).components;
    const found = entry && lookUp(entry, listed, disk).component;
    if (found && installedNames.includes(found.info.name)) return installedNames.indexOf(found.info.name);
    if (found && file === undefined) return entries.push(entry) - 1;
    const hint = didYouMean(
      name,
      listed.components.map((each) => each.name),
    );
    throw failure(undefined, `The manifest has no component "${name}".`, `${hint}Name no component to observe all.`);
  });
  return { manifest: { ...listed, components: entries }, chosen: [...new Set(chosen)].sort((a, b) => a - b) };
}
