import { expect } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { installedLibraries } from "../support/libraries.ts";
import { Project, type Run } from "../support/project.ts";

export function fixture(name: string): string {
  return path.join(OWN_ROOT, "test/targets/fixtures", name);
}

function packagesIn(folder: string): string[] {
  const modules = path.join(folder, "node_modules");
  const names = fs.readdirSync(modules).filter((name) => name === ".bin" || !name.startsWith("."));
  return names.flatMap((name) =>
    name.startsWith("@") ? fs.readdirSync(path.join(modules, name)).map((each) => `${name}/${each}`) : name,
  );
}

/** A copy of the given folders, with the element libraries, the frameworks and wrapsmith installed. */
export class App extends Project {
  constructor(...sources: string[]) {
    super({ "package.json": { private: true, type: "module" } });
    const filter = (source: string) => path.basename(source) !== "node_modules";
    for (const source of sources) fs.cpSync(source, this.folder, { recursive: true, filter });
    this.install(installedLibraries("modern"));
    this.install(installedLibraries("frameworks"));
    this.symlink("node_modules/wrapsmith", OWN_ROOT);
  }

  /** Adds another folder's packages, in place of any of the same names. */
  install(folder: string, except = /^$/): void {
    const names = packagesIn(folder).filter((name) => !except.test(name));
    for (const name of names) fs.rmSync(this.path("node_modules", name), { force: true });
    this.link(names, folder);
  }

  /** Runs a command line as `npm run` would. */
  attempt(command: string, NODE_ENV = "production"): Promise<Run> {
    const script = command.replace(/^wrapsmith /, "node node_modules/wrapsmith/dist/cli.js ");
    const PATH = `${this.path("node_modules/.bin")}${path.delimiter}${process.env.PATH}`;
    return this.exec("sh", ["-c", script], { env: { PATH, NODE_ENV, NO_COLOR: "1" } });
  }

  /** The output of a command line that must succeed. */
  async shell(command: string, NODE_ENV?: string): Promise<string> {
    const { status, stdout, stderr } = await this.attempt(command, NODE_ENV);
    if (status !== 0) throw new Error(`"${command}" exited with ${status}:\n${stdout}${stderr}`);
    return stdout + stderr;
  }

  /** Puts the settings at the top of the manifest, and generates. */
  async generate(settings: string): Promise<void> {
    this.write({ "comps.yaml": `${settings}\n${this.read("comps.yaml")}` });
    await this.shell("wrapsmith generate --no-install");
  }

  /** Writes a tsconfig.json that is as strict as a user's may be. */
  configure(include: string[], options: object = {}): void {
    const checks = { strict: true, noUnusedLocals: true, noImplicitOverride: true, verbatimModuleSyntax: true };
    const pedantic = { noUncheckedIndexedAccess: true, noPropertyAccessFromIndexSignature: true };
    const modules = { target: "es2022", module: "esnext", moduleResolution: "bundler", types: [], skipLibCheck: true };
    const strictTemplates = { strictTemplates: true };
    this.write({
      "tsconfig.json": {
        compilerOptions: { ...checks, ...pedantic, ...modules, jsx: "react-jsx", noEmit: true, ...options },
        include,
        angularCompilerOptions: strictTemplates,
        vueCompilerOptions: strictTemplates,
      },
    });
  }

  /** The checker must fault each line of the file that says "wrong:", in the words that follow, and no other line. */
  async expectFaults(checker: string, file: string): Promise<void> {
    const marks = this.read(file)
      .split("\n")
      .map((line) => / wrong: (.*?)( -->)?$/.exec(line)?.[1]);
    const wanted = marks.flatMap((words, index) =>
      words ? [[`${file}:${index + 1}`, expect.stringContaining(words)]] : [],
    );
    const { stdout, stderr } = await this.attempt(checker);
    const errors = stripVTControlCharacters(stdout + stderr)
      .replace(
        /^\d+ (?:ERROR|WARNING) "(.*?)" (\d+:\d+) (.*)/gm,
        (_, file, at, text) => `${file}:${at} - error ${JSON.parse(text)}`,
      ) // svelte-check
      .matchAll(/^(\S+?)[(:](\d+)[,:]\d+(?:\):| -) error (.*)/gm);
    const found = [...errors].reverse().map(([, where, line, message]) => [`${where}:${line}`, message]);
    expect(wanted.length).toBeGreaterThan(1);
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(wanted));
  }
}
