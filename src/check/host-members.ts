import ts from "typescript";
import { importOf } from "../app-uses/imports.ts";
import { nodesOf } from "../app-uses/script-templates.ts";
import { hasModifier, literalName, unwrap } from "../syntax/syntax.ts";

export interface HostSources {
  /** The names of each generated behaviour's members. */
  readonly behaviors: ReadonlyMap<string, readonly string[]>;
  /** The app's module that a file imports, if it can be found and parsed. */
  moduleOf(specifier: string, importer: string): ts.SourceFile | undefined;
}

/** What a component's template may name. */
export interface HostMembers {
  readonly names: Set<string>;
  /** Some base class or behaviour couldn't be read, so there may be more names. */
  isOpen: boolean;
}

export const POLYMER_MODULE = "wrapsmith/polymer";

/** What Polymer gives every element, and a template has a use for. */
const POLYMER_MEMBERS = "$ root rootPath importPath resolveUrl get set fire push pop shift unshift splice".split(" ");

/** Follows a class to its bases, mixins and behaviours, in its own file and in the app's others. */
export function hostMembersOf(host: ts.Node, sources: HostSources): HostMembers {
  const members: HostMembers = { names: new Set(POLYMER_MEMBERS), isOpen: false };
  const add = (name: string | undefined): void => void (name !== undefined && members.names.add(name));
  const pending = new Set<ts.Node | undefined>([host]);

  function fromClass(node: ts.ClassLikeDeclaration): void {
    for (const member of node.members) {
      add(literalName(member.name));
      if (ts.isConstructorDeclaration(member)) member.parameters.forEach(({ name }) => add(literalName(name)));
      if (literalName(member.name) === "properties") nodesOf(member).filter(isObject).slice(0, 1).forEach(follow);
    }
    for (const each of nodesOf(node).filter(ts.isBinaryExpression)) add(assignedField(each));
    for (const { token, types } of node.heritageClauses ?? []) {
      if (token === ts.SyntaxKind.ExtendsKeyword) follow(types[0]?.expression);
    }
    // An interface of the same name declares more members of the class.
    const merged = node.getSourceFile().statements.filter(ts.isInterfaceDeclaration);
    for (const each of merged.filter(({ name }) => name.text === node.name?.text)) {
      each.members.forEach(({ name }) => add(literalName(name)));
      members.isOpen ||= Boolean(each.heritageClauses);
    }
  }

  function fromName(name: ts.Identifier): void {
    const imported = importOf(name);
    if (!imported) return follow(declarationOf(name.text, name));
    if (imported.from === POLYMER_MODULE) return;
    const generated = /(^|\/)behaviors\/|(^|\/)index(\.[jt]s)?$|^[^.]/.test(imported.from);
    const behavior = generated ? sources.behaviors.get(imported.name) : undefined;
    if (behavior) return behavior.forEach(add);
    const module = sources.moduleOf(imported.from, name.getSourceFile().fileName);
    follow(module && declarationOf(imported.name, module));
  }

  function follow(node: ts.Node | undefined): void {
    pending.add(node && ts.isExpression(node) ? unwrap(node) : node);
  }

  for (const node of pending) {
    if (!node) members.isOpen = true;
    else if (ts.isClassLike(node)) fromClass(node);
    else if (ts.isIdentifier(node)) fromName(node);
    else if (ts.isCallExpression(node)) [node.expression, ...node.arguments].forEach(follow);
    else if (ts.isArrayLiteralExpression(node)) node.elements.forEach(follow);
    else if (ts.isVariableDeclaration(node)) follow(node.initializer);
    else if (ts.isFunctionLike(node)) follow(nodesOf(node).find(ts.isClassLike));
    else if (isObject(node)) {
      for (const property of node.properties) {
        const name = literalName(property.name);
        if (ts.isSpreadAssignment(property)) follow(property.expression);
        else if (name === "properties" && ts.isPropertyAssignment(property)) follow(property.initializer);
        else add(name);
      }
      // A mixin's parameter is the base that the call passes, which is followed from there.
    } else if (!ts.isParameter(node)) members.isOpen = true;
  }
  return members;
}

const isObject = (node: ts.Node): node is ts.ObjectLiteralExpression => ts.isObjectLiteralExpression(node);

function assignedField({ left, operatorToken }: ts.BinaryExpression): string | undefined {
  const isField = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isField && operatorToken.kind === ts.SyntaxKind.EqualsToken ? left.name.text : undefined;
}

/** The nearest declaration of a name, as seen from a node. "default" finds a module's default export. */
export function declarationOf(name: string, from: ts.Node): ts.Node | undefined {
  for (let scope: ts.Node | undefined = from; scope; scope = scope.parent) {
    const statements: readonly ts.Statement[] = ts.isBlock(scope) || ts.isSourceFile(scope) ? scope.statements : [];
    const declared = [
      ...(ts.isFunctionLike(scope) ? scope.parameters : []),
      ...statements.filter((each) => ts.isClassDeclaration(each) || ts.isFunctionDeclaration(each)),
      ...statements.filter(ts.isVariableStatement).flatMap(({ declarationList }) => declarationList.declarations),
    ];
    const isDefault = (each: ts.Node): boolean => name === "default" && hasModifier(each, ts.SyntaxKind.DefaultKeyword);
    const found = declared.find((each) => literalName(each.name) === name || isDefault(each));
    if (found) return found;
  }
  return undefined;
}
