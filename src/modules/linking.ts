import ts from "typescript";
import type { Scope } from "../evaluator/scope.ts";
import { Unknown, type Value } from "../evaluator/values.ts";
import { namesIn } from "../evaluator/variables.ts";
import type { Import, Module } from "./module.ts";
import { hasModifier, placeOf } from "../syntax/syntax.ts";
import type { Workspace } from "./workspace.ts";

/** What linking needs of the module graph. */
export interface ModuleLoader {
  readonly workspace: Workspace;
  readonly hooks: { knowsImport?(specifier: string, name: string): boolean };
  load(file: string): Module;
  namespaceOf(module: Module): Value;
  findExport(module: Module, name: string): (() => Value) | undefined;
}

const Kind = ts.SyntaxKind;

/** Binds a module's imports and exports. An imported module is evaluated when one of its names is first read. */
export function link(graph: ModuleLoader, module: Module, tree: ts.SourceFile, scope: Scope): void {
  const local = (name: string) => (): Value => {
    const binding = scope.find(name);
    return binding?.read ? binding.read() : binding?.value;
  };
  const request = (node: ts.Expression, forEffect: boolean): Import => {
    const { text: specifier } = node as ts.StringLiteral;
    const file = graph.workspace.resolver.resolve(specifier, module.file);
    const found = { specifier, file, forEffect, line: () => placeOf(node).line };
    module.imports.push(found);
    return found;
  };
  const imported =
    ({ file, specifier }: Import, name: string | undefined) =>
    (): Value => {
      const isKnown = graph.hooks.knowsImport?.(specifier, name ?? "*");
      const source = file === undefined || isKnown ? undefined : graph.load(file);
      const read = source && (name === undefined ? () => graph.namespaceOf(source) : graph.findExport(source, name));
      return read ? read() : new Unknown({ path: `${specifier}:${name ?? "*"}` });
    };

  function linkImport({ importClause, moduleSpecifier }: ts.ImportDeclaration): void {
    if (importClause?.phaseModifier === Kind.TypeKeyword) return;
    const { name, namedBindings } = importClause ?? {};
    const names: [local: string, exported: string | undefined][] = name ? [[name.text, "default"]] : [];
    if (namedBindings && ts.isNamespaceImport(namedBindings)) names.push([namedBindings.name.text, undefined]);
    else
      for (const { name, propertyName } of namedBindings?.elements ?? [])
        names.push([name.text, (propertyName ?? name).text]);
    const source = request(moduleSpecifier, names.length === 0);
    const foreign = !source.file || graph.workspace.packages.of(source.file) !== module.owner;
    for (const [bound, exported] of names)
      scope.bindings.set(bound, { value: undefined, read: imported(source, exported), foreign });
  }

  function linkExport({ exportClause, moduleSpecifier, isTypeOnly }: ts.ExportDeclaration): void {
    if (isTypeOnly) return;
    const source = moduleSpecifier && request(moduleSpecifier, false);
    if (!exportClause) {
      if (source?.file) module.stars.push(source.file);
    } else if (ts.isNamespaceExport(exportClause)) {
      if (source) module.exports.set(exportClause.name.text, imported(source, undefined));
    } else {
      for (const { name, propertyName } of exportClause.elements) {
        const { text } = propertyName ?? name;
        module.exports.set(name.text, source ? imported(source, text) : local(text));
      }
    }
  }

  for (const statement of tree.statements) {
    if (ts.isImportDeclaration(statement)) linkImport(statement);
    else if (ts.isExportDeclaration(statement)) linkExport(statement);
    else if (ts.isExportAssignment(statement)) module.exports.set("default", local("default"));
    else if (hasModifier(statement, Kind.ExportKeyword)) {
      const isDefault = hasModifier(statement, Kind.DefaultKeyword);
      for (const name of declaredNames(statement)) module.exports.set(isDefault ? "default" : name, local(name));
    }
  }
}

/** The values that a statement declares. */
export function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  const isValue =
    ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement);
  return isValue ? [statement.name?.text ?? "default"] : [];
}
