import type { Files } from "../files/files.ts";
import type { ComponentEntry, Manifest } from "../manifest/manifest.ts";
import { misspeltPackage } from "./locate-components.ts";
import { lookUp } from "./look-up.ts";

/**
 * A package that the user names on the command line is wanted, installed or not, so one that is missing gets an
 * `npm:` ref. A name that is a slip away from an installed package's gets none: someone may have published it for that.
 */
export function withRefsForMissing(manifest: Manifest, files: Files): Manifest {
  const components = manifest.components.map((entry): ComponentEntry => {
    const { name, ref } = entry;
    if (ref.kind !== "installed" || lookUp(entry, manifest, files).component) return entry;
    if (misspeltPackage(name, manifest.folder, files)) return entry;
    return { ...entry, ref: { kind: "npm", text: `npm:${name}`, package: name, range: "*" } };
  });
  return { ...manifest, components };
}
