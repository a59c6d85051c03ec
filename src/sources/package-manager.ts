import path from "node:path";
import type { AgentName, ResolveCommandOptions } from "package-manager-detector";
import { resolveCommand } from "package-manager-detector/commands";
import { AGENTS, LOCKS } from "package-manager-detector/constants";
import type { Files } from "../files/files.ts";
import { objectIn, readJsonObject, textIn } from "./json-file.ts";

const PROGRAMS = ["npm", "pnpm", "yarn", "bun"] as const;
type Program = (typeof PROGRAMS)[number];

/** Yarn 2 and later take other flags than Yarn 1. */
export type PackageManager = Program | "yarn-berry";

export interface DetectedManager {
  readonly manager: PackageManager;
  /** The project's real manager, if it is one that wrapsmith can't run. `manager` then only serves for advice. */
  readonly unsupportedManager?: string;
  /** Where the lockfile is, or would be made. */
  readonly lockfile: string;
}

/** The library's table also has workspace files, which say less than a lockfile does. */
const LOCKFILES = Object.keys(LOCKS).filter((name) => !name.includes("-workspace."));

export function lockfilesOf(manager: PackageManager): string[] {
  return LOCKFILES.filter((name) => LOCKS[name] === programOf(manager));
}

export function lockfilesIn(folder: string, files: Files): string[] {
  return LOCKFILES.filter((name) => files.kind(path.join(folder, name)) === "file");
}

/**
 * The manager that the root's package.json names, else the one whose files are there, else npm. The library's own
 * `detect` reads the disk behind the cache's back, and can't tell Yarn 1 from its successors by their files.
 */
export function detectManager(root: string, files: Files): DetectedManager {
  const has = (name: string): boolean => files.kind(path.join(root, name)) === "file";
  const declared = declaredManager(root, files);
  const locked = lockfilesIn(root, files).flatMap((name) => LOCKS[name] ?? []);
  const configured = has("pnpm-workspace.yaml") ? "pnpm" : has(".yarnrc.yml") ? "yarn" : undefined;
  const name = declared?.name ?? locked.find(isSupported) ?? locked[0] ?? configured ?? "npm";
  const program = isSupported(name) ? name : "npm";
  const lockfiles = lockfilesOf(program);
  const lockfile = path.join(root, lockfiles.find(has) ?? lockfiles[0] ?? "");
  const isBerry =
    program === "yarn" &&
    (declared?.major ? declared.major !== "1" : has(".yarnrc.yml") || /^__metadata:/m.test(files.read(lockfile) ?? ""));
  return { manager: isBerry ? "yarn-berry" : program, lockfile, ...(name !== program && { unsupportedManager: name }) };
}

function declaredManager(root: string, files: Files): { name: AgentName; major?: string } | undefined {
  const json = readJsonObject(path.join(root, "package.json"), files);
  const engine = objectIn(objectIn(json?.devEngines).packageManager);
  const [name, version] = textIn(json?.packageManager)?.split("@") ?? [engine.name, engine.version];
  const isKnown = AGENTS.some((agent) => agent === name);
  return isKnown ? { name: name as AgentName, major: /\d+/.exec(textIn(version) ?? "")?.[0] } : undefined;
}

function isSupported(name: string): name is Program {
  return PROGRAMS.some((program) => program === name);
}

export function programOf(manager: PackageManager): Program {
  return manager === "yarn-berry" ? "yarn" : manager;
}

/** The arguments that make the manager's program add or upgrade packages. */
export function commandOf(
  manager: PackageManager,
  command: "add" | "upgrade",
  args: string[],
  options?: ResolveCommandOptions,
): string[] {
  const agent = manager === "yarn-berry" ? "yarn@berry" : manager;
  const [verb = command, ...rest] = resolveCommand(agent, command, args, options)?.args ?? [];
  // Messages show the command, and read better without npm's abbreviation.
  return [verb === "i" ? "install" : verb, ...rest];
}

/** The command that a user would type to add packages. */
export function addCommand(manager: PackageManager): string {
  return [programOf(manager), ...commandOf(manager, "add", [])].join(" ");
}
