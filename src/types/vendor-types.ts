import path from "node:path";
import ts from "typescript";
import type { TypeImport } from "../model/type-ref.ts";
import { pathIn, type Package } from "../modules/packages.ts";
import { memoize } from "../syntax/memoize.ts";
import { literalName } from "../syntax/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";
import { DeclaredMembers } from "./declared-members.ts";
import { Symbols, declaredName, type TypeSymbol } from "./symbols.ts";
import { WordIndex } from "./word-index.ts";

/** How generated code can reach the files of a package. */
export interface Reach {
  /** The specifier or absolute path that imports the declaration file, if any does. */
  specifierOf(file: string): string | undefined;
  declarationFiles(owner: Package): readonly string[];
}

const DECLARES_GLOBALS = /\bdeclare\s+global\b|\binterface\s+HTMLElementTagNameMap\b/;

const DECLARED_WORD = /["']([^"'\s]+)["']\??\s*:|([\w$]+)\??\s*:|\b(?:interface|type|class|var|namespace)\s+([\w$]+)/g;

const TYPES_TEMPLATES = /\b(IntrinsicElements|GlobalComponents|SvelteHTMLElements|CustomElements)\b/;

/** A bundler's chunk, such as "index-BxK3a9_f.d.ts". Its name changes with each release. */
const CHUNK = /-(?=[\w-]*[A-Z\d])(?![A-Z]?[a-z]+\.)[\w-]{8}\.d\.[cm]?ts$/;

/** A package with more entry points has one for each file, and those are tried anyway. */
const MAX_ENTRY_POINTS = 40;

const IMPORTED_SPECIFIER = /(?:\bfrom|\bimport\s*\(?|<reference\s+path=)\s*["'](\.[^"']*)["']/g;

const captured = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => match.slice(1).find(Boolean) ?? "");

/** The names that follow `declare global`. */
function globalWords(text: string): string[] {
  const start = text.search(DECLARES_GLOBALS);
  return start < 0 ? [] : captured(text.slice(start), DECLARED_WORD);
}

/** The declarations that vendors ship. */
export class VendorTypes {
  readonly symbols: Symbols;
  readonly members: DeclaredMembers;
  /** The tags in typings for JSX and other templates. */
  readonly jsxTags: WordIndex;
  /** The names of classes, interfaces and aliases. */
  readonly typeNames: WordIndex;
  readonly #globalWords: WordIndex;
  readonly #augmented: WordIndex;
  readonly #imports = new Map<TypeSymbol, TypeImport | undefined>();

