import path from "node:path";
import { disk } from "../files/files.ts";
import { DEFAULT_MANIFEST } from "../manifest/manifest.ts";
import { readManifest } from "../manifest/read-manifest.ts";

/** The manifest's Bower resolutions. An app needs no manifest, unless one is named. */
export async function manifestResolutions(
  manifest: string | undefined,
  cwd: string,
): Promise<Readonly<Record<string, string>>> {
  const file = path.resolve(cwd, manifest ?? DEFAULT_MANIFEST);
  if (manifest === undefined && !disk.kind(file)) return {};
  // The manifest's warnings are about wrappers, and `generate` gives them.
  return (await readManifest(file, { warn: () => {} })).resolutions;
}
