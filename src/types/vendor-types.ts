import path from "node:path";
import ts from "typescript";
import type { TypeImport } from "../model/type-ref.ts";
import { pathIn, type Package } from "../modules/packages.ts";
import { memoize } from "../syntax/memoize.ts";
import { literalName } from "../syntax/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";
import { DeclaredMembers } from "./declared-members.ts";
import { Symbols, declaredName, type TypeSymbol } from "./symbols.ts";

/** How generated code can reach the files of a package. */
export interface Reach {
  /** The specifier or absolute path that imports the declaration file, if any does. */
  specifierOf(file: string): string | undefined;
  declarationFiles(owner: Package): readonly string[];
}

const DECLARES_GLOBALS = /\bdeclare\s+global\b|\binterface\s+HTMLElementTagNameMap\b/;

const DECLARED_WORD = /["']([^"'\s]+)["']\??\s*:|([\w$]+)\??\s*:|\b(?:interface|type|class|var|namespace)\s+([\w$]+)/g;

/** The declarations that vendors ship. */
export class VendorTypes {
  readonly symbols: Symbols;
  readonly members: DeclaredMembers;
  readonly #globalWords = new Map<Package, ReadonlyMap<string, readonly string[]>>();
  readonly #declarationFiles = new Map<Package, readonly string[]>();
  readonly #imports = new Map<TypeSymbol, TypeImport | undefined>();

  constructor(
    readonly workspace: Workspace,
    private readonly reach: Reach,
    isBaseModule: (specifier: string) => boolean = () => false,
  ) {
    this.symbols = new Symbols(workspace);
    this.members = new DeclaredMembers(this.symbols, isBaseModule);
  }

  treeBeside(script: string): ts.SourceFile | undefined {
    const file = this.workspace.resolver.typesBeside(script);
    return file === undefined ? undefined : this.workspace.script(file);
  }

  /** The declarations of "dist/esm/a/b.js" in a folder of their own, such as "dist/types/a/b.d.ts". */
  mirroredTree(script: string): ts.SourceFile | undefined {
    const owner = this.workspace.packages.of(script);
    const segments = pathIn(owner, script)
      .replace(/\.m?js$/, ".d.ts")
      .split("/");
    for (const start of [1, 2].filter((index) => index < segments.length)) {
      const ending = path.sep + path.join(...segments.slice(start));
      const [file, rival] = this.#declarationsOf(owner).filter((each) => each.endsWith(ending));
      if (file && !rival) return this.workspace.script(file);
    }
    return undefined;
  }

  /** The declarations of a package's main entry. */
  readonly treeOf: (owner: Package) => ts.SourceFile | undefined = memoize((owner: Package) => {
    const file = this.workspace.resolver.resolveIn(owner, "", "types");
    return file === undefined ? undefined : this.workspace.script(file);
  });

  /** An entry that a package adds to a global interface, such as a tag in `HTMLElementTagNameMap`. */
  globalEntry(near: string, interfaces: readonly string[], key: string): ts.TypeElement | undefined {
    for (const block of this.#globalBlocks(near, key)) {
      const declarations = interfaces
        .flatMap((name) => this.symbols.declaredIn(block, name) ?? [])
        .filter(ts.isInterfaceDeclaration);
      const entry = declarations.flatMap(({ members }) => members).find(({ name }) => literalName(name) === key);
      if (entry) return entry;
    }
    return undefined;
  }

