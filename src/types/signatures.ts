import ts from "typescript";
import type { Parameter, Signature, TypeParameter } from "../model/members.ts";
import { isIdentifier, propertyKey } from "../model/names.ts";
import {
  UNKNOWN,
  composeType,
  isUnknown,
  plainType,
  printType,
  type TypeRef,
  type TypeText,
} from "../model/type-ref.ts";
import { tagOf, tagsOf, type Doc } from "../syntax/comments.ts";
import { realParameters } from "../evaluator/functions.ts";
import { hasModifier, literalName } from "../syntax/syntax.ts";
import { commentType, namedTag } from "./comment-types.ts";
import type { TypeArguments } from "./declared-members.ts";
import { ExpressionTypes } from "./expression-types.ts";
import type { TypeReader } from "./type-reader.ts";
import { arrayOf, objectType } from "./type-syntax.ts";
import type { VendorTypes } from "./vendor-types.ts";

/** A vendor's `any` says nothing, and must not switch off the user's checks. */
export function withoutAny(type: TypeRef): TypeRef {
  const is = (member: TypeText, text: string): boolean => member.length === 1 && member[0] === text;
  if (type.members.some((member) => is(member, "any"))) return UNKNOWN;
  return { ...type, members: type.members.map((member) => (is(member, "any[]") ? ["unknown[]"] : member)) };
}

export function declaredTypeParameters(
  nodes: readonly ts.TypeParameterDeclaration[],
  reader: TypeReader,
  given: TypeArguments,
): TypeParameter[] {
  return nodes.map(({ name, constraint, default: fallback }) => ({
    name: name.text,
    ...(constraint && { constraint: reader.read(constraint, given) }),
    ...(fallback && { default: reader.read(fallback, given) }),
  }));
}

/** Makes names valid and unique, and lets no required parameter follow an optional one. */
function tidy(parameters: readonly Parameter[]): Parameter[] {
  const lastRequired = parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  const taken = new Set<string>();
  return parameters.map(({ name: wanted, type, optional, rest, description }, index) => {
    let name = isIdentifier(wanted) ? wanted : `arg${index}`;
    while (taken.has(name)) name += "_";
    taken.add(name);
    const isRest = rest && index === parameters.length - 1;
    return {
      name,
      type,
      ...(optional && !rest && index > lastRequired && { optional }),
      ...(isRest && { rest }),
      ...(description && { description }),
    };
  });
}

function parameterTags(doc: Doc): (ReturnType<typeof namedTag> & { type?: string })[] {
  const tags = tagsOf(doc, "param", "arg", "argument").map(({ type, text }) => ({ type, ...namedTag(text) }));
  return tags.filter(({ name }) => !name.includes("."));
}

/** An options object whose fields have tags of their own, such as `@param {number} [options.delay]`. */
function fieldsOf(
  parameter: string | undefined,
  doc: Doc,
  read: (text: string | undefined) => TypeRef,
): TypeRef | undefined {
  const fields = tagsOf(doc, "param", "arg", "argument").flatMap(({ type, text }) => {
    const { name, optional } = namedTag(text);
    const [owner, field, deeper] = name.split(".");
    if (owner !== parameter || !field || deeper) return [];
    const mark = optional || type?.endsWith("=") ? "?" : "";
    return [[field, composeType`${propertyKey(field)}${mark}: ${read(type?.replace(/=$/, ""))}`] as const];
  });
  return fields.length ? objectType([...new Map(fields).values()]) : undefined;
}

