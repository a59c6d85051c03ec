import path from "node:path";
import {
  exports as resolveExports,
  imports as resolveImports,
  type Options,
  type Package as Json,
} from "resolve.exports";
import type { Files } from "../files/files.ts";
import { pathIn, text, type Package, type Packages } from "./packages.ts";
import { memoize } from "../syntax/memoize.ts";
import type { Tracker } from "./tracker.ts";

/** Whether an import is followed to its code or to its declarations. */
export type Wanted = "code" | "types";

type PathMap = (
  json: { name: string; exports?: unknown; imports?: unknown },
  options: Options,
) => readonly string[] | void;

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
    if (!owner.json.exports) return this.#fileOrFolder(path.join(owner.folder, subpath), wanted);
    return this.#mapped(owner, wanted, (json, options) =>
      resolveExports(json as Json, subpath ? `./${subpath}` : ".", options),
    );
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
    const candidates = owner.json.exports
      ? exportedAs(owner, asCode === relative ? [relative] : [asCode, relative])
      : [asCode, ""];
    return candidates.find((subpath) => this.resolveIn(owner, subpath, wanted) === file);
  }

  /** The declarations beside a script. A TypeScript source is its own. */
  typesBeside(file: string): string | undefined {
    return this.resolve(`./${path.basename(file)}`, file, "types");
  }

  #resolve(specifier: string, folder: string, wanted: Wanted): string | undefined {
    if (/^\.{1,2}(\/|$)/.test(specifier)) return this.#fileOrFolder(path.join(folder, specifier), wanted);
    const importer = this.packages.at(folder);
    if (specifier.startsWith("#")) {
      return this.#mapped(importer, wanted, (json, options) => resolveImports(json as Json, specifier, options));
    }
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

  #mapped(owner: Package, wanted: Wanted, map: PathMap): string | undefined {
    for (const require of [false, true]) {
      try {
        const options = { browser: true, require, conditions: wanted === "types" ? ["types"] : [] };
        const [target] =
          map({ name: owner.info.name, exports: owner.json.exports, imports: owner.json.imports }, options) ?? [];
        if (!target) continue;
        return target.startsWith(".")
          ? this.#file(path.join(owner.folder, target), wanted)
          : this.#resolve(target, owner.folder, wanted);
      } catch {
        // The package doesn't export the path under these conditions.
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
      ...(wanted === "types" ? [json.types, json.typings] : []),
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

function targetsOf(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  return entry && typeof entry === "object" ? Object.values(entry).flatMap(targetsOf) : [];
}

/** Each target of a package's `exports`, cut at its stars, with the subpath that leads to it. */
const exportsOf = memoize(({ json }: Package) => {
  const entries = Object.entries(json.exports as object);
  const bySubpath = entries.some(([key]) => key.startsWith(".")) ? entries : [[".", json.exports] as const];
  return bySubpath.flatMap(([key, entry]) =>
    targetsOf(entry).map((target) => ({ subpath: key.slice(2), parts: target.replace(/^\.\//, "").split("*") })),
  );
});

/** Reads an `exports` map backwards: the subpaths that may lead to one of the files, in the map's order. */
function exportedAs(owner: Package, relatives: readonly string[]): string[] {
  const subpaths: string[] = [];
  for (const { subpath, parts } of exportsOf(owner)) {
    const prefix = parts[0] ?? "";
    for (const relative of relatives) {
      if (!relative.startsWith(prefix)) continue;
      const length = (relative.length - parts.join("").length) / (parts.length - 1);
      const star = relative.slice(prefix.length, prefix.length + length);
      if (parts.join(star) === relative) subpaths.push(subpath.replace("*", () => star));
    }
  }
  return subpaths;
}
