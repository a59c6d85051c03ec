import path from "node:path";
import type ts from "typescript";
import type { Package } from "../modules/packages.ts";
import type { Workspace } from "../modules/workspace.ts";

/** Which of a package's declaration files have a word, found from their text so that only the right ones are parsed. */
export class WordIndex {
  readonly #byPackage = new Map<Package, ReadonlyMap<string, readonly string[]>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly filesOf: (owner: Package) => readonly string[],
    private readonly wordsIn: (text: string) => Iterable<string>,
  ) {}

  /** All the words of the package that has the file. */
  words(near: string): string[] {
    return [...this.#of(near).keys()];
  }

  /** Nearest first, since a package may ship its declarations once for each build. */
  *treesWith(near: string, word: string): Generator<ts.SourceFile> {
    const files = this.#of(near).get(word) ?? [];
    const distance = (file: string): number => path.relative(near, file).split(path.sep).length;
    for (const file of files.length > 1 ? files.toSorted((a, b) => distance(a) - distance(b)) : files) {
      const tree = this.workspace.script(file);
      if (tree) yield tree;
    }
  }

  #of(near: string): ReadonlyMap<string, readonly string[]> {
    const owner = this.workspace.packages.of(near);
    const known = this.#byPackage.get(owner);
    if (known) return known;
    const words = new Map<string, string[]>();
    for (const file of this.filesOf(owner)) {
      for (const word of new Set(this.wordsIn(this.workspace.read(file, String) ?? ""))) {
        const files = words.get(word);
        if (files) files.push(file);
        else words.set(word, [file]);
      }
    }
    this.#byPackage.set(owner, words);
    return words;
  }
}
