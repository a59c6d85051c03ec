import path from "node:path";
import { stringify } from "yaml";
import { disk } from "../files/files.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { relativeTo } from "../files/relative-to.ts";
import { manifestFromArguments } from "../manifest/from-arguments.ts";
import { type ComponentEntry, manifestOf } from "../manifest/manifest.ts";
import { likelyComponents } from "../sources/likely-components.ts";
import { findNpmProject, findPackage } from "../sources/npm-project.ts";
import { withRefsForMissing } from "../sources/refs-for-missing.ts";

/** The packages named, or else the dependencies that seem to hold elements. */
export function componentsFor(packages: readonly string[], cwd: string): readonly ComponentEntry[] {
  const manifest =
    packages.length > 0 ? manifestFromArguments(packages, cwd) : manifestOf(cwd, likelyComponents(cwd, disk));
  return withRefsForMissing(manifest, disk).components;
}

export function manifestText(components: readonly ComponentEntry[], folder: string): string {
  const items = components.map(({ name, ref }) => {
    if (ref.kind === "installed") return name;
    return { name, ref: ref.kind === "file" ? `file:${relativeTo(folder, ref.path)}` : ref.text };
  });
  const list =
    items.length > 0
      ? stringify({ components: items }, { lineWidth: 0 })
      : 'components:\n  # - "@polymer/paper-button"\n';
  return [
    `# yaml-language-server: $schema=${schemaLocation(folder)}`,
    "",
    "# targets: [react, vue, angular, svelte, solid, preact, editor]",
    "# package-name: my-elements",
    "",
    list,
  ].join("\n");
}

/** Under npx, wrapsmith isn't in the project yet, and the path is the one that it will have. */
function schemaLocation(folder: string): string {
  const installed = findPackage("wrapsmith", folder);
  const isOwn = !path.relative(OWN_ROOT, folder).startsWith("..");
  const root = installed ?? (isOwn ? OWN_ROOT : path.join(findNpmProject(folder).folder, "node_modules/wrapsmith"));
  return relativeTo(folder, path.join(root, "manifest.schema.json"));
}
