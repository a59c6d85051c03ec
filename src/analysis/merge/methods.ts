import ts from "typescript";
import { compact } from "../../model/compact.ts";
import type { Method, Signature } from "../../model/members.ts";
import { composeType, type TypeRef } from "../../model/type-ref.ts";
import { NO_DOC, docOf, tagOf } from "../../syntax/comments.ts";
import { Fn } from "../../evaluator/values.ts";
import { commentSignature, declaredSignature } from "../../types/signatures.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { joinTypes } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { MemberEvidence } from "../evidence/member-evidence.ts";
import { documentation, type Evidence } from "../evidence/evidence.ts";
import { deferringTo, ownerOf } from "./declared-typing.ts";

const isMethodNode = (node: ts.Node): node is ts.MethodDeclaration | ts.MethodSignature =>
  ts.isMethodDeclaration(node) || ts.isMethodSignature(node);

/** A function in a field that the vendor declares as a replaceable property, such as a renderer, is no method. */
export function isMethod({ method, methodIsField, declared, accessor, nodes, property }: MemberEvidence): boolean {
  const [declaration] = declared?.nodes ?? [];
  if (property || !declaration) return method !== undefined;
  if (isMethodNode(declaration)) return method !== undefined || accessor !== undefined || nodes.length > 0;
  return method !== undefined && !methodIsField;
}

/** Stencil declares its methods as properties of a function type. */
function signatureNodes(nodes: readonly ts.Node[]): ts.SignatureDeclarationBase[] {
  const all = nodes.flatMap((node): ts.SignatureDeclarationBase[] => {
    const { type } = node as ts.PropertySignature;
    return isMethodNode(node) ? [node] : type && ts.isFunctionTypeNode(type) ? [type] : [];
  });
  // The implementation that follows overloads is not one of them.
  return all.length > 1 ? all.filter((node) => !(node as ts.MethodDeclaration).body) : all;
}

function functionType({ parameters, returns }: Signature): TypeRef {
  const list = parameters.map(
    ({ name, type, optional, rest }) => composeType`${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${type}`,
  );
  return composeType`((${joinTypes(list, ", ")}) => ${returns})`;
}

export function buildMethod({ vendor, workspace }: Context, evidence: Evidence, member: MemberEvidence): Method {
  const { name, method, declared, nodes, listed } = member;
  const docs = nodes.map(docOf);
  const code = nodes.find(ts.isMethodDeclaration) ?? (method?.boundTo instanceof Fn ? method.boundTo : method)?.code;
  const fromCode = commentSignature(
    vendor,
    code,
    docs.find((doc) => tagOf(doc, "param", "return", "returns")) ?? NO_DOC,
  );
  const reader = new TypeReader(vendor);
  // A method that is copied from the native element has no code of its own to read.
  const stated = declared ?? (nodes.some(ts.isMethodDeclaration) ? undefined : member.imitated);
  const overloads = signatureNodes(stated?.nodes ?? []);
  const counterpart = overloads.length === 1 ? fromCode : undefined;
  const signatures = overloads.map((node) =>
    declaredSignature(
      node,
      reader,
      declared?.given ?? new Map(),
      counterpart,
      docOf(isMethodNode(node) ? node : node.parent),
    ),
  );
  const owner = ownerOf(evidence, member);
  const isLossy = reader.lossy && !declared?.isAdded && owner;
  // What can't be imported by name can still be had from the vendor's class.
  const type = isLossy
    ? composeType`${owner}[${JSON.stringify(name)}]`
    : owner && !declared
      ? deferringTo(owner, name, functionType(fromCode))
      : undefined;
  const place = nodes[0] ?? code;
  return compact({
    name,
    ...documentation([...(declared?.nodes ?? []).map(docOf), listed, ...docs]),
    signatures:
      signatures.length && !(type && signatures.some((each) => each.typeParameters)) ? signatures : [fromCode],
    type,
    inheritedFrom: evidence.inheritedFrom(member.layer),
    source: place ? workspace.sourceOf(place) : evidence.source,
    typeSource: overloads[0] && overloads[0] !== place ? workspace.sourceOf(overloads[0]) : undefined,
  });
}
