import ts from "typescript";
import { hasModifier } from "../syntax/syntax.ts";
import type { Workspace } from "../modules/workspace.ts";

const Kind = ts.SyntaxKind;

/** The declarations that share a name. A module's is its source file. Equal symbols are the same array. */
export type TypeSymbol = readonly ts.Node[];

type Lookup = () => TypeSymbol | undefined;

interface Table {
  readonly declared: Map<string, ts.Node[]>;
  readonly imported: Map<string, Lookup>;
  /** The specifier of each import. */
  readonly specifiers: Map<string, string>;
  readonly exported: Map<string, Lookup>;
  readonly stars: string[];
  readonly globals: ts.ModuleBlock[];
}

type Container = ts.SourceFile | ts.ModuleBlock;

/** Resolves names in declaration files from their syntax alone, parsing only the files that a name leads to. */
export class Symbols {
  readonly #tables = new Map<Container, Table>();
  readonly #resolving = new Set<Lookup>();

  constructor(private readonly workspace: Workspace) {}

  moduleAt(specifier: string, importer: ts.Node): ts.SourceFile | undefined {
    const file = this.workspace.resolver.resolve(specifier, importer.getSourceFile().fileName, "types");
    return file === undefined ? undefined : this.workspace.script(file);
  }

  /** `A` or `A.B.C`, as seen from a node. */
  resolve(name: ts.Node, from: ts.Node = name): TypeSymbol | undefined {
    if (ts.isIdentifier(name)) return this.lookUp(name.text, from);
    if (ts.isQualifiedName(name)) return this.memberOf(this.resolve(name.left, from), name.right.text);
    return ts.isPropertyAccessExpression(name)
      ? this.memberOf(this.resolve(name.expression, from), name.name.text)
      : undefined;
  }

  /** The specifier that `A`, or the `A` of `A.B`, is imported from. */
  importedFrom(name: ts.Node): string | undefined {
    if (ts.isQualifiedName(name)) return this.importedFrom(name.left);
    if (ts.isPropertyAccessExpression(name)) return this.importedFrom(name.expression);
    return ts.isIdentifier(name) ? this.#table(name.getSourceFile()).specifiers.get(name.text) : undefined;
  }

  resolveImportType({ argument, qualifier }: ts.ImportTypeNode, from: ts.Node): TypeSymbol | undefined {
    const specifier =
      ts.isLiteralTypeNode(argument) && ts.isStringLiteral(argument.literal) ? argument.literal.text : "";
    const tree = this.moduleAt(specifier, from);
    const names = qualifier?.getText().split(".") ?? [];
    return names.reduce<TypeSymbol | undefined>((owner, name) => this.memberOf(owner, name.trim()), tree && [tree]);
  }

  lookUp(name: string, from: ts.Node): TypeSymbol | undefined {
    for (let node: ts.Node | undefined = from; node; node = node.parent) {
      const parameter = typeParametersOf(node).find((each) => each.name.text === name);
      if (parameter) return [parameter];
      if (!ts.isSourceFile(node) && !ts.isModuleBlock(node)) continue;
      const { declared, imported, globals } = this.#table(node);
      const found = declared.get(name) ?? this.#follow(imported.get(name));
      if (found) return found;
      for (const block of globals) if (this.declaredIn(block, name)) return this.declaredIn(block, name);
    }
    return undefined;
  }

