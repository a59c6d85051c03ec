import ts from "typescript";
import { propertyKey } from "../model/names.ts";
import { UNKNOWN, composeType, concatType, plainType, printType, unionOf, type TypeRef } from "../model/type-ref.ts";
import { literalName } from "../syntax/syntax.ts";

const Kind = ts.SyntaxKind;

/** Answers for the nodes that name something, and gives `undefined` for the rest. */
export type NameReader = (node: ts.Node) => TypeRef | undefined;

/** In parentheses unless it is one word or already bracketed, so that it can stand before `[]` or beside `&`. */
export function operand(type: TypeRef): TypeRef {
  const isSimple = (text: string): boolean => {
    let bare = text.replace(/"(\\.|[^"\\])*"|=>/g, "");
    for (let before = ""; before !== bare;)
      [before, bare] = [bare, bare.replace(/<[^<>]*>|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]/g, "")];
    return !/\s/.test(bare);
  };
  const wrapped = isSimple(printType(type)) ? type : composeType`(${type})`;
  return type.expanded
    ? { ...wrapped, expanded: isSimple(type.expanded) ? type.expanded : `(${type.expanded})` }
    : wrapped;
}

export function joinTypes(types: readonly TypeRef[], separator: string): TypeRef {
  return concatType(types.flatMap((type, index) => (index ? [separator, type] : [type])));
}

export function objectType(members: readonly TypeRef[]): TypeRef {
  return members.length ? composeType`{ ${joinTypes(members, "; ")} }` : plainType("Record<string, never>");
}

export function arrayOf(item: TypeRef): TypeRef {
  return composeType`${operand(item)}[]`;
}

/** Turns type syntax, TypeScript's or Closure's, into one line of TypeScript without comments. */
export function readType(node: ts.Node, readName: NameReader): TypeRef {
  const read = (child: ts.Node | undefined): TypeRef => (child ? readType(child, readName) : UNKNOWN);
  const named = readName(node);
  if (named) return named;
  if (ts.isUnionTypeNode(node)) return unionOf(...node.types.map(read));
  if (ts.isIntersectionTypeNode(node)) return joinTypes(node.types.map(read).map(operand), " & ");
  if (ts.isParenthesizedTypeNode(node) || ts.isJSDocNonNullableType(node)) return read(node.type);
  if (ts.isArrayTypeNode(node)) return arrayOf(read(node.elementType));
  if (ts.isIndexedAccessTypeNode(node)) return composeType`${operand(read(node.objectType))}[${read(node.indexType)}]`;
  if (ts.isTypeOperatorNode(node))
    return composeType`${ts.tokenToString(node.operator) ?? ""} ${operand(read(node.type))}`;
  if (ts.isStringLiteralLike(node)) return plainType(JSON.stringify(node.text));
  if (ts.isTypeLiteralNode(node)) return objectLiteralType(node, read);
  if (ts.isJSDocNullableType(node)) return unionOf(read(node.type), plainType("null"));
  if (ts.isJSDocOptionalType(node)) return unionOf(read(node.type), plainType("undefined"));
  if (ts.isJSDocVariadicType(node)) return arrayOf(read(node.type));
  if (ts.isJSDocFunctionType(node)) return closureFunction(node, read);
  if (node.kind === Kind.JSDocAllType || node.kind === Kind.JSDocUnknownType) return UNKNOWN;

  const copied = copy(node, read);
  const bindsLoosely = ts.isFunctionOrConstructorTypeNode(node) || ts.isConditionalTypeNode(node);
  return bindsLoosely ? composeType`(${copied})` : copied;
}

type Read = (node: ts.Node | undefined) => TypeRef;

/** The node's own text around its children's types. */
function copy(node: ts.Node, read: Read): TypeRef {
  const tree = node.getSourceFile();
  const pieces: (TypeRef | string)[] = [];
  let position = node.getStart(tree);
  const punctuation = (end: number): string =>
    tree.text
      .slice(position, end)
      .replace(/\/\*[^]*?\*\/|\/\/.*/g, "")
      .replace(/\s+/g, " ");
  ts.forEachChild(node, (child) => {
    pieces.push(punctuation(child.getStart(tree)), read(child));
    position = child.end;
  });
  if (pieces.length === 0) return plainType(node.getText(tree).replaceAll("\n", "\\n"));
  // Closure's `{a, b}` and a bare parameter leave the type out, which would be an implicit `any`.
  const isUntyped = (ts.isParameter(node) || ts.isPropertySignature(node)) && !node.type;
  const missing = !isUntyped ? "" : ts.isParameter(node) && node.dotDotDotToken ? ": unknown[]" : ": unknown";
  const rest = punctuation(node.end);
  return concatType([...pieces, ts.isTypeElement(node) ? rest.replace(/ ?[,;]$/, "") : rest, missing]);
}

function objectLiteralType({ members }: ts.TypeLiteralNode, read: Read): TypeRef {
  if (members.length === 0) return plainType("{}");
  const seen = new Set<string | undefined>();
  return objectType(
    members.flatMap((member) => {
      const name = literalName(member.name);
      if (!ts.isPropertySignature(member) || name === undefined || member.modifiers) return read(member);
      if (seen.has(name)) return [];
      seen.add(name);
      return composeType`${propertyKey(name)}${member.questionToken ? "?" : ""}: ${read(member.type)}`;
    }),
  );
}

function closureFunction({ parameters, type }: ts.JSDocFunctionType, read: Read): TypeRef {
  const constructs = parameters.find(({ name }) => literalName(name) === "new");
  const real = parameters.filter(({ name }) => !name);
  let optional = false;
  const list = real.map(({ type: given }, index) => {
    const isRest = given && ts.isJSDocVariadicType(given) && index === real.length - 1;
    optional ||= given !== undefined && ts.isJSDocOptionalType(given);
    if (isRest) return composeType`...rest: ${read(given)}`;
    return composeType`arg${String(index)}${optional ? "?" : ""}: ${read(given && ts.isJSDocOptionalType(given) ? given.type : given)}`;
  });
  return composeType`(${constructs ? "new " : ""}(${joinTypes(list, ", ")}) => ${read(constructs?.type ?? type)})`;
}
