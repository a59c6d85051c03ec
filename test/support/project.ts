import { afterAll } from "@jest/globals";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";

export const CLI = path.join(OWN_ROOT, "dist/cli.cjs");

/** The content of each file, by its path. An object is written as JSON. */
export type FileTree = Readonly<Record<string, string | Uint8Array | object>>;

export interface Run {
  /** `null` if a signal ended it. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  /** Relative to the project. */
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** A scratch folder outside the repository. It is removed after the last test of the file. */
export class Project {
  readonly folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "wrapsmith-test-"));

  constructor(files: FileTree = {}) {
    folders.push(this.folder);
    this.write(files);
  }

  path(...parts: readonly string[]): string {
    return path.join(this.folder, ...parts);
  }

  write(files: FileTree): this {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === "string" || ArrayBuffer.isView(content);
      fs.writeFileSync(this.path(name), isRaw ? (content as string) : `${JSON.stringify(content, null, 2)}\n`);
    }
    return this;
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  json(name: string) {
    return JSON.parse(this.read(name));
  }

  has(name: string): boolean {
    return fs.existsSync(this.path(name));
  }

  /** The text of every file below a folder, by its path from there. */
  snapshot(folder: string): Record<string, string> {
    const names = fs.readdirSync(this.path(folder), { recursive: true, encoding: "utf8" }).sort();
    const files = names.filter((name) => fs.statSync(this.path(folder, name)).isFile());
    return Object.fromEntries(files.map((name) => [name.replaceAll(path.sep, "/"), this.read(`${folder}/${name}`)]));
  }

  /** Makes packages of another folder's `node_modules` appear installed. A scope, such as "@polymer", is one name. */
  link(names: readonly string[], from: string = OWN_ROOT): this {
    for (const name of names) this.symlink(`node_modules/${name}`, path.join(from, "node_modules", name));
    return this;
  }

  symlink(name: string, target: string): this {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name), "junction");
    return this;
  }

  /** Runs the built command. */
  run(args: readonly string[], options?: RunOptions): Promise<Run> {
    return this.exec(process.execPath, [CLI, ...args], options);
  }

  /** What a strict compiler says of the file and all that it imports. Empty if it is content. */
  async typeErrors(file: string): Promise<string> {
    const tsc = path.join(OWN_ROOT, "node_modules/typescript-7/bin/tsc");
    const flags = "--noEmit --strict --checkJs --skipLibCheck --target es2022 --module preserve".split(" ");
    const { status, stdout, stderr } = await this.exec(process.execPath, [tsc, ...flags, file]);
    return status === 0 ? "" : `tsc exited ${status}:\n${stdout}${stderr}`;
  }

  exec(program: string, args: readonly string[], { cwd = ".", env }: RunOptions = {}): Promise<Run> {
    // The output must not depend on where the tests run, nor a nested npm on the npm that runs them.
    const outer = /^(GITHUB_|FORCE_COLOR$|npm_(package|lifecycle|command|config_(local_prefix|loglevel)))/;
    const inherited = Object.entries(process.env).filter(([name]) => !outer.test(name));
    const child = spawn(program, args, {
      cwd: this.path(cwd),
      env: { ...Object.fromEntries(inherited), ...env },
      stdio: ["ignore", "pipe", "pipe"],
      timeout: 200_000,
    });
    const output = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
    return new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
    });
  }
}

/** A user's app: a package.json, wrapsmith linked into `node_modules`, and the given files. */
export function createProject(files: FileTree = {}): Project {
  const project = new Project({ "package.json": { private: true, type: "module" }, ...files });
  return project.symlink("node_modules/wrapsmith", OWN_ROOT);
}