/** Older code says it in prose, or in Closure's way of naming. */
function isCalledOptional(name: string, description: string): boolean {
  return name.startsWith("opt_") || /^\(?(an )?optional\b|\(optional\)|\boptional\.?$/i.test(description);
}

/** A signature from TypeScript, with the comment's types wherever TypeScript has none. */
export function declaredSignature(
  node: ts.SignatureDeclarationBase,
  reader: TypeReader,
  given: TypeArguments,
  fromCode: Signature | undefined,
  doc: Doc,
): Signature {
  const read = (type: ts.TypeNode | undefined, otherwise: TypeRef | undefined): TypeRef => {
    const declared = type ? withoutAny(reader.read(type, given)) : UNKNOWN;
    return isUnknown(declared) && type?.kind !== ts.SyntaxKind.UnknownKeyword ? (otherwise ?? UNKNOWN) : declared;
  };
  const tags = parameterTags(doc);
  const parameters = realParameters(node).map((parameter, index): Parameter => {
    const name = literalName(parameter.name) ?? "options";
    const rest = Boolean(parameter.dotDotDotToken);
    const counterpart = fromCode?.parameters[index];
    const type = read(parameter.type, rest ? arrayOf(UNKNOWN) : counterpart?.rest ? undefined : counterpart?.type);
    const optional = Boolean(parameter.questionToken ?? parameter.initializer);
    return { name, type, optional, rest, description: tags.find((tag) => tag.name === name)?.description };
  });
  const typeParameters = declaredTypeParameters(node.typeParameters ?? [], reader, given);
  return {
    ...(typeParameters.length > 0 && { typeParameters }),
    parameters: tidy(parameters),
    returns: read(node.type, fromCode?.returns),
  };
}

const LITERAL_TYPES = new Map([
  [ts.SyntaxKind.StringLiteral, "string"],
  [ts.SyntaxKind.NumericLiteral, "number"],
  [ts.SyntaxKind.TrueKeyword, "boolean"],
  [ts.SyntaxKind.FalseKeyword, "boolean"],
]);

/** A signature from JavaScript and its comment. */
export function commentSignature(
  vendor: VendorTypes,
  code: ts.FunctionLikeDeclaration | undefined,
  doc: Doc,
): Signature {
  const tags = parameterTags(doc);
  const written = code ? realParameters(code) : [];
  const names = written.map(({ name }) => literalName(name));
  // A function that reads `arguments` has more parameters in its comment than in its code.
  const length = Math.max(written.length, code?.body?.getText().includes("arguments") === false ? 0 : tags.length);
  const parameters = Array.from({ length }, (_, index): Parameter => {
    const parameter = written[index];
    const byPlace = names.includes(tags[index]?.name) ? undefined : tags[index];
    const tag = tags.find(({ name }) => name === names[index]) ?? byPlace;
    const [, dots, text, equals] = /^(\.\.\.)?([^]*?)(=)?$/.exec(tag?.type ?? "") ?? [];
    const literal = parameter?.initializer && LITERAL_TYPES.get(parameter.initializer.kind);
    const isObject = !text || /^!?object$/i.test(text);
    const fields = isObject ? fieldsOf(tag?.name, doc, (field) => commentType(vendor, field, code)) : undefined;
    const type = fields ?? (text ? commentType(vendor, text, code) : literal ? plainType(literal) : UNKNOWN);
    const rest = Boolean(dots ?? parameter?.dotDotDotToken);
    const name = names[index] ?? tag?.name ?? "options";
    // JavaScript lets any argument be left out, so only a comment makes one required.
    const isStated =
      !tag || tag.optional || isCalledOptional(name, tag.description) || /\|\s*undefined$/.test(text ?? "");
    const optional = Boolean(equals ?? parameter?.initializer) || isStated;
    const isList = !dots && /\[\]$/.test(printType(type)) && type.members.length === 1;
    return { name, type: rest && !isList ? arrayOf(type) : type, optional, rest, description: tag?.description };
  });
  const documented = tagOf(doc, "return", "returns")?.type;
  if (documented !== undefined) return { parameters: tidy(parameters), returns: commentType(vendor, documented, code) };
  const result = code?.body && !code.asteriskToken ? resultOf(code, code.body) : UNKNOWN;
  return {
    parameters: tidy(parameters),
    returns: code && hasModifier(code, ts.SyntaxKind.AsyncKeyword) ? composeType`Promise<${result}>` : result,
  };
}

function resultOf(code: ts.FunctionLikeDeclaration, body: ts.ConciseBody): TypeRef {
  return returnsValue(body) ? new ExpressionTypes([]).ofResult(code) : plainType("void");
}

function returnsValue(body: ts.ConciseBody): boolean {
  const visit = (node: ts.Node): boolean =>
    ts.isReturnStatement(node)
      ? node.expression !== undefined
      : !ts.isExpression(node) && !ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, visit));
  return !ts.isBlock(body) || visit(body);
}
