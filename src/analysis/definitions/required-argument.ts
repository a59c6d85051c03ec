import ts from "typescript";
import { realParameters } from "../../evaluator/functions.ts";
import type { Fn } from "../../evaluator/values.ts";
import type { Module } from "../../modules/module.ts";
import { docOf, tagsOf } from "../../syntax/comments.ts";
import { unwrap } from "../../syntax/syntax.ts";
import type { Context } from "../context.ts";

const Kind = ts.SyntaxKind;

/** Operators by which code allows for a missing value. */
const TESTS: readonly ts.SyntaxKind[] = [
  Kind.BarBarToken,
  Kind.BarBarEqualsToken,
  Kind.QuestionQuestionToken,
  Kind.QuestionQuestionEqualsToken,
  Kind.AmpersandAmpersandToken,
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
];

const isOptional = ({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): boolean =>
  Boolean(questionToken ?? initializer ?? dotDotDotToken);

/**
 * Whether an exported function can't be called without an argument. "declared" is the word of its typings, and "used" a
 * conclusion from code that uses its first parameter and never tests it.
 */
export function requiredArgument(
  context: Context,
  module: Module,
  name: string,
  { code }: Fn,
): "declared" | "used" | undefined {
  const [first] = code ? realParameters(code) : [];
  if (!code || !first || isOptional(first)) return undefined;
  const signatures = first.type ? [code] : declaredSignatures(context, module, name);
  if (signatures.length > 0) {
    return signatures.some((signature) => realParameters(signature).every(isOptional)) ? undefined : "declared";
  }
  const [documented] = tagsOf(docOf(code), "param");
  if (documented?.text.startsWith("[") || documented?.type?.endsWith("=")) return undefined;
  if (!ts.isIdentifier(first.name)) return "used";
  const uses = usesOf(first.name.text, code.body);
  return uses.length > 0 && !uses.some(allowsAbsence) ? "used" : undefined;
}

function declaredSignatures({ workspace, vendor }: Context, { file }: Module, name: string): ts.SignatureDeclaration[] {
  const types = workspace.resolver.typesOfImport(file) ?? workspace.resolver.typesBeside(file);
  const tree = types === undefined ? undefined : workspace.script(types);
  return ((tree && vendor.symbols.exportOf(tree, name)) ?? []).flatMap((node) => {
    const signature = ts.isVariableDeclaration(node) ? node.type : node;
    return signature && ts.isFunctionLike(signature) ? signature : [];
  });
}

function usesOf(name: string, body: ts.Node | undefined): ts.Identifier[] {
  const uses: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, visit);
    const isLabel =
      (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    if (node.text === name && !isLabel) uses.push(node);
  };
  if (body) visit(body);
  return uses;
}

function allowsAbsence({ parent }: ts.Identifier): boolean {
  if (ts.isBinaryExpression(parent)) return TESTS.includes(parent.operatorToken.kind);
  if (ts.isCallExpression(parent)) return /\.(assign|define)$/.test(unwrap(parent.expression).getText());
  return (
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isOptionalChain(parent)
  );
}