  constructor(
    readonly workspace: Workspace,
    private readonly reach: Reach,
    isBaseModule: (specifier: string) => boolean = () => false,
  ) {
    this.symbols = new Symbols(workspace);
    this.members = new DeclaredMembers(this.symbols, isBaseModule, (symbol) => this.#augmentationsOf(symbol));
    const index = (wordsIn: (text: string) => string[]): WordIndex =>
      new WordIndex(workspace, (owner) => this.#declarationsOf(owner), wordsIn);
    this.#globalWords = index(globalWords);
    this.#augmented = index((text) =>
      /\bdeclare module ["']\./.test(text) ? captured(text, /\binterface +([\w$]+)/g) : [],
    );
    this.jsxTags = index((text) => (TYPES_TEMPLATES.test(text) ? captured(text, /["'](\w+-[\w.-]*)["']\??\s*:/g) : []));
    this.typeNames = index((text) => captured(text, /\b(?:class|interface|type) +([A-Z][\w$]*)/g));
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

  /** The classes, interfaces and aliases of this name anywhere in the package, nearest first. */
  *symbolsNamed(near: string, name: string): Generator<TypeSymbol> {
    for (const tree of this.typeNames.treesWith(near, name)) {
      const symbol = this.symbols.declaredIn(tree, name);
      if (symbol) yield symbol;
    }
  }

  /** A global that one of the package's `@types` dependencies declares, if the app can reach that. */
  dependencyGlobal(near: string, name: string): { symbol: TypeSymbol; imported: TypeImport } | undefined {
    const { packages, resolver } = this.workspace;
    const { dependencies, peerDependencies } = packages.of(near).json;
    for (const dependency of [dependencies, peerDependencies].flatMap((list) => Object.keys(list ?? {}))) {
      // Node's types would change the globals of the whole app.
      const module = /^@types\/(?!node$)(.+)/.exec(dependency)?.[1];
      const file = module && resolver.resolve(dependency, near, "types");
      if (!module || !file || !this.reach.specifierOf(file)) continue;
      const isNamed = this.workspace.read(file, (text) => text.includes(name));
      const tree = isNamed ? this.workspace.script(file) : undefined;
      const symbol = tree && !ts.isExternalModule(tree) ? this.symbols.declaredIn(tree, name) : undefined;
      if (symbol) return { symbol, imported: { module, export: name, name, isGlobal: true } };
    }
    return undefined;
  }

  /** Whether a compiler that reads the first declaration file also reads the second, through relative imports. */
  leadsTo(start: string, target: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      if (file === target) return true;
      for (const next of this.#importsOf(file)) reached.add(next);
    }
    return false;
  }

  readonly #imported = new Map<string, readonly string[]>();

  #importsOf(file: string): readonly string[] {
    const { workspace } = this;
    if (!this.#imported.has(file)) {
      const specifiers = workspace.read(file, (text) => captured(text, IMPORTED_SPECIFIER)) ?? [];
      this.#imported.set(
        file,
        specifiers.flatMap((each) => workspace.resolver.resolve(each, file, "types") ?? []),
      );
    }
    return this.#imported.get(file) ?? [];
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
    const owner = workspace.packages.of(home.fileName);
    const through = (tree: ts.SourceFile | undefined): TypeImport | undefined => {
      const module = tree && ts.isExternalModule(tree) ? this.reach.specifierOf(tree.fileName) : undefined;
      const exported = tree && module && this.symbols.exportName(tree, symbol, name);
      return module && exported ? { module, export: exported, name } : undefined;
    };
    const isChunk = CHUNK.test(home.fileName);
    const direct = isChunk ? undefined : through(home);
    const nearby = direct ?? through(this.treeBeside(path.join(path.dirname(home.fileName), "index.js")));
    const main = nearby ?? through(this.treeOf(owner));
    if (main) return main;
    for (const file of this.#entryPoints(owner)) {
      const isNamed = workspace.read(file, (text) => text.includes(name) || text.includes("export *"));
      const found = isNamed ? through(workspace.script(file)) : undefined;
      if (found) return found;
    }
    return isChunk ? through(home) : undefined;
  }

  /** The declarations of the subpaths that a package exports by name. */
  readonly #entryPoints = memoize((owner: Package): string[] => {
    const subpaths = Object.keys(owner.json.exports ?? {}).filter((key) => /^\.\/[^*]+$/.test(key));
    if (subpaths.length > MAX_ENTRY_POINTS) return [];
    return subpaths.flatMap((subpath) => this.workspace.resolver.resolveIn(owner, subpath.slice(2), "types") ?? []);
  });

  /** What the package's other files add to an interface with `declare module "./its-file.js"`, as plugins do. */
  #augmentationsOf(symbol: TypeSymbol): ts.InterfaceDeclaration[] {
    const first = symbol.find(ts.isInterfaceDeclaration);
    if (!first) return [];
    const name = first.name.text;
    const blocks = [...this.#augmented.treesWith(first.getSourceFile().fileName, name)].flatMap(({ statements }) =>
      statements.filter(ts.isModuleDeclaration),
    );
    return blocks.flatMap(({ name: specifier, body }) => {
      const tree = ts.isStringLiteral(specifier) ? this.symbols.moduleAt(specifier.text, specifier) : undefined;
      const isMeant = tree && body && ts.isModuleBlock(body) && this.symbols.exportOf(tree, name) === symbol;
      return isMeant ? (this.symbols.declaredIn(body, name) ?? []).filter(ts.isInterfaceDeclaration) : [];
    });
  }

  *#globalBlocks(near: string, word: string): Generator<ts.SourceFile | ts.ModuleBlock> {
    for (const tree of this.#globalWords.treesWith(near, word)) yield* this.symbols.globalsOf(tree);
  }

  #declarationsOf(owner: Package): readonly string[] {
    return this.reach.declarationFiles(owner);
  }
}
