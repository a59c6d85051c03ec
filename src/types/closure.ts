import ts from "typescript";
import { UNKNOWN, composeType, plainType, printType, type TypeRef } from "../model/type-ref.ts";
import { globalTypeArity } from "../platform/dom.ts";
import { arrayOf, joinTypes, readType } from "./type-syntax.ts";

/** Gives what a comment's type name stands for where the comment is, or `undefined`. */
export type CommentNames = (name: ts.EntityName | ts.ImportTypeNode, args: readonly TypeRef[]) => TypeRef | undefined;

const MAX_TYPE_LENGTH = 4000;

const PRIMITIVES = new Map(
  Object.entries({
    string: "string",
    number: "number",
    int: "number",
    integer: "number",
    float: "number",
    boolean: "boolean",
    bool: "boolean",
    symbol: "symbol",
    void: "void",
    null: "null",
    undefined: "undefined",
    function: "Function",
    object: "object",
    any: "unknown",
  }),
);

const parsed = new Map<string, ts.TypeNode | undefined>();

/** The compiler reads Closure's syntax as well as its own, as long as it stands in a JavaScript comment. */
function parse(text: string): ts.TypeNode | undefined {
  if (text.length > MAX_TYPE_LENGTH || text.includes("*/")) return undefined;
  // A bare `function` is a common way to write `Function`.
  const source = `/** @type {${text.replace(/\s+/g, " ").replace(/\bfunction\b(?! ?\()/g, "Function")}} */ let x;`;
  try {
    const tree = ts.createSourceFile("type.js", source, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);
    const [statement] = tree.statements;
    const expression = statement && ts.getJSDocTypeTag(statement)?.typeExpression;
    const hasErrors = (tree as { jsDocDiagnostics?: unknown[] }).jsDocDiagnostics?.length;
    return !hasErrors && expression?.end === source.length - " */ let x;".length ? expression.type : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Syntax that is valid only in some places, or that names values. A comment's type must be safe anywhere. */
const UNSAFE = new Set([
  ts.SyntaxKind.AnyKeyword,
  ts.SyntaxKind.ThisType,
  ts.SyntaxKind.TypeQuery,
  ts.SyntaxKind.TypePredicate,
  ts.SyntaxKind.InferType,
  ts.SyntaxKind.ConditionalType,
  ts.SyntaxKind.MappedType,
  ts.SyntaxKind.IndexedAccessType,
  ts.SyntaxKind.TemplateLiteralType,
  ts.SyntaxKind.JSDocNamepathType,
]);

/** Reads a Closure or JSDoc type. What can't be read, and names that aren't known, become `unknown`. */
export function readClosureType(text: string, names: CommentNames = () => undefined): TypeRef {
  if (!parsed.has(text)) parsed.set(text, parse(text));
  const root = parsed.get(text);
  const read = (node: ts.Node): TypeRef => readType(node, readName);

  function readName(node: ts.Node): TypeRef | undefined {
    if (UNSAFE.has(node.kind) || (ts.isTypeLiteralNode(node) && !node.members.every(isPlainMember))) return UNKNOWN;
    if (ts.isTypeOperatorNode(node) && node.operator !== ts.SyntaxKind.KeyOfKeyword) return read(node.type);
    if (!ts.isTypeReferenceNode(node) && !ts.isImportTypeNode(node)) return undefined;
    const args = node.typeArguments?.map(read) ?? [];
    if (ts.isImportTypeNode(node)) return names(node, args) ?? UNKNOWN;
    const name = node.typeName.getText();
    const [first = UNKNOWN, second] = args;
    if (name.toLowerCase() === "array") return arrayOf(first);
    if (name === "Object" && args.length)
      return composeType`Record<${second && printType(first) === "number" ? "number" : "string"}, ${second ?? first}>`;
    const primitive = PRIMITIVES.get(name.toLowerCase());
    return primitive ? plainType(primitive) : (names(node.typeName, args) ?? globalType(name, args) ?? UNKNOWN);
  }

  return root ? read(root) : UNKNOWN;
}

function isPlainMember(member: ts.TypeElement): boolean {
  return (
    ts.isIndexSignatureDeclaration(member) || (member.name !== undefined && !ts.isComputedPropertyName(member.name))
  );
}

/** A platform type with the number of arguments that it needs. A left-out `CustomEvent` detail would be `any`. */
export function globalType(name: string, args: readonly TypeRef[] = []): TypeRef | undefined {
  const arity = globalTypeArity(name);
  if (!arity) return undefined;
  const length = Math.min(arity.most, Math.max(arity.least, args.length, name === "CustomEvent" ? 1 : 0));
  const bound = (index: number): TypeRef => {
    if (/^(NodeListOf|HTMLCollectionOf)$/.test(name)) return plainType("Element");
    return index > 0 || !/^(Weak|Record$)/.test(name) ? UNKNOWN : plainType(name === "Record" ? "string" : "object");
  };
  const all = Array.from({ length }, (_, index) =>
    args[index] && printType(args[index]) !== "unknown" ? args[index] : bound(index),
  );
  return length ? composeType`${name}<${joinTypes(all, ", ")}>` : plainType(name);
}
