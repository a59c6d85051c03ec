import Handlebars from "handlebars";
import fs from "node:fs";
import path from "node:path";
import { supportTemplateName, supportText } from "../../generators/bindings/support-code.ts";
import { failure, WrapsmithError } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import { OWN_ROOT } from "../files/own-package.ts";
import { COMPILE_OPTIONS, PRECOMPILED } from "./precompiled-templates.ts";

const BUILT_IN = path.join(OWN_ROOT, "generators");
const MAX_DEPTH = 8;

/** The templates below a folder, by name: the path with forward slashes and without ".hbs". */
function findTemplates(files: Files, folder: string, prefix = "", depth = 0): [name: string, file: string][] {
  return files.list(folder).flatMap(({ name }): [string, string][] => {
    const file = path.join(folder, name);
    if (name.endsWith(".hbs")) return [[`${prefix}${name.slice(0, -".hbs".length)}`, file]];
    const isSearched = depth < MAX_DEPTH && name !== "node_modules" && !name.startsWith(".");
    return isSearched && files.kind(file) === "folder"
      ? findTemplates(files, file, `${prefix}${name}/`, depth + 1)
      : [];
  });
}

/** wrapsmith's own templates, which its version stands for in a cache. */
function builtInTemplates(): [name: string, file: string][] {
  return fs.readdirSync(BUILT_IN, { recursive: true, encoding: "utf8" }).flatMap((found): [string, string][] => {
    const file = found.replaceAll(path.sep, "/");
    const name = file.endsWith(".hbs") ? file.slice(0, -".hbs".length) : supportTemplateName(file);
    return name === undefined ? [] : [[name, path.join(BUILT_IN, found)]];
  });
}

/** The latest text of each file and what it compiled to, for a process that renders many times. */
const COMPILED = new Map<string, { readonly text: string; readonly template: Handlebars.TemplateDelegate }>();

function compile(file: string, text: string): Handlebars.TemplateDelegate {
  if (COMPILED.get(file)?.text !== text) {
    const source = text.replaceAll("\r\n", "\n");
    const code = PRECOMPILED.get(source);
    const template = code ? Handlebars.template(code) : Handlebars.compile(source, COMPILE_OPTIONS);
    COMPILED.set(file, { text, template });
  }
  return COMPILED.get(file)!.template;
}

export type Helpers = Readonly<Record<string, (...args: never[]) => unknown>>;

/** The built-in templates, with the user's in place of those of the same name. Each is compiled on first use. */
export class Templates {
  readonly builtIn: ReadonlyMap<string, string> = new Map(builtInTemplates());
  readonly own: ReadonlyMap<string, string>;
  readonly #partials: Record<string, Handlebars.TemplateDelegate> = {};

  constructor(
    private readonly files: Files,
    folder: string | undefined,
  ) {
    this.own = new Map(folder === undefined ? [] : findTemplates(files, folder));
    for (const [name, file] of [...this.builtIn, ...this.own]) this.#partials[name] = this.#lazily(name, file);
  }

  render(name: string, data: object, helpers: Helpers): string {
    const template = this.#partials[name];
    if (!template) throw new Error(`There is no template "${name}".`);
    return template(data, { partials: this.#partials, helpers: helpers as Handlebars.RuntimeOptions["helpers"] });
  }

  #lazily(name: string, file: string): Handlebars.TemplateDelegate {
    let compiled: Handlebars.TemplateDelegate | undefined;
    const isOwn = this.own.has(name);
    return (data, options) => {
      try {
        const read = (): string => (isOwn ? (this.files.read(file) ?? "") : fs.readFileSync(file, "utf8"));
        if (!file.endsWith(".hbs")) return supportText(read(), data);
        compiled ??= compile(file, read());
        return compiled(data, options);
      } catch (error) {
        if (!isOwn || error instanceof WrapsmithError) throw error;
        throw templateFailure(file, error as Error & { lineNumber?: number });
      }
    };
  }
}

function templateFailure(file: string, { message, lineNumber }: Error & { lineNumber?: number }): WrapsmithError {
  const line = lineNumber ?? Number(/error on line (\d+)/.exec(message)?.[1] ?? 1);
  const reason = message.split("\n").at(-1)?.replace(/\.?$/, ".");
  return failure(
    { file, line },
    `The template fails: ${reason}`,
    "Fix it; docs/guides/templates.md lists what it can use.",
  );
}
