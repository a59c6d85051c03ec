import ts from "typescript";
import { UNKNOWN, plainType, type TypeRef } from "../model/type-ref.ts";

const CONVERSIONS = new Map([
  ["String", "string"],
  ["Number", "number"],
  ["parseInt", "number"],
  ["parseFloat", "number"],
  ["Boolean", "boolean"],
]);

/** What one use of a value converts it to. */
function conversionOf({ parent }: ts.Node): string | undefined {
  if (ts.isCallExpression(parent)) return CONVERSIONS.get(parent.expression.getText().replace(/^Number\./, ""));
  if (!ts.isPrefixUnaryExpression(parent)) return undefined;
  if (parent.operator === ts.SyntaxKind.PlusToken) return "number";
  const isTwice = ts.isPrefixUnaryExpression(parent.parent) && parent.parent.operator === parent.operator;
  return parent.operator === ts.SyntaxKind.ExclamationToken && isTwice ? "boolean" : undefined;
}

/** The primitive that a setter makes of its value, if it does nothing else with the value. */
export function typeTakenBy({ parameters: [parameter], body }: ts.SetAccessorDeclaration): TypeRef {
  const name = parameter?.name.getText();
  const conversions = new Set<string | undefined>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && node.text === name) conversions.add(conversionOf(node));
    else if (ts.isPropertyAccessExpression(node)) visit(node.expression);
    else ts.forEachChild(node, visit);
  };
  if (body) visit(body);
  const [only] = conversions;
  return only && conversions.size === 1 ? plainType(only) : UNKNOWN;
}
