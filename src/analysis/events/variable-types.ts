import ts from "typescript";
import { UNKNOWN, isUnknown, plainType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { literalName } from "../../syntax/syntax.ts";
import { commentType } from "../../types/comment-types.ts";
import type { LocalVariable } from "../../types/local-variables.ts";
import { withoutAny } from "../../types/signatures.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { typeOfParameter } from "../../types/value-types.ts";
import type { VendorTypes } from "../../types/vendor-types.ts";
import type { Evidence } from "../evidence/evidence.ts";
import type { Properties } from "../merge/properties.ts";
import { usesIn } from "./member-uses.ts";

/** The type that a declaration or its comment states. */
export function annotationOf(vendor: VendorTypes, node: ts.Node): TypeRef {
  const { type, questionToken } = node as ts.PropertyDeclaration;
  if (!type) return commentType(vendor, tagOf(docOf(node), "type", "returns", "return")?.type, node);
  const read = withoutAny(new TypeReader(vendor).read(type));
  return questionToken ? unionOf(read, plainType("undefined")) : read;
}

/** Types the variables that end up in an event's detail. */
export class VariableTypes {
  constructor(
    private readonly vendor: VendorTypes,
    private readonly evidence: Evidence,
    private readonly typing: Properties,
  ) {}

  /** What the author says of it: in the code, in a comment, or in the declaration of the method that takes it. */
  stated(variable: LocalVariable): TypeRef {
    if (!ts.isParameter(variable)) return annotationOf(this.vendor, variable);
    const owner = variable.parent;
    const method = this.#isOwn(owner) && this.evidence.declarations[0]?.members.get(literalName(owner.name) ?? "");
    const [signature, overload] = method ? method.nodes.flatMap((each) => (ts.isFunctionLike(each) ? each : [])) : [];
    const parameter =
      !overload && !signature?.typeParameters && signature?.parameters[owner.parameters.indexOf(variable)];
    const declared = parameter ? annotationOf(this.vendor, parameter) : UNKNOWN;
    return isUnknown(declared) ? withoutAny(typeOfParameter(this.vendor, variable)) : declared;
  }

  /** Failing a statement, it fits the property that the same function stores it in. */
  of(variable: LocalVariable): TypeRef {
    const stated = this.stated(variable);
    const owner = ts.findAncestor(variable, ts.isFunctionLike);
    if (!isUnknown(stated) || !owner || !this.#isOwn(owner)) return stated;
    const name = literalName(variable.name);
    const stored = usesIn(owner).uses.find(({ kind, isOwn, node }) => {
      const isPlain = kind === "write" && isOwn && ts.isBinaryExpression(node) && node.operatorToken.getText() === "=";
      return isPlain && node.right.getText() === name;
    });
    // A setter may take more than its getter gives.
    return stored ? this.typing.typeTakenBy(stored.name) : UNKNOWN;
  }

  #isOwn(node: ts.Node): boolean {
    return this.evidence.layers.some(({ type, members }) =>
      ts.findAncestor(node, (each) => each === (type ?? members).node),
    );
  }
}
