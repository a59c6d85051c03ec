import path from "node:path";
import picomatch from "picomatch";
import { isHtml } from "../files/is-html.ts";
import type { ComponentInfo } from "../model/library.ts";
import { pathIn, text, toPosix, type Package } from "../modules/packages.ts";
import type { Workspace } from "../modules/workspace.ts";
import { memoize } from "../syntax/memoize.ts";
import { bowerRecord } from "./bower-project.ts";
import { filesOfImportableBuilds, isProduct } from "./entry-files.ts";
import type { LocatedComponent } from "./located-component.ts";

/** Says how generated code refers to a file. */
export class ImportPaths {
  readonly #components = new Map<Package, ComponentInfo>();

  /** Where Bower installs, which a .bowerrc may give any name. */
  readonly #bowerFolders = new Set<string>();

  /** A file of the app, whose imports resolve as the generated code's will. */
  #importer: string | undefined;

  constructor(private readonly workspace: Workspace) {}

  declare(owner: Package, { info, folder, place }: LocatedComponent): void {
    this.#components.set(owner, info);
    if (info.origin === "bower") this.#bowerFolders.add(this.workspace.files.realPath(path.dirname(folder)));
    this.#importer ??= place?.file ?? path.join(folder, "package.json");
  }

  /**
   * The component that installs a file. That is the one that lists it, unless `paths` reach into another Bower component
   * whose source is known.
   */
  holderOf(file: string, lister: ComponentInfo): ComponentInfo {
    const owner = this.workspace.packages.of(file);
    if (lister.origin !== "bower" || owner.info.name === lister.name) return lister;
    const declared = this.#components.get(owner);
    if (declared) return declared;
    const record = bowerRecord(owner.folder, this.workspace.files);
    const source = text(record?._originalSource) ?? text(record?._source);
    const ref = `${source}#${text(record?._target) ?? owner.info.version ?? "*"}`;
    return source
      ? { ...owner.info, name: path.basename(owner.folder), origin: "bower", ref, lazy: lister.lazy }
      : lister;
  }

  /** As `ImportTarget.path` has it; `undefined` if the file's package doesn't export it. */
  pathOf(file: string): string | undefined {
    return this.#pathOf(file, "code");
  }

  specifierOf(declarations: string): string | undefined {
    return this.#originOf(this.workspace.packages.of(declarations)) === "bower"
      ? declarations
      : this.#pathOf(declarations, "types");
  }

  readonly declarationFiles: (owner: Package) => readonly string[] = memoize((owner: Package) => {
    // A nameless package is the app itself or some folder around a file, which may hold anything.
    if (!owner.info.name) return [];
    const relatives = filesOfImportableBuilds(this.workspace.files, owner).filter(
      (relative) => /\.d\.[cm]?ts$/.test(relative) && isProduct(relative),
    );
    return relatives.map((relative) => path.join(owner.folder, relative));
  });

  /** Whether the app's tsconfig.json turns `experimentalDecorators` on, or takes options from a file that might. */
  mayUseLegacyDecorators(): boolean {
    const { files } = this.workspace;
    const start = path.dirname(this.#importer ?? "").replace(/[\\/]node_modules[\\/].*/, "");
    for (let folder = start; ; folder = path.dirname(folder)) {
      const options = files.read(path.join(folder, "tsconfig.json"));
      if (options !== undefined) return /"(experimentalDecorators"\s*:\s*true|extends"|references")/.test(options);
      if (folder === path.dirname(folder) || files.kind(path.join(folder, "package.json"))) return false;
    }
  }

  /** Whether a bundler keeps a module that is imported only for its effect. */
  hasSideEffects(file: string): boolean {
    const { packages, files } = this.workspace;
    const owner = packages.of(file);
    let folder = path.dirname(file);
    while (folder.length > owner.folder.length && !files.kind(path.join(folder, "package.json")))
      folder = path.dirname(folder);
    const { sideEffects = true } = folder === owner.folder ? owner.json : (packages.jsonIn(folder) ?? {});
    if (!Array.isArray(sideEffects)) return sideEffects !== false;
    const globs = sideEffects
      .filter((glob) => typeof glob === "string" && glob)
      .map((glob: string) => (glob.includes("/") ? glob : `**/${glob}`));
    return picomatch(globs)(toPosix(path.relative(folder, file)));
  }

  #originOf(owner: Package): ComponentInfo["origin"] {
    const folder = toPosix(owner.folder);
    const declared = this.#components.get(owner)?.origin;
    if (declared) return declared;
    if (this.#bowerFolders.has(path.dirname(owner.folder))) return "bower";
    return folder.includes("/node_modules/") ? "npm" : folder.includes("/bower_components/") ? "bower" : "file";
  }

  #pathOf(file: string, wanted: "code" | "types"): string | undefined {
    const owner = this.workspace.packages.of(file);
    const origin = this.#originOf(owner);
    if (origin === "file") return file;
    const subpath =
      origin === "bower" || isHtml(file) ? pathIn(owner, file) : this.workspace.resolver.subpathOf(file, wanted);
    if (subpath === undefined) return undefined;
    const specifier = path.posix.join(owner.info.name, subpath);
    // A dependency's dependency is out of the app's reach under pnpm, and may be another version under npm.
    const isIndirect = origin === "npm" && !this.#components.has(owner) && !isHtml(file);
    return isIndirect && this.workspace.resolver.resolve(specifier, this.#importer ?? file, wanted) !== file
      ? undefined
      : specifier;
  }
}
