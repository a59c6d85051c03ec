import fs from "node:fs";
import path from "node:path";
import { htmlLayoutOf } from "../browser/html-roots.ts";
import { isWithin } from "../emit/real-path.ts";
import { disk, type Files } from "../files/files.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { ComponentInfo, ImportTarget } from "../model/library.ts";
import { POLYFILLS } from "../runtime/polyfills.ts";
import { PREVIEW_FOLDER } from "./site-data.ts";

const LINK =
  /(<(?:link|script|img)\b[^>]*?\s(?:href|src)\s*=\s*["']?|\burl\(\s*["']?|@import\s+["'])([^\s"'()<>?#]+)/gi;
const TEXT_FILE = /\.(html?|m?js|css)$/i;
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".gif": "image/gif",
  ".jpg": "image/jpeg",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
};

export type Owner = Pick<ComponentInfo, "name" | "origin">;

/** Static hosts and `.gitignore` files leave out folders of these names. */
const publishable = (file: string): string =>
  file.replace(/(?<=^|\/)(node_modules|bower_components)(?=\/|$)/g, (name) => name.replace("_", "-"));

/** No bundler reads HTML imports, so the site gets a copy of each file that they reach, in the same relative place. */
export class HtmlFiles {
  /** The text of each, by its path in the site. */
  readonly copies = new Map<string, string>();
  readonly #layout;
  readonly #top: string;

  constructor(
    private readonly manifest: Manifest,
    private readonly files: Files,
  ) {
    this.#layout = htmlLayoutOf(manifest);
    this.#top = manifest.folder;
    const holdsAll = (): boolean => this.#layout.folders.every((folder) => isWithin(this.#top, folder));
    while (!holdsAll() && this.#top !== path.dirname(this.#top)) this.#top = path.dirname(this.#top);
  }

  /** Copies an HTML import with its polyfill. Gives the site's folder for each origin, as the runtime takes them. */
  add(owner: Owner, target: ImportTarget): Record<string, string> {
    const roots = this.#layout.roots.get(owner.name)!;
    this.#copy(this.#fileOf(owner, target));
    const polyfills = POLYFILLS.filter(({ serves }) => !target.polymer || serves.includes(target.polymer));
    for (const polyfill of polyfills) this.#copy(path.join(roots[polyfill.origin], polyfill.path));
    return Object.fromEntries(Object.entries(roots).map(([key, folder]) => [key, this.#placeOf(folder)]));
  }

  has(owner: Owner, target: ImportTarget): boolean {
    return this.#mayPublish(this.#fileOf(owner, target));
  }

  #fileOf({ name, origin }: Owner, { path: file }: ImportTarget): string {
    const isReal = path.isAbsolute(file) && !isWithin(this.manifest.folder, file);
    const below = isReal ? path.relative(disk.realPath(this.manifest.folder), file) : file;
    return path.resolve(this.#layout.roots.get(name)![origin], below);
  }

  #placeOf(file: string): string {
    return path.posix.join(
      PREVIEW_FOLDER,
      "html",
      publishable(path.relative(this.#top, file).replaceAll(path.sep, "/")),
    );
  }

  /** A vendor's link must not get just any file of the machine published. */
  #mayPublish(file: string): boolean {
    return this.#layout.folders.some((folder) => isWithin(folder, file)) && this.files.kind(file) === "file";
  }

  #copy(file: string): void {
    const place = this.#placeOf(file);
    if (this.copies.has(place) || !TEXT_FILE.test(file) || !this.#mayPublish(file)) return;
    const text = this.files.read(file) ?? "";
    this.copies.set(place, text);
    if (/\.m?js$/i.test(file)) return;
    const relinked = text.replace(LINK, (whole, start: string, link: string) => {
      if (/^([a-z][\w+.-]*:|\/)/i.test(link)) return whole;
      const linked = path.resolve(path.dirname(file), link.replaceAll("%20", " "));
      this.#copy(linked);
      const type = MEDIA_TYPES[path.extname(linked).toLowerCase()];
      const isMedia = type !== undefined && this.#mayPublish(linked);
      return start + (isMedia ? `data:${type};base64,${fs.readFileSync(linked, "base64")}` : publishable(link));
    });
    this.copies.set(place, relinked);
  }
}