  memberOf(owner: TypeSymbol | undefined, name: string): TypeSymbol | undefined {
    for (const node of owner ?? []) {
      const body = ts.isModuleDeclaration(node) ? node.body : node;
      // `namespace a.b {}` has `b` as its body.
      if (body && body !== node && ts.isModuleDeclaration(body) && body.name.text === name) return [body];
      const found = body && (ts.isSourceFile(body) || ts.isModuleBlock(body)) ? this.exportOf(body, name) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  exportOf(container: Container, name: string, seen = new Set<Container>()): TypeSymbol | undefined {
    const { exported, stars } = this.#table(container);
    if (exported.has(name) || name === "default" || seen.has(container)) return this.#follow(exported.get(name));
    seen.add(container);
    for (const star of stars) {
      const tree = this.moduleAt(star, container);
      const found = tree && this.exportOf(tree, name, seen);
      if (found) return found;
    }
    return undefined;
  }

  /** The name under which a file exports the symbol. */
  exportName(tree: ts.SourceFile, symbol: TypeSymbol, likely: string): string | undefined {
    if (this.exportOf(tree, likely) === symbol) return likely;
    const isOwn = symbol[0]?.getSourceFile() === tree;
    return isOwn
      ? [...this.#table(tree).exported.keys()].find((name) => this.exportOf(tree, name) === symbol)
      : undefined;
  }

  declaredIn(container: Container, name: string): TypeSymbol | undefined {
    return this.#table(container).declared.get(name);
  }

  /** Where a file declares globals: its `declare global` blocks, or all of it if it is no module. */
  globalsOf(tree: ts.SourceFile): readonly Container[] {
    return ts.isExternalModule(tree) ? this.#table(tree).globals : [tree];
  }

  #follow(lookup: Lookup | undefined): TypeSymbol | undefined {
    if (!lookup || this.#resolving.has(lookup)) return undefined;
    this.#resolving.add(lookup);
    try {
      return lookup();
    } finally {
      this.#resolving.delete(lookup);
    }
  }

  #table(container: Container): Table {
    let table = this.#tables.get(container);
    if (table) return table;
    table = {
      declared: new Map(),
      imported: new Map(),
      specifiers: new Map(),
      exported: new Map(),
      stars: [],
      globals: [],
    };
    this.#tables.set(container, table);
    // Declarations are all exported unless the file has an export statement of its own.
    const exportsAll =
      container.getSourceFile().isDeclarationFile &&
      !container.statements.some((statement) => ts.isExportDeclaration(statement) || ts.isExportAssignment(statement));
    for (const statement of container.statements) {
      if (ts.isImportDeclaration(statement)) this.#addImport(table, statement);
      else if (ts.isExportDeclaration(statement)) this.#addExport(table, statement);
      else if (ts.isExportAssignment(statement))
        table.exported.set("default", () => this.resolve(statement.expression));
      else if (isGlobalBlock(statement)) table.globals.push(statement.body as ts.ModuleBlock);
      else addDeclarations(table, statement, exportsAll);
    }
    return table;
  }

  #from(specifier: ts.Expression, name: string | undefined): Lookup {
    return () => {
      const tree = this.moduleAt((specifier as ts.StringLiteral).text, specifier);
      return tree && (name === undefined ? [tree] : this.exportOf(tree, name));
    };
  }

  #addImport({ imported, specifiers }: Table, { importClause, moduleSpecifier }: ts.ImportDeclaration): void {
    const { name, namedBindings } = importClause ?? {};
    const add = (local: ts.Identifier, exported: string | undefined): void => {
      imported.set(local.text, this.#from(moduleSpecifier, exported));
      specifiers.set(local.text, (moduleSpecifier as ts.StringLiteral).text);
    };
    if (name) add(name, "default");
    if (namedBindings && ts.isNamespaceImport(namedBindings)) add(namedBindings.name, undefined);
    else for (const each of namedBindings?.elements ?? []) add(each.name, (each.propertyName ?? each.name).text);
  }

  #addExport({ exported, stars }: Table, node: ts.ExportDeclaration): void {
    const { exportClause, moduleSpecifier } = node;
    if (exportClause && ts.isNamedExports(exportClause)) {
      for (const { name, propertyName } of exportClause.elements) {
        const { text } = propertyName ?? name;
        exported.set(name.text, moduleSpecifier ? this.#from(moduleSpecifier, text) : () => this.lookUp(text, node));
      }
    } else if (moduleSpecifier && exportClause)
      exported.set(exportClause.name.text, this.#from(moduleSpecifier, undefined));
    else if (moduleSpecifier) stars.push((moduleSpecifier as ts.StringLiteral).text);
  }
}

export function isGlobalBlock(node: ts.Node): node is ts.ModuleDeclaration {
  return (
    ts.isModuleDeclaration(node) && (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0 && node.body !== undefined
  );
}

function addDeclarations({ declared, exported }: Table, statement: ts.Statement, exportsAll: boolean): void {
  for (const node of ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement]) {
    const isDefault = hasModifier(statement, Kind.DefaultKeyword);
    const name = declaredName(node) ?? (isDefault ? "default" : undefined);
    if (name === undefined) continue;
    const nodes = declared.get(name) ?? [];
    nodes.push(node);
    declared.set(name, nodes);
    if (isDefault || exportsAll || hasModifier(statement, Kind.ExportKeyword))
      exported.set(isDefault ? "default" : name, () => nodes);
  }
}

export function declaredName(node: ts.Node | undefined): string | undefined {
  const name = (node as ts.NamedDeclaration | undefined)?.name;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

export function typeParametersOf(node: ts.Node): readonly ts.TypeParameterDeclaration[] {
  if (ts.isMappedTypeNode(node)) return [node.typeParameter];
  if (!ts.isConditionalTypeNode(node)) return (node as ts.ClassDeclaration).typeParameters ?? [];
  const inferred: ts.TypeParameterDeclaration[] = [];
  const visit = (child: ts.Node): void =>
    void (ts.isInferTypeNode(child) ? inferred.push(child.typeParameter) : ts.forEachChild(child, visit));
  visit(node.extendsType);
  return inferred;
}
