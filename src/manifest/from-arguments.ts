import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { disk, type Files } from "../files/files.ts";
import { isHtml } from "../files/is-html.ts";
import { relativeTo } from "../files/relative-to.ts";
import { checkName } from "./components.ts";
import { type ComponentEntry, componentEntry, type Manifest, manifestOf } from "./manifest.ts";
import { isPackageName, nameOfRef, parseRef } from "./ref.ts";

/** The manifest that a list of packages, paths and refs stands for. */
export function manifestFromArguments(specs: readonly string[], folder: string, files: Files = disk): Manifest {
  const components = new Map<string, ComponentEntry>();
  for (const spec of new Set(specs)) {
    const entry = entryOf(spec, folder, files);
    // Two files may have one base name, and neither may be dropped for that.
    const name = components.has(entry.name) && entry.ref.kind === "file" ? spec : entry.name;
    components.set(name, { ...entry, name });
  }
  return manifestOf(folder, [...components.values()]);
}

function entryOf(spec: string, folder: string, files: Files): ComponentEntry {
  // An unset shell variable would otherwise name the current folder, and replace the output with what that holds.
  if (!spec.trim()) throw failure(undefined, "A package's name is empty.", 'For the current folder, write ".".');
  const kind = files.kind(path.resolve(folder, spec));
  // A lone word is a package even when a folder has its name, as it is to `import`.
  const isPath = /^(\.|\/|[a-z]:[\\/])/i.test(spec) || kind === "file" || (kind && !isPackageName(spec));
  if (!isPath && isPackageName(spec) && !isHtml(spec)) return componentEntry(spec, { kind: "installed" });
  const ref = parseRef(refTextOf(spec, Boolean(isPath), folder, kind !== undefined), folder);
  const name = ref.kind === "installed" ? spec : nameOfRef(ref);
  checkName(name, ref);
  return componentEntry(name, ref);
}

function refTextOf(spec: string, isPath: boolean, folder: string, exists: boolean): string {
  if (/^(npm|file):|#|:\/\/|\.git$/.test(spec) && !isPath) return spec;
  if (/^(@[^/]+\/)?[^/@]+@/.test(spec) && !isPath) return `npm:${spec}`;
  if (spec.includes("#") && !exists) return spec;
  return `file:${relativeTo(folder, path.resolve(folder, spec))}`;
}
