import path from "node:path";
import { failure, type Warn } from "../diagnostics/diagnostic.ts";
import { disk, type Files } from "../files/files.ts";
import { resolveExternal } from "../manifest/externals.ts";
import { manifestFromArguments } from "../manifest/from-arguments.ts";
import { DEFAULT_MANIFEST, type Manifest } from "../manifest/manifest.ts";
import { checkPackageName, readManifest } from "../manifest/read-manifest.ts";
import type { RunOptions } from "./run-options.ts";

export interface ManifestOptions extends RunOptions {
  /** The manifest's path. `comps.yaml`, unless given. */
  readonly manifest?: string;
  /** Packages, paths or refs to read in place of a manifest. */
  readonly packages?: readonly string[];
  /** Replaces the manifest's `package-name`. */
  readonly packageName?: string;
  /** A module for each behaviour's name, laid over the manifest's `externals`. */
  readonly externals?: Readonly<Record<string, string>>;
}

/** The manifest that the options stand for. */
export async function openManifest(options: ManifestOptions, warn: Warn, files: Files = disk): Promise<Manifest> {
  const cwd = path.resolve(options.cwd ?? ".");
  const { packages = [], packageName } = options;
  if (packages.length > 0 && options.manifest !== undefined) {
    throw failure(
      undefined,
      "Both a manifest and packages are named.",
      "Add the packages to the manifest, or leave it out.",
    );
  }
  const yaml = packages.find((name) => /\.ya?ml$/i.test(name));
  if (yaml) throw failure(undefined, `"${yaml}" is named as a package.`, `For a manifest, write: --manifest ${yaml}`);
  const manifest =
    packages.length > 0
      ? manifestFromArguments(packages, cwd, files)
      : await readManifest(path.resolve(cwd, options.manifest ?? DEFAULT_MANIFEST), { files, warn });
  const externals = Object.entries(options.externals ?? {}).flatMap(([name, module]) => {
    return resolveExternal({ name, module }, cwd, warn) ?? [];
  });
  return {
    ...manifest,
    ...(packageName !== undefined && { packageName: checkPackageName(packageName) }),
    externals: [...manifest.externals, ...externals],
  };
}
