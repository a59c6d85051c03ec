import path from "node:path";
import { disk, type Files } from "../files/files.ts";
import { foldersUpFrom, type JsonObject, objectIn, readJsonObject, textIn } from "./json-file.ts";

/** Yarn 2 and later take other flags than Yarn 1. */
export type PackageManager = "npm" | "pnpm" | "yarn" | "yarn-berry";

export interface NpmProject {
  /** Where the nearest package.json is, or would be made. */
  readonly folder: string;
  /** Where the lockfile is, or would be made: the root of the workspace, if there is one. */
  readonly root: string;
  readonly manager: PackageManager;
  readonly lockfile: string;
  readonly json: JsonObject | undefined;
}

export const DEPENDENCY_FIELDS = [
  "dependencies",
  "optionalDependencies",
  "devDependencies",
  "peerDependencies",
] as const;

const LOCKFILES = [
  ["pnpm", "pnpm-lock.yaml"],
  ["yarn", "yarn.lock"],
  ["npm", "npm-shrinkwrap.json"],
  ["npm", "package-lock.json"],
] as const;

export function findNpmProject(start: string, files: Files = disk): NpmProject {
  const has = (folder: string, name: string): boolean => files.kind(path.join(folder, name)) === "file";
  const jsonIn = (folder: string): JsonObject | undefined => readJsonObject(path.join(folder, "package.json"), files);
  const folder = foldersUpFrom(start).find((each) => has(each, "package.json")) ?? start;
  const isWorkspace = (each: string): boolean => has(each, "pnpm-workspace.yaml") || Boolean(jsonIn(each)?.workspaces);
  const hasLockfile = LOCKFILES.some(([, name]) => has(folder, name));
  const root = hasLockfile ? folder : (foldersUpFrom(folder).find(isWorkspace) ?? folder);

  const [, declared, major] = /^(npm|pnpm|yarn)@(\d+)/.exec(textIn(jsonIn(root)?.packageManager) ?? "") ?? [];
  const candidates = LOCKFILES.filter(([manager]) => !declared || manager === declared);
  const assumed = declared ?? (has(root, "pnpm-workspace.yaml") ? "pnpm" : has(root, ".yarnrc.yml") ? "yarn" : "npm");
  const [name, lockName] =
    candidates.find(([, file]) => has(root, file)) ??
    LOCKFILES.findLast(([manager]) => manager === assumed) ??
    LOCKFILES[3];
  const lockfile = path.join(root, lockName);
  const isBerry =
    name === "yarn" && (major ? major !== "1" : has(root, ".yarnrc.yml") || isBerryLockfile(lockfile, files));
  return { folder, root, manager: isBerry ? "yarn-berry" : name, lockfile, json: jsonIn(folder) };
}

function isBerryLockfile(lockfile: string, files: Files): boolean {
  return /^__metadata:/m.test(files.read(lockfile) ?? "");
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

/** The command that a user would type to add packages. */
export function addCommand(manager: PackageManager): string {
  return manager === "npm" ? "npm install" : `${programOf(manager)} add`;
}

export function programOf(manager: PackageManager): "npm" | "pnpm" | "yarn" {
  return manager === "yarn-berry" ? "yarn" : manager;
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
