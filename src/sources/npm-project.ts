import path from "node:path";
import { disk, type Files } from "../files/files.ts";
import { foldersUpFrom, type JsonObject, objectIn, readJsonObject } from "./json-file.ts";
import { type DetectedManager, detectManager, lockfilesIn } from "./package-manager.ts";

export { addCommand, type PackageManager, programOf } from "./package-manager.ts";

export interface NpmProject extends DetectedManager {
  /** Where the nearest package.json is, or would be made. */
  readonly folder: string;
  /** Where the lockfile is, or would be made: the root of the workspace, if there is one. */
  readonly root: string;
  readonly json: JsonObject | undefined;
}

export const DEPENDENCY_FIELDS = [
  "dependencies",
  "optionalDependencies",
  "devDependencies",
  "peerDependencies",
] as const;

export function findNpmProject(start: string, files: Files = disk): NpmProject {
  const has = (folder: string, name: string): boolean => files.kind(path.join(folder, name)) === "file";
  const jsonIn = (folder: string): JsonObject | undefined => readJsonObject(path.join(folder, "package.json"), files);
  const folder = foldersUpFrom(start).find((each) => has(each, "package.json")) ?? start;
  const isWorkspace = (each: string): boolean => has(each, "pnpm-workspace.yaml") || Boolean(jsonIn(each)?.workspaces);
  const root = lockfilesIn(folder, files).length > 0 ? folder : (foldersUpFrom(folder).find(isWorkspace) ?? folder);
  return { folder, root, ...detectManager(root, files), json: jsonIn(folder) };
}

/** The field of a package.json that lists the package, and the range there. */
export function declaredDependency(
  json: JsonObject | undefined,
  name: string,
): { readonly field: (typeof DEPENDENCY_FIELDS)[number]; readonly range: string } | undefined {
  for (const field of DEPENDENCY_FIELDS) {
    const range = objectIn(json?.[field])[name];
    if (typeof range === "string") return { field, range };
  }
  return undefined;
}

/** The folder that `import name` reaches from `start`. Links, as pnpm and workspaces make them, are not followed. */
export function findPackage(name: string, start: string, files: Files = disk): string | undefined {
  return foldersUpFrom(start)
    .map((folder) => path.join(folder, "node_modules", name))
    .find((folder) => files.kind(path.join(folder, "package.json")) === "file");
}

export function installedPackages(start: string, files: Files): string[] {
  const namesIn = (folder: string): string[] => files.list(folder).map(({ name }) => name);
  return foldersUpFrom(start).flatMap((folder) => {
    const modules = path.join(folder, "node_modules");
    return namesIn(modules).flatMap((name) => {
      if (!name.startsWith("@")) return name.startsWith(".") ? [] : [name];
      return namesIn(path.join(modules, name)).map((inner) => `${name}/${inner}`);
    });
  });
}
