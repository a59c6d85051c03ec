import path from "node:path";
import ts from "typescript";
import type { TypeImport } from "../model/type-ref.ts";
import type { Package } from "../modules/packages.ts";
import { literalName } from "../modules/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";
import { DeclaredMembers } from "./declared-members.ts";
import { Symbols, declaredName, type TypeSymbol } from "./symbols.ts";

/** How generated code can reach the files of a package. */
export interface Reach {
  /** The specifier or absolute path that imports the declaration file, if any does. */
  specifierOf(file: string): string | undefined;
  declarationFiles(owner: Package): readonly string[];
}

interface GlobalFile {
  readonly file: string;
  readonly text: string;
}

const DECLARES_GLOBALS = /\bdeclare\s+global\b|\binterface\s+HTMLElementTagNameMap\b/;

/** The declarations that vendors ship. */
export class VendorTypes {
  readonly symbols: Symbols;
  readonly members: DeclaredMembers;
  readonly #globalFiles = new Map<Package, readonly GlobalFile[]>();
  readonly #imports = new Map<TypeSymbol, TypeImport | undefined>();

  constructor(
    readonly workspace: Workspace,
    private readonly reach: Reach,
  ) {
    this.symbols = new Symbols(workspace);
    this.members = new DeclaredMembers(this.symbols);
  }

  treeBeside(script: string): ts.SourceFile | undefined {
    const file = this.workspace.resolver.typesBeside(script);
    return file === undefined ? undefined : this.workspace.script(file);
  }

  treeOf(owner: Package, subpath = ""): ts.SourceFile | undefined {
    const file = this.workspace.resolver.resolveIn(owner, subpath, "types");
    return file === undefined ? undefined : this.workspace.script(file);
  }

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
    const { workspace } = this;
    const owner = workspace.packages.of(near);
    let files = this.#globalFiles.get(owner);
    if (!files) {
      const texts = this.reach
        .declarationFiles(owner)
        .map((file) => ({ file, text: workspace.read(file, String) ?? "" }));
      this.#globalFiles.set(owner, (files = texts.filter(({ text }) => DECLARES_GLOBALS.test(text))));
    }
    const distance = ({ file }: GlobalFile): number => path.relative(near, file).split(path.sep).length;
    const mentions = new RegExp(`(?<![\\w<\`-])${word.replace(/[^\w-]/g, ".")}(?![\\w>\`-])`);
    const candidates = files.filter(({ text }) => text.includes(word) && mentions.test(text));
    for (const { file } of candidates.sort((a, b) => distance(a) - distance(b))) {
      const tree = workspace.script(file);
      if (tree) yield* this.symbols.globalsOf(tree);
    }
  }
}
