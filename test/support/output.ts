import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { render, type RenderOptions } from "../../src/emit/render.ts";
import { writeOutput } from "../../src/emit/write.ts";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import type { Library } from "../../src/model/library.ts";
import { createProject, Project, type FileTree } from "./project.ts";

export function addFiles(folder: string, files: Record<string, string>): void {
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
}

/** A folder with these files, which is removed after the file's tests. */
export function scratchFolder(files?: FileTree): string {
  return new Project(files).folder;
}

/** A scratch app in which `wrapsmith` is this repository, as built. */
export function scratchApp(files?: FileTree): string {
  return createProject(files).folder;
}

/** Every file below a folder with its text, by path. */
export function readTree(folder: string): Record<string, string> {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => fs.lstatSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

/** The text of each file that the library gives, by path. */
export async function rendered(
  library: Library,
  options: Partial<RenderOptions> = {},
): Promise<Record<string, string>> {
  const projectDir = options.projectDir ?? path.join(os.tmpdir(), "no-such-project");
  const files = await render(library, { projectDir, outDir: path.join(projectDir, "out"), ...options });
  return Object.fromEntries(files.map((file) => [file.path, file.text]));
}

/** Writes the library's wrappers to the app's `out`. */
export async function writeWrappers(
  app: string,
  library: Library,
  options: Partial<RenderOptions> = {},
): Promise<void> {
  const all = { projectDir: app, outDir: path.join(app, "out"), ...options };
  await writeOutput(await render(library, all), all);
}

export const COMPILERS = { 5: "typescript-5", 6: "typescript", 7: "typescript-7" };

/** What the compiler says of the app's `out` and its top-level files, under the strictest settings; "" if all is well. */
export function compilerErrors(app: string, version: keyof typeof COMPILERS = 7, options: object = {}): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noImplicitOverride: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom", "dom.iterable"],
    types: [],
    ...options,
  };
  addFiles(app, { "tsconfig.check.json": JSON.stringify({ compilerOptions, include: ["out/**/*.ts", "*.ts"] }) });
  const compiler = path.join(OWN_ROOT, "node_modules", COMPILERS[version], "bin/tsc");
  const run = spawnSync(process.execPath, [compiler, "-p", "tsconfig.check.json"], { cwd: app, encoding: "utf8" });
  return run.status === 0 ? "" : `exit ${run.status}\n${run.stdout}${run.stderr}`;
}