  /** A tag's entry in `HTMLElementTagNameMap`: the package's own, or that of a package whose types it imports. */
  tagEntry(near: string, tag: string): ts.TypeElement | undefined {
    const entryNear = (file: string): ts.TypeElement | undefined =>
      this.globalEntry(file, ["HTMLElementTagNameMap"], tag);
    const own = entryNear(near);
    if (own) return own;
    const imports = this.treeOf(this.workspace.packages.of(near))?.statements.filter(ts.isImportDeclaration) ?? [];
    const specifiers = imports
      .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text)
      .filter((text) => !text.startsWith("."));
    return specifiers
      .flatMap((specifier) => this.workspace.resolver.resolve(specifier, near, "types") ?? [])
      .map(entryNear)
      .find(Boolean);
  }

  /** Whether one of the package's dependencies has the tag in `HTMLElementTagNameMap`. */
  isTagOfDependency(near: string, tag: string): boolean {
    const { packages, resolver } = this.workspace;
    return Object.keys(packages.of(near).json.dependencies ?? {}).some((name) => {
      const file = resolver.resolve(name, near, "types") ?? resolver.resolve(`${name}/package.json`, near);
      return file !== undefined && this.globalEntry(file, ["HTMLElementTagNameMap"], tag) !== undefined;
    });
  }

  /** A global type that a package declares. */
  globalSymbol(near: string, name: string): TypeSymbol | undefined {
    for (const block of this.#globalBlocks(near, name)) {
      const symbol = this.symbols.declaredIn(block, name);
      if (symbol) return symbol;
    }
    return undefined;
  }

  /** From the file that declares it if the package exports that, so that an app's compiler reads no more than it must. */
  importOf(symbol: TypeSymbol): TypeImport | undefined {
    if (!this.#imports.has(symbol)) this.#imports.set(symbol, this.#findImport(symbol));
    return this.#imports.get(symbol);
  }

  #findImport(symbol: TypeSymbol): TypeImport | undefined {
    const [first] = symbol;
    const name = declaredName(first);
    if (!first || !name) return undefined;
    const home = first.getSourceFile();
    const { workspace } = this;
    const others = (): (ts.SourceFile | undefined)[] => [
      this.treeBeside(path.join(path.dirname(home.fileName), "index.js")),
      this.treeOf(workspace.packages.of(home.fileName)),
    ];
    const through = (tree: ts.SourceFile | undefined): TypeImport | undefined => {
      const module = tree && ts.isExternalModule(tree) ? this.reach.specifierOf(tree.fileName) : undefined;
      const exported = tree && module && this.symbols.exportName(tree, symbol, name);
      return module && exported ? { module, export: exported, name } : undefined;
    };
    return through(home) ?? others().map(through).find(Boolean);
  }

  /** Nearest first, since a package may ship its declarations once for each build. */
  *#globalBlocks(near: string, word: string): Generator<ts.SourceFile | ts.ModuleBlock> {
    const files = this.#globalWordsOf(this.workspace.packages.of(near)).get(word) ?? [];
    const distance = (file: string): number => path.relative(near, file).split(path.sep).length;
    for (const file of files.length > 1 ? files.toSorted((a, b) => distance(a) - distance(b)) : files) {
      const tree = this.workspace.script(file);
      if (tree) yield* this.symbols.globalsOf(tree);
    }
  }

  /** The names that follow `declare global` in each of a package's files, so that only the right files are parsed. */
  #globalWordsOf(owner: Package): ReadonlyMap<string, readonly string[]> {
    const known = this.#globalWords.get(owner);
    if (known) return known;
    const words = new Map<string, string[]>();
    for (const file of this.#declarationsOf(owner)) {
      const text = this.workspace.read(file, String) ?? "";
      const start = text.search(DECLARES_GLOBALS);
      const matches = start < 0 ? [] : [...text.slice(start).matchAll(DECLARED_WORD)];
      for (const word of new Set(matches.map(([, quoted, key, name]) => quoted ?? key ?? name ?? ""))) {
        words.set(word, [...(words.get(word) ?? []), file]);
      }
    }
    this.#globalWords.set(owner, words);
    return words;
  }

  #declarationsOf(owner: Package): readonly string[] {
    if (!this.#declarationFiles.has(owner)) this.#declarationFiles.set(owner, this.reach.declarationFiles(owner));
    return this.#declarationFiles.get(owner) ?? [];
  }
}
