import path from "node:path";
import { AppFile, kindOfFile } from "../app-uses/app-file.ts";
import { findAppFiles, looksGenerated } from "../app-uses/find-files.ts";
import { unlessUnreadable } from "../app-uses/read-app-file.ts";
import { disk } from "../files/files.ts";
import { Workspace } from "../modules/workspace.ts";
import { memoize } from "../syntax/memoize.ts";
import { SyntaxCache } from "../syntax/syntax.ts";
import { compoundStrings, computesSlotNames, mentionedNames, type NameKind } from "./mentioned-names.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

export interface CodePlaces {
  /** The app's files and folders. */
  readonly app: readonly string[];
  readonly out: string;
  readonly bowerComponents: string;
}

interface SourceText {
  readonly file: AppFile;
  readonly names: Partial<Record<NameKind, ReadonlySet<string>>>;
}

const IMPORT = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*["']([^"'\n]+)["']/g;
const HTML_LINK = /<(?:link|script)\b[^<>]*?\b(?:href|src)=["']([^"']+)/gi;

/**
 * Says whether the vendor's or the app's code gives a meaning to a name that the wrappers lack. Nothing is read until
 * there is such a name.
 */
export class CodeAround {
  readonly #resolver = new Workspace(disk, new SyntaxCache()).resolver;
  readonly #sources = new Map<string, SourceText | undefined>();
  #inApp: ReadonlyMap<NameKind, ReadonlySet<string>> | undefined;

  constructor(private readonly places: CodePlaces) {}

  vendorMentions(element: WrappedElement, kind: NameKind, name: string): boolean {
    return this.#codeOf(element).some(({ file, names }) => {
      names[kind] ??= new Set([
        ...mentionedNames(kind, file.text, kindOfFile(file.path) === "style"),
        ...(kind === "event" ? compoundStrings(file.text) : []),
      ]);
      return names[kind].has(name);
    });
  }

  readonly computesSlots = memoize((element: WrappedElement): boolean =>
    this.#codeOf(element).some(({ file }) => computesSlotNames(file.text)),
  );

  appMentions(kind: "tag" | "attribute" | "event", name: string): boolean {
    return (this.#inApp ??= this.#readApp()).get(kind)?.has(name) ?? false;
  }

  #readApp(): Map<NameKind, Set<string>> {
    const found = new Map((["tag", "attribute", "event"] as const).map((kind) => [kind, new Set<string>()]));
    for (const { path: name } of findAppFiles(this.places.app)) {
      const file = readQuietly(name);
      if (!file || looksGenerated(file)) continue;
      for (const [kind, names] of found) {
        for (const each of mentionedNames(kind, file.text, kindOfFile(name) === "style")) names.add(each);
      }
    }
    return found;
  }

  /** The element's file, and all that it imports. */
  readonly #codeOf = memoize((element: WrappedElement): SourceText[] => {
    const files = new Set(this.#entryOf(element));
    for (const file of files) for (const imported of this.#importsOf(this.#source(file))) files.add(imported);
    return [...files].flatMap((file) => this.#source(file) ?? []);
  });

  #entryOf({ importPath }: WrappedElement): string[] {
    if (!importPath) return [];
    const { out, bowerComponents } = this.places;
    const importer = path.join(out, "index.js");
    const inBower = path.join(bowerComponents, importPath);
    const entry = disk.kind(inBower)
      ? inBower
      : (this.#resolver.resolve(importPath, importer) ?? this.#resolver.resolveUrl(`../${importPath}`, importer));
    return entry ? [entry] : [];
  }

  #importsOf(source: SourceText | undefined): readonly string[] {
    return source ? this.#imports(source.file) : [];
  }

  readonly #imports = memoize(({ path: file, text }: AppFile): string[] =>
    kindOfFile(file) === "html"
      ? [...text.matchAll(HTML_LINK)].flatMap(([, url = ""]) => this.#resolver.resolveUrl(url, file) ?? [])
      : [...text.matchAll(IMPORT)].flatMap(([, specifier = ""]) => this.#resolver.resolve(specifier, file) ?? []),
  );

  #source(name: string): SourceText | undefined {
    if (!this.#sources.has(name)) {
      const file = readQuietly(name);
      this.#sources.set(name, file && { file, names: {} });
    }
    return this.#sources.get(name);
  }
}

/** `generate` and the check itself tell of files that can't be read. */
function readQuietly(file: string): AppFile | undefined {
  const stayQuiet = (): void => undefined;
  return unlessUnreadable(file, stayQuiet, () => AppFile.read(file));
}
