import ts from "typescript";
import { memoize } from "../syntax/memoize.ts";

export interface Imported {
  readonly from: string;
  /** The exported name, "default", or "*" for the whole module. */
  readonly name: string;
}

/** Where a file's name comes from, if the file imports it. */
export function importOf(identifier: ts.Identifier): Imported | undefined {
  return importsIn(identifier.getSourceFile()).get(identifier.text);
}

/** What a file imports, by the names that it gives them. */
export const importsIn = memoize((tree: ts.SourceFile): ReadonlyMap<string, Imported> => {
  const imports = new Map<string, Imported>();
  for (const { importClause, moduleSpecifier } of tree.statements.filter(ts.isImportDeclaration)) {
    if (!importClause || !ts.isStringLiteral(moduleSpecifier)) continue;
    const [from, { name, namedBindings }] = [moduleSpecifier.text, importClause];
    if (name) imports.set(name.text, { from, name: "default" });
    if (namedBindings && ts.isNamespaceImport(namedBindings)) imports.set(namedBindings.name.text, { from, name: "*" });
    for (const each of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
      imports.set(each.name.text, { from, name: (each.propertyName ?? each.name).text });
    }
  }
  return imports;
});
