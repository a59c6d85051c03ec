import ts from "typescript";
import { memoize } from "../syntax/memoize.ts";

export type LocalVariable = ts.ParameterDeclaration | ts.VariableDeclaration;

const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

interface Locals {
  /** `undefined` for a name that is declared twice, by a pattern or by a loop. */
  readonly declared: ReadonlyMap<string, LocalVariable | undefined>;
  readonly assigned: ReadonlySet<string>;
}

const localsOf = memoize((owner: ts.Node): Locals => {
  const declared = new Map<string, LocalVariable | undefined>();
  const assigned = new Set<string>();
  const pending = [owner];
  for (const node of pending) {
    const { name } = node as ts.NamedDeclaration;
    const isVariable = ts.isParameter(node) || ts.isVariableDeclaration(node);
    const declares = isVariable || ts.isBindingElement(node) || ts.isFunctionDeclaration(node);
    if (declares && name && ts.isIdentifier(name) && ts.findAncestor(node.parent, ts.isFunctionLike) === owner) {
      const isPlain = ts.isParameter(node) || (isVariable && ts.isVariableStatement(node.parent.parent));
      declared.set(name.text, isPlain && !declared.has(name.text) ? (node as LocalVariable) : undefined);
    }
    if (isAssignment(node) && !ts.isPropertyAccessExpression(node.left) && !ts.isElementAccessExpression(node.left))
      for (const word of node.left.getText().match(/[\w$]+/g) ?? []) assigned.add(word);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return { declared, assigned };
});

/** The parameter or local variable that a name stands for, if nothing assigns it again. */
export function unchangedVariable(name: ts.Node): LocalVariable | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  for (let owner = name.parent as ts.Node | undefined; owner; owner = owner.parent) {
    if (!ts.isFunctionLike(owner)) continue;
    const { declared, assigned } = localsOf(owner);
    if (declared.has(name.text)) return assigned.has(name.text) ? undefined : declared.get(name.text);
    // Further out, a function is most likely the one around a whole bundle.
    if (!ts.isArrowFunction(owner) || !ts.isCallExpression(owner.parent)) return undefined;
  }
  return undefined;
}
