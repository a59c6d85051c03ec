import { createRequire } from "node:module";
import path from "node:path";
import type * as Esbuild from "esbuild";
import type * as Playwright from "playwright-core";
import { failure } from "../diagnostics/diagnostic.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { addCommand, findNpmProject } from "../sources/npm-project.ts";

/** The optional peer dependencies that `verify` and `observe` need. */
export const VERIFY_TOOLS = ["esbuild", "playwright-core"] as const;

export interface Tools {
  readonly esbuild: typeof Esbuild;
  readonly chromium: Playwright.BrowserType;
}

export function toolsFor({ folder }: Manifest, command: string): Tools {
  return loadTools(folder, installCommand(folder), command);
}

/** Looks in the project first, since wrapsmith itself may run from a package manager's cache. */
export function loadTools(projectFolder: string, install: string, command = "verify"): Tools {
  const [esbuild, playwright] = VERIFY_TOOLS.map((name) => loadFrom([projectFolder, OWN_ROOT], name));
  if (esbuild && playwright) {
    return { esbuild: esbuild as typeof Esbuild, chromium: (playwright as typeof Playwright).chromium };
  }
  const missing = VERIFY_TOOLS.filter((_, index) => ![esbuild, playwright][index]);
  throw missingTools(missing, install, command);
}

/** For a command that starts no browser. */
export function bundlerFor({ folder }: Manifest, command: string): Pick<Tools, "esbuild"> {
  const esbuild = loadFrom([folder, OWN_ROOT], "esbuild") as typeof Esbuild | undefined;
  if (esbuild) return { esbuild };
  throw missingTools(["esbuild"], installCommand(folder), command);
}

function installCommand(folder: string): string {
  return `${addCommand(findNpmProject(folder).manager)} -D`;
}

function missingTools(names: readonly string[], install: string, command: string): Error {
  const message = `${command} needs ${names.join(" and ")}, which wrapsmith doesn't install by itself.`;
  return failure(undefined, message, `Run: ${install} ${names.join(" ")}`);
}

function loadFrom(folders: readonly string[], name: string): unknown {
  for (const folder of folders) {
    const require = createRequire(path.join(folder, "package.json"));
    let file: string;
    try {
      file = require.resolve(name);
    } catch {
      continue;
    }
    return require(file);
  }
  return undefined;
}
