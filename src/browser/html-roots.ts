import path from "node:path";
import { disk } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { ComponentInfo } from "../model/library.ts";
import { findBowerProject } from "../sources/bower-project.ts";
import { lookUp } from "../sources/look-up.ts";
import { findNpmProject } from "../sources/npm-project.ts";

/** The folder at which the runtime starts the path of each kind of HTML import. */
export type HtmlRoots = Readonly<Record<ComponentInfo["origin"], string>>;

export interface HtmlLayout {
  /** By component: in a workspace, one may lie in another `node_modules` than the next. */
  readonly roots: ReadonlyMap<string, HtmlRoots>;
  /** All that the imports may reach. */
  readonly folders: readonly string[];
}

export function htmlLayoutOf(manifest: Manifest): HtmlLayout {
  const project = findNpmProject(manifest.folder);
  const usual = {
    npm: path.join(project.root, "node_modules"),
    bower: findBowerProject(manifest.folder).components,
    file: manifest.folder,
  };
  const roots = new Map<string, HtmlRoots>();
  const folders = [project.root, ...Object.values(usual)];
  for (const { info, folder } of manifest.components.flatMap(
    (entry) => lookUp(entry, manifest, disk).component ?? [],
  )) {
    const npm = info.origin === "npm" ? folder.slice(0, -info.name.length) : usual.npm;
    roots.set(info.name, { ...usual, npm });
    // An HTML component finds its dependencies beside its own folder.
    const isInProject = folders.some((each) => path.join(folder, path.sep).startsWith(path.join(each, path.sep)));
    if (!isInProject) folders.push(info.origin === "npm" ? npm : path.dirname(folder));
  }
  return { roots, folders };
}
