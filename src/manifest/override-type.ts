import path from "node:path";
import ts from "typescript";
import { failure, type Place } from "../diagnostics/diagnostic.ts";
import type { Parameter, Signature } from "../model/members.ts";
import { pascalCase } from "../model/names.ts";
import { type TypeImport, type TypeRef, type TypeText, UNKNOWN } from "../model/type-ref.ts";
import { globalTypeArity, isGlobalValue } from "../platform/dom.ts";
import type { ParsedType } from "./reading.ts";

export const MAX_TYPE_LENGTH = 4000;

const PREFIX = "type T = ";
const printer = ts.createPrinter({ removeComments: true });

/**
 * The text goes into generated code, so it must be one type and nothing more. What is kept is printed from the
 * syntax tree, never copied.
 */
export function parseOverrideType(text: string, folder: string, place: Place): ParsedType {
  const refuse = (why: string, remedy = 'Write one TypeScript type, such as string or "small" | "large".'): never => {
    throw failure(place, `The type ${why}.`, remedy);
  };
  if (text.length > MAX_TYPE_LENGTH) refuse(`is longer than the limit of ${MAX_TYPE_LENGTH} characters`);
  const written = parse(text) ?? refuse(`\`${text}\` is not one TypeScript type`);
  const printed = printer.printNode(ts.EmitHint.Unspecified, written, written.getSourceFile());
  const node = parse(printed.replace(/\s*\n\s*/g, " ")) ?? refuse(`\`${text}\` can't be written on one line`);
  const fault = faultIn(node, declaredNames(node));
  if (fault) refuse(`\`${text}\` ${fault.why}`, fault.remedy);
  const signatures = signaturesOf(node, folder);
  return { type: typeOf(node, folder), ...(signatures && { signatures }) };
}

function parse(text: string): ts.TypeNode | undefined {
  let file: ts.SourceFile & { readonly parseDiagnostics?: readonly unknown[] };
  try {
    file = ts.createSourceFile("type.ts", `${PREFIX}${text}\n`, ts.ScriptTarget.Latest, true);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const [statement, another] = file.statements;
  if (file.parseDiagnostics?.length || another || !statement || !ts.isTypeAliasDeclaration(statement)) return undefined;
  return statement.type.end === statement.end ? statement.type : undefined;
}

function declaredNames(node: ts.Node, names = new Set<string>()): Set<string> {
  if ((ts.isTypeParameterDeclaration(node) || ts.isParameter(node)) && ts.isIdentifier(node.name)) {
    names.add(node.name.text);
  }
  node.forEachChild((child) => void declaredNames(child, names));
  return names;
}

/** The parser takes more than the compiler does: bodies, initializers, JSDoc's syntax, and names of nothing. */
function faultIn(node: ts.Node, declared: ReadonlySet<string>): { why: string; remedy?: string } | undefined {
  const isCode = ts.isBlock(node) || ts.isComputedPropertyName(node) || ts.isDecorator(node);
  if (isCode || (node as { initializer?: ts.Node }).initializer) return { why: "holds code" };
  if (node.kind >= ts.SyntaxKind.FirstJSDocNode && node.kind <= ts.SyntaxKind.LastJSDocNode) {
    return { why: "is in JSDoc's syntax", remedy: "Write it as TypeScript does: string | null for ?string." };
  }
  if (ts.isImportTypeNode(node) && (!importedModule(node) || !node.qualifier || node.isTypeOf || node.attributes)) {
    return { why: "imports no type", remedy: 'Write it as import("module").Name' };
  }
  if (ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node)) {
    const written = ts.isTypeQueryNode(node) ? node.exprName : node.typeName;
    const name = firstName(written).text;
    const isValue = ts.isTypeQueryNode(node) || ts.isQualifiedName(written);
    const arity = isValue ? undefined : globalTypeArity(name);
    const count = node.typeArguments?.length ?? 0;
    if (!declared.has(name) && !(isValue ? isGlobalValue(name) : arity)) {
      const remedy = `Say where it comes from, as in import("./types.js").${name}. A string literal needs its own quotes: '"${name}"'.`;
      return { why: `names "${name}", which is not a global type`, remedy };
    }
    if (arity && !declared.has(name) && (count < arity.least || count > arity.most)) {
      const wanted = arity.least === arity.most ? arity.most : `${arity.least} to ${arity.most}`;
      return { why: `gives ${name} ${count} type arguments`, remedy: `Give it ${wanted}.` };
    }
  }
  return node.forEachChild((child) => faultIn(child, declared));
}

function firstName(name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : firstName(name.left);
}

function importedModule({ argument }: ts.ImportTypeNode): string | undefined {
  return ts.isLiteralTypeNode(argument) && ts.isStringLiteral(argument.literal) ? argument.literal.text : undefined;
}

function typeOf(node: ts.TypeNode | undefined, folder: string): TypeRef {
  if (!node) return UNKNOWN;
  const members = (ts.isUnionTypeNode(node) ? [...node.types] : [node]).map((member): TypeText => {
    const text = textOf(member, folder);
    const isLoose =
      ts.isFunctionTypeNode(member) || ts.isConstructorTypeNode(member) || ts.isConditionalTypeNode(member);
    return isLoose ? ["(", ...text, ")"] : text;
  });
  return { members };
}

function textOf(root: ts.Node, folder: string): TypeText {
  const source = root.getSourceFile().text;
  const parts: (string | TypeImport)[] = [];
  let from = root.getStart();
  const visit = (node: ts.Node): void => {
    if (ts.isImportTypeNode(node) && node.qualifier) {
      const module = importedModule(node) ?? "";
      const { text: exported, end } = firstName(node.qualifier);
      parts.push(source.slice(from, node.getStart()), {
        module: module.startsWith(".") ? path.resolve(folder, module) : module,
        export: exported,
        name: exported === "default" ? pascalCase(path.parse(module).name) : exported,
      });
      from = end;
    }
    node.forEachChild(visit);
  };
  visit(root);
  return [...parts, source.slice(from, root.end)].filter((part) => part !== "");
}

/** A function type is one signature, and an object type of call signatures is a set of overloads. */
function signaturesOf(node: ts.TypeNode, folder: string): Signature[] | undefined {
  const calls: readonly ts.Node[] = ts.isTypeLiteralNode(node) ? node.members : [node];
  const isCall = (call: ts.Node): call is ts.FunctionTypeNode | ts.CallSignatureDeclaration =>
    ts.isFunctionTypeNode(call) || ts.isCallSignatureDeclaration(call);
  if (calls.length === 0 || !calls.every(isCall)) return undefined;
  return calls.map(({ typeParameters, parameters, type }) => ({
    ...(typeParameters && {
      typeParameters: typeParameters.map((parameter) => ({
        name: parameter.name.text,
        ...(parameter.constraint && { constraint: typeOf(parameter.constraint, folder) }),
        ...(parameter.default && { default: typeOf(parameter.default, folder) }),
      })),
    }),
    parameters: parameters.map(({ name, type, questionToken, dotDotDotToken }, index): Parameter => ({
      name: ts.isIdentifier(name) ? name.text : `argument${index + 1}`,
      type: typeOf(type, folder),
      ...(questionToken && { optional: true }),
      ...(dotDotDotToken && { rest: true }),
    })),
    returns: typeOf(type, folder),
  }));
}
