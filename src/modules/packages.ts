import path from "node:path";
import { warning, type Warn } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";
import type { PackageInfo } from "../model/library.ts";

export interface Package {
  readonly info: PackageInfo;
  /** A real path. */
  readonly folder: string;
  /** Its package.json, or failing that its bower.json. A third party wrote it, so any field may hold anything. */
  readonly json: Readonly<Record<string, unknown>>;
}

export const text = (value: unknown): string | undefined => (typeof value === "string" && value ? value : undefined);

/** Knows which package a file belongs to. */
export class Packages {
  readonly #byFolder = new Map<string, Package>();
  readonly #byFile = new Map<string, Package>();

  constructor(
    private readonly files: Files,
    private readonly warn: Warn,
  ) {}

  /** Makes a folder a package whether or not it has a package.json. Components of one folder share it. */
  declare(folder: string, info: PackageInfo): Package {
    const earlier = this.#byFolder.get(folder);
    if (earlier) return earlier;
    const { name, version, license } = info;
    const json = this.jsonIn(folder) ?? {};
    const declared = { folder, json, info: { name, ...(version && { version }), ...(license && { license }) } };
    this.#byFolder.set(folder, declared);
    return declared;
  }

  of(file: string): Package {
    let found = this.#byFile.get(file);
    if (!found) this.#byFile.set(file, (found = this.at(path.dirname(file))));
    return found;
  }

  at(folder: string): Package {
    let found = this.#byFolder.get(folder);
    if (!found) this.#byFolder.set(folder, (found = this.#find(folder)));
    return found;
  }

  jsonIn(folder: string): Record<string, unknown> | undefined {
    for (const name of ["package.json", ".bower.json", "bower.json"]) {
      const file = path.join(folder, name);
      const source = this.files.read(file);
      if (source === undefined) continue;
      try {
        return { ...JSON.parse(source) };
      } catch {
        this.warn(
          warning({ file, line: 1 }, "The file is not valid JSON, so it is ignored.", "Reinstall the package."),
        );
      }
    }
    return undefined;
  }

  #find(folder: string): Package {
    const parent = path.dirname(folder);
    const installed = /(?:node_modules|bower_components)\/((?:@[^/]+\/)?[^/@][^/]*)(\/.*)?$/.exec(lastInstall(folder));
    // Below an installed package, a package.json only sets options for a subfolder.
    if (installed?.[2]) return this.at(parent);
    const json = this.jsonIn(folder);
    const name = installed?.[1] ?? text(json?.name);
    const outer = name || parent === folder ? undefined : this.at(parent);
    // With no name anywhere above it, a file belongs to the nearest package.json, or else to its own folder.
    if (outer && (outer.info.name || (!json && Object.keys(outer.json).length > 0))) return outer;
    const version = text(json?.version);
    const license = text(json?.license);
    return {
      folder,
      json: json ?? {},
      info: { name: name ?? "", ...(version && { version }), ...(license && { license }) },
    };
  }
}

function lastInstall(folder: string): string {
  const posix = toPosix(folder);
  return posix.slice(Math.max(0, posix.lastIndexOf("node_modules/"), posix.lastIndexOf("bower_components/")));
}

export function toPosix(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

export function pathIn({ folder }: Package, file: string): string {
  return toPosix(file.startsWith(folder + path.sep) ? file.slice(folder.length + 1) : path.relative(folder, file));
}
