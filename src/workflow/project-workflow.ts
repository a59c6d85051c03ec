import fs from "node:fs";
import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { relativeTo } from "../files/relative-to.ts";
import { foldersUpFrom, objectIn } from "../sources/json-file.ts";
import { DEPENDENCY_FIELDS, findNpmProject } from "../sources/npm-project.ts";
import { githubWorkflow, WORKFLOW_PATH } from "./github-workflow.ts";

/** The path and the text of the workflow for the project that holds the manifest. */
export function workflowFor(manifest: string, out: string): readonly [string, string] {
  const project = findNpmProject(path.dirname(manifest));
  if (project.unsupportedManager) {
    throw failure(
      undefined,
      `The project uses ${project.unsupportedManager}, and the workflow can only run npm, pnpm, Yarn and Bun.`,
      "Run init without --ci, and write a workflow that updates the packages and then runs: wrapsmith generate",
    );
  }
  const repository = foldersUpFrom(project.root).find((each) => fs.existsSync(path.join(each, ".git"))) ?? project.root;
  const below = (folder: string, file: string): string => relativeTo(folder, file).replace(/^\.\//, "") || ".";
  const text = githubWorkflow({
    packageManager: project.manager,
    directory: below(repository, project.folder),
    installDirectory: below(repository, project.root),
    manifest: below(project.folder, manifest),
    output: below(project.folder, out),
    dependencies: DEPENDENCY_FIELDS.flatMap((field) => Object.keys(objectIn(project.json?.[field]))),
  });
  return [path.join(repository, WORKFLOW_PATH), text];
}
