import path from "node:path";
import type { Files } from "../files/files.ts";
import { pathIn, text, type Package, type Packages } from "./packages.ts";
import { isMap, mappedTargets, subpathsTo, typesTargets } from "./path-maps.ts";
import type { Tracker } from "./tracker.ts";

/** Whether an import is followed to its code or to its declarations. */
export type Wanted = "code" | "types";

/** The conditions of `exports` to try in turn. The first are those that all bundlers, or the compiler, apply. */
const CONDITIONS: Readonly<Record<Wanted, readonly (readonly string[])[]>> = {
  code: [
    ["browser", "module", "import"],
    ["browser", "module", "import", "production"],
    ["browser", "require", "production"],
  ],
  types: [
    ["types", "import"],
    ["types", "browser", "module", "import", "require", "production"],
  ],
};

/** Stands for a module that the `browser` field replaces with nothing. No such file is ever read. */
const EMPTY_MODULE = "(empty module).txt";
const ES_MODULE = /(^|[;}])\s*(export\s*[{*]|export (default|const|class|function)\b|import\s*[{*"'])/m;

const SCRIPT_EXTENSION = /(?<!\.d)\.([cm]?)[jt]sx?$/;
const BARE_SPECIFIER = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/;

/** Resolves imports as a bundler for the browser does. Results are real paths. */
export class Resolver {
  readonly #resolved = new Map<string, string | undefined>();
  readonly #subpaths = new Map<string, string | undefined>();
  /** Many folders import one file, each by a specifier of its own. */
  readonly #found = new Map<string, string | undefined>();

  constructor(
    private readonly files: Files,
    private readonly packages: Packages,
    private readonly tracker?: Tracker,
  ) {}

  resolve(specifier: string, importer: string, wanted: Wanted = "code"): string | undefined {
    const folder = path.dirname(importer);
    const key = `${wanted}\0${folder}\0${specifier}`;
    if (!this.#resolved.has(key))
      this.#resolved.set(
        key,
        this.#for(importer, () => this.#resolve(specifier, folder, wanted)),
      );
    return this.#resolved.get(key);
  }

  /** An `href` or `src` in an HTML file. */
  resolveUrl(url: string, importer: string): string | undefined {
    return this.#for(importer, () => this.#resolveUrl(url, importer));
  }

  #for(importer: string, resolve: () => string | undefined): string | undefined {
    return this.tracker ? this.tracker.onBehalfOf(importer, resolve) : resolve();
  }

  #resolveUrl(url: string, importer: string): string | undefined {
    const relative = decodeUrl(url.trim().replace(/[?#].*/, ""));
    const direct = path.resolve(path.dirname(importer), relative);
    if (this.files.kind(direct) === "file") return this.files.realPath(direct);
    // "../polymer/polymer.html" expects Bower's flat folder. Under npm, pnpm or a `file:` ref the sibling is elsewhere.
    const sibling = /^(?:\.\.\/)+(?:bower_components\/|node_modules\/)?(.+)/.exec(relative)?.[1];
    if (!sibling) return undefined;
    const scope = /^@[^/]+\//.exec(this.packages.of(importer).info.name)?.[0] ?? "@polymer/";
    const places = ["bower_components/", `node_modules/${scope}`, "node_modules/", "node_modules/@polymer/"];
    const [nearest] = this.#upwards(
      path.dirname(importer),
      places.map((place) => place + sibling),
      "file",
    );
    return nearest;
  }

  /** The file that a subpath of a package stands for; "" is its main entry. */
  resolveIn(owner: Package, subpath: string, wanted: Wanted = "code"): string | undefined {
    if (owner.json.exports) return this.#mapped(owner, subpath ? `./${subpath}` : ".", wanted);
    const { types, typings } = owner.json;
    const asked = subpath || path.posix.normalize(text(types) ?? text(typings) ?? "index");
    const moved = wanted === "types" ? typesTargets(owner, asked) : undefined;
    const [found] = (moved ?? [subpath]).flatMap(
      (relative) => this.#fileOrFolder(path.join(owner.folder, relative), wanted) ?? [],
    );
    if (wanted === "code") return this.#forBrowser(owner, found);
    return found ?? (moved && !subpath ? this.#fileOrFolder(owner.folder, wanted) : undefined);
  }

  /** The subpath by which others may import the file, or `undefined` if the package doesn't export it. */
  subpathOf(file: string, wanted: Wanted = "code"): string | undefined {
    const key = `${wanted}\0${file}`;
    if (!this.#subpaths.has(key))
      this.#subpaths.set(
        key,
        this.#for(file, () => this.#subpathOf(file, wanted)),
      );
    return this.#subpaths.get(key);
  }

  #subpathOf(file: string, wanted: Wanted): string | undefined {
    const owner = this.packages.of(file);
    const relative = pathIn(owner, file);
    const asCode = relative.replace(/\.d\.([cm]?)ts$/, ".$1js");
    const mapped = subpathsTo(owner, asCode === relative ? [relative] : [asCode, relative]);
    const candidates = owner.json.exports ? mapped : [asCode, "", ...mapped];
    return candidates.find((subpath) => this.resolveIn(owner, subpath, wanted) === file);
  }

  /** The declarations beside a script. A TypeScript source is its own. */
  typesBeside(file: string): string | undefined {
    const owner = this.packages.of(file);
    const isMoved = !owner.json.exports && typesTargets(owner, pathIn(owner, file)) !== undefined;
    return (isMoved ? this.typesOfImport(file) : undefined) ?? this.resolve(`./${path.basename(file)}`, file, "types");
  }

  /** The declarations that the compiler finds when an app imports the script. */
  typesOfImport(file: string): string | undefined {
    const subpath = this.subpathOf(file);
    const owner = this.packages.of(file);
    return subpath === undefined ? undefined : this.#for(file, () => this.resolveIn(owner, subpath, "types"));
  }

  #resolve(specifier: string, folder: string, wanted: Wanted): string | undefined {
    const importer = this.packages.at(folder);
    if (/^\.{1,2}(\/|$)/.test(specifier)) {
      const file = this.#fileOrFolder(path.join(folder, specifier), wanted);
      return wanted === "code" ? this.#forBrowser(importer, file) : file;
    }
    if (specifier.startsWith("#")) return this.#mapped(importer, specifier, wanted);
    const { browser } = importer.json;
    return wanted === "code" && isMap(browser) && Object.hasOwn(browser, specifier)
      ? this.#replacement(importer, browser[specifier])
      : this.#inPackages(specifier, folder, wanted);
  }

  /** The object form of `browser` replaces some of a package's files. */
  #forBrowser(owner: Package, file: string | undefined): string | undefined {
    const { browser } = owner.json;
    if (file === undefined || !isMap(browser)) return file;
    const isFor = (key: string): boolean =>
      /[./]/.test(key) && spellings(path.join(owner.folder, key), "code").includes(file);
    const key = Object.keys(browser).find(isFor);
    return key === undefined ? file : this.#replacement(owner, browser[key]);
  }

  #replacement({ folder }: Package, target: unknown): string | undefined {
    if (typeof target !== "string") return path.join(folder, EMPTY_MODULE);
    return this.#fileOrFolder(path.join(folder, target), "code") ?? this.#inPackages(target, folder, "code");
  }

  #inPackages(specifier: string, folder: string, wanted: Wanted): string | undefined {
    const importer = this.packages.at(folder);
    const [, name, subpath = ""] = BARE_SPECIFIER.exec(specifier) ?? [];
    if (!name) return undefined;
    for (const found of this.#upwards(folder, [`node_modules/${name}`], "folder")) {
      const owner = this.packages.at(found);
      const file = this.resolveIn(owner, subpath, wanted);
      // A build may leave a few files of a dependency in a node_modules of its own, which is no installed package.
      if (file || Object.keys(owner.json).length > 0) return file;
    }
    return name === importer.info.name ? this.resolveIn(importer, subpath, wanted) : undefined;
  }

  #mapped(owner: Package, key: string, wanted: Wanted): string | undefined {
    for (const conditions of CONDITIONS[wanted]) {
      for (const target of mappedTargets(owner, key, conditions)) {
        if (target === null) return undefined;
        const file = target.startsWith(".")
          ? this.#file(path.join(owner.folder, target), wanted)
          : this.#inPackages(target, owner.folder, wanted);
        // Only the compiler goes on to the next target when a file is missing.
        if (file || wanted === "code") return file;
      }
    }
    return undefined;
  }

  *#upwards(start: string, relatives: readonly string[], kind: "file" | "folder"): Generator<string> {
    for (let folder = start; ; folder = path.dirname(folder)) {
      const found = relatives
        .map((relative) => path.join(folder, relative))
        .find((entry) => this.files.kind(entry) === kind);
      if (found) yield this.files.realPath(found);
      if (folder === path.dirname(folder)) return;
    }
  }

  #file(file: string, wanted: Wanted): string | undefined {
    const key = `${wanted}\0${file}`;
    // The tracker must see each importer reach the file.
    if (this.tracker || !this.#found.has(key)) {
      const found = spellings(file, wanted).find((candidate) => this.files.kind(candidate) === "file");
      this.#found.set(key, found && this.files.realPath(found));
    }
    return this.#found.get(key);
  }

  #fileOrFolder(file: string, wanted: Wanted): string | undefined {
    const found = this.#file(file, wanted);
    if (found || this.files.kind(file) !== "folder") return found;
    const json = this.packages.jsonIn(file) ?? {};
    const mains = [
      ...(wanted === "types" ? [json.types, json.typings] : [this.#browserMain(file, json)]),
      json.module,
      json["jsnext:main"],
      json.main,
    ];
    for (const main of [...mains.flatMap((entry) => text(entry) ?? []), "index"]) {
      const entry = this.#file(path.join(file, main), wanted) ?? this.#file(path.join(file, main, "index"), wanted);
      if (entry) return entry;
    }
    return undefined;
  }

  /** As in Vite, a `browser` file that is a script for a <script> tag gives way to `module`. */
  #browserMain(folder: string, json: Readonly<Record<string, unknown>>): string | undefined {
    const main = text(json.browser);
    const file = main && this.#file(path.join(folder, main), "code");
    if (!file || !text(json.module)) return main;
    try {
      return ES_MODULE.test(this.files.read(file) ?? "") ? main : undefined;
    } catch {
      // A file that is too large to read is a bundle.
      return undefined;
    }
  }
}

function spellings(file: string, wanted: Wanted): string[] {
  if (/\.(d\.[cm]?ts|html?|json|css)$/i.test(file)) return wanted === "code" || file.endsWith("ts") ? [file] : [];
  const flavour = SCRIPT_EXTENSION.exec(file)?.[1];
  const stem = file.replace(SCRIPT_EXTENSION, "");
  const sources = [`${stem}.${flavour ?? ""}ts`, `${stem}.tsx`];
  if (wanted === "types") return [`${stem}.d.${flavour ?? ""}ts`, ...sources];
  return flavour === undefined ? [`${file}.js`, `${file}.mjs`, ...sources, `${file}.cjs`] : [file, ...sources];
}

function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
