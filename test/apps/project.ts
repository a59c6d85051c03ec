import { afterAll, beforeAll } from "@jest/globals";
import { build, type Plugin } from "esbuild";
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import type TypeScript from "typescript";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { serve, type StaticServer } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";

const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");
const run = promisify(execFile);

export interface Mode {
  readonly experimentalDecorators: boolean;
  readonly useDefineForClassFields: boolean;
}

export const MODES: readonly Mode[] = [true, false].flatMap((experimentalDecorators) =>
  [true, false].map((useDefineForClassFields) => ({ experimentalDecorators, useDefineForClassFields })),
);

export interface Project {
  readonly folder: string;
  readonly server: StaticServer;
}

/** One served project for the tests of a file. */
export function useProject(prepare: (folder: string) => Promise<void>): () => Project {
  let project: Project | undefined;
  beforeAll(async () => {
    const folder = createProject();
    project = { folder, server: await serve(folder) };
    await prepare(folder);
  }, 400_000);
  afterAll(async () => {
    await project?.server.close();
    if (project) fs.rmSync(project.folder, { recursive: true });
  });
  return () => project!;
}

/** An app's folder as a user has it: the fixtures, real libraries and the built package. */
function createProject(): string {
  const project = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "wrapsmith-app-"));
  fs.cpSync(path.join(OWN_ROOT, "test/apps/fixtures"), project, { recursive: true });
  fs.writeFileSync(path.join(project, "package.json"), `{ "type": "module" }`);
  // A copy, because a link would give it the repository's Polymer and the page two of them.
  for (const part of ["package.json", "dist/browser", "dist/types/src/runtime"]) {
    fs.cpSync(path.join(OWN_ROOT, part), path.join(project, "node_modules/wrapsmith", part), { recursive: true });
  }
  const libraries = path.join(installedLibraries("modern"), "node_modules");
  for (const name of ["@polymer", "@shoelace-style", "lit"]) {
    fs.symlinkSync(path.join(libraries, name), path.join(project, "node_modules", name));
  }
  return project;
}

export async function generateWrappers(project: string): Promise<void> {
  await run(process.execPath, [path.join(OWN_ROOT, "dist/cli.js"), "generate", "--no-install"], { cwd: project });
}

/** Bundles each entry into `<outDir>/<entry>.js`, with a page `<entry>.html` that has its exports as `window.app`. */
export async function bundle(project: string, outDir: string, entries: readonly string[], mode: Mode): Promise<void> {
  const compilerOptions = { ...mode, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  const compiler: Plugin = {
    name: "typescript",
    setup(plugin) {
      plugin.onLoad({ filter: /\.ts$/ }, ({ path: fileName }) => ({
        contents: ts.transpileModule(fs.readFileSync(fileName, "utf8"), { compilerOptions, fileName }).outputText,
      }));
    },
  };
  await build({
    absWorkingDir: project,
    entryPoints: entries.map((entry) => `${entry}.ts`),
    outdir: outDir,
    bundle: true,
    splitting: true,
    format: "esm",
    loader: { ".html": "text" },
    plugins: [compiler],
    logLevel: "silent",
  });
  for (const entry of entries) {
    fs.writeFileSync(
      path.join(project, outDir, `${entry}.html`),
      `<!doctype html><script type="module">import * as app from "./${entry}.js"; window.app = app;</script>`,
    );
  }
}

/** The compiler's complaints about the files, under strict settings; empty if it has none. */
export async function typeErrors(
  project: string,
  files: readonly string[],
  compiler: "typescript-5" | "typescript" | "typescript-7",
  mode: Partial<Mode>,
): Promise<string> {
  const compilerOptions = {
    ...mode,
    strict: true,
    noImplicitOverride: true,
    skipLibCheck: true,
    declaration: true,
    noEmit: true,
    target: "es2022",
    module: "preserve",
    types: [],
  };
  const config = path.join(fs.mkdtempSync(path.join(project, "check-")), "tsconfig.json");
  const absolute = [...files, "text-imports.d.ts"].map((file) => path.join(project, file));
  fs.writeFileSync(config, JSON.stringify({ compilerOptions, files: absolute }));
  const tsc = path.join(OWN_ROOT, "node_modules", compiler, "bin/tsc");
  return run(process.execPath, [tsc, "-p", config], { cwd: project }).then(
    () => "",
    (error) => error.stdout || String(error),
  );
}
