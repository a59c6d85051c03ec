import fs from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { failure } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { relativeTo } from "../files/relative-to.ts";
import { replaceFile } from "../files/replace-file.ts";
import { manifestFromArguments } from "../manifest/from-arguments.ts";
import { type ComponentEntry, DEFAULT_MANIFEST, manifestOf } from "../manifest/manifest.ts";
import { foldersUpFrom, objectIn } from "../sources/json-file.ts";
import { likelyComponents } from "../sources/likely-components.ts";
import { DEPENDENCY_FIELDS, findNpmProject, findPackage } from "../sources/npm-project.ts";
import { withRefsForMissing } from "../sources/refs-for-missing.ts";
import type { RunOptions } from "../pipeline/run-options.ts";
import { githubWorkflow, WORKFLOW_PATH } from "../workflow/github-workflow.ts";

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

function componentsFor(packages: readonly string[], cwd: string): readonly ComponentEntry[] {
  const manifest =
    packages.length > 0 ? manifestFromArguments(packages, cwd) : manifestOf(cwd, likelyComponents(cwd, disk));
  return withRefsForMissing(manifest, disk).components;
}

function manifestText(components: readonly ComponentEntry[], folder: string): string {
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
    "# targets: [react, vue, angular, editor]",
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

function workflowFor(manifest: string, out: string): readonly [string, string] {
  const project = findNpmProject(path.dirname(manifest));
  const repository = foldersUpFrom(project.root).find((each) => fs.existsSync(path.join(each, ".git"))) ?? project.root;
  const below = (folder: string, file: string): string => relativeTo(folder, file).replace(/^\.\//, "") || ".";
  const text = githubWorkflow({
    packageManager: project.manager,
    directory: below(repository, project.folder),
    manifest: below(project.folder, manifest),
    output: below(project.folder, out),
    dependencies: DEPENDENCY_FIELDS.flatMap((field) => Object.keys(objectIn(project.json?.[field]))),
  });
  return [path.join(repository, WORKFLOW_PATH), text];
}
