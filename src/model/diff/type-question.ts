import type { Signature } from "../members.ts";
import { composeType, concatType, importsOf, plainType, printType, type TypeRef } from "../type-ref.ts";
import type { Finding } from "./change.ts";
import type { TypeRelation } from "./type-relations.ts";

/** Whether an app reads values of the type, gives them, or both, and what to say of a change. */
const USES = {
  getter: { reads: true, gives: false, wider: "has a wider getter", narrower: "has a narrower getter" },
  setter: { reads: false, gives: true, wider: "has a wider setter", narrower: "has a narrower setter" },
  accessors: { reads: true, gives: true, wider: "has a wider getter", narrower: "has a narrower setter" },
  event: { reads: true, gives: false, wider: "has a wider type", narrower: "has a narrower type" },
  attribute: { reads: false, gives: true, wider: "takes more values", narrower: "takes fewer values" },
  // A method that is assignable to the old one takes at least the same arguments and returns no more.
  method: { reads: true, gives: false, wider: "has an incompatible signature", narrower: "has an extended signature" },
};

type Use = keyof typeof USES;

export interface TypeSide {
  /** As the user knows it. */
  readonly shown: string;
  /** With the vendor's definitions written out. */
  readonly expanded: string;
  /** What the checker gets. */
  readonly compared: string;
  readonly imported: ReadonlySet<string>;
}

export interface TypeQuestion {
  readonly use: Use;
  readonly old: TypeSide;
  readonly new: TypeSide;
}

export function askAboutType(use: Use, before: TypeRef, after: TypeRef): TypeQuestion {
  return { use, old: sideOf(before, before), new: sideOf(after, after) };
}

export function askAboutSignatures(before: readonly Signature[], after: readonly Signature[]): TypeQuestion {
  const side = (signatures: readonly Signature[]): TypeSide =>
    sideOf(shownSignatures(signatures), joinTypes(signatures.map(comparedSignature), " & "));
  return { use: "method", old: side(before), new: side(after) };
}

/** What the checker's answer means to an app. Nothing, if the types are the same to it. */
export function judge(question: TypeQuestion, relation: TypeRelation): Finding | undefined {
  const { reads, gives, wider, narrower } = USES[question.use];
  const { acceptsOld, fitsOld, losesOptionalMember, gainsOptionalMember, byNameOnly } = relation;
  // A name that stayed while its definition changed would read as "Size → Size".
  const form = question.old.shown === question.new.shown ? "expanded" : "shown";
  const finding = (impact: Finding["impact"], summary: string): Finding => {
    return { impact, summary, before: question.old[form], after: question.new[form] };
  };

  const isUnrelated = !acceptsOld && !fitsOld;
  if (isUnrelated && byNameOnly) return finding("breaking", "has a type that can't be shown to be compatible");
  if (isUnrelated && question.use !== "method") {
    // A getter and a setter with types of their own are each reported, and may have changed in different ways.
    const part = question.use === "getter" || question.use === "setter" ? question.use : "type";
    return finding("breaking", `has an incompatible ${part}`);
  }
  if (reads && !fitsOld) return { ...finding("breaking", wider), breaks: "reading" };
  if (gives && !acceptsOld) return { ...finding("breaking", narrower), breaks: "writing" };
  if (losesOptionalMember) return finding("breaking", "lost an optional member of its type");
  if (acceptsOld !== fitsOld) return finding("additive", acceptsOld ? wider : narrower);
  return gainsOptionalMember ? finding("additive", "gained an optional member of its type") : undefined;
}

function sideOf(shown: TypeRef, compared: TypeRef): TypeSide {
  return {
    shown: printType(shown),
    expanded: shown.expanded ?? printType(shown),
    compared: compared.expanded ?? printType(compared),
    imported: new Set(importsOf(compared).map(({ name }) => name)),
  };
}

export function shownSignatures(signatures: readonly Signature[]): TypeRef {
  return joinTypes(signatures.map(shownSignature), "; ");
}

function shownSignature(signature: Signature): TypeRef {
  const parameters = signature.parameters.map(
    ({ name, type, optional, rest }) => composeType`${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${type}`,
  );
  return composeType`${typeParameterList(signature)}(${joinTypes(parameters, ", ")}) => ${signature.returns}`;
}

/**
 * A function that takes fewer parameters is assignable to one that takes more, but a call that passes the dropped
 * argument no longer compiles. As one tuple, the parameters' number counts too.
 */
function comparedSignature(signature: Signature): TypeRef {
  const lastRequired = signature.parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  const elements = signature.parameters.map(({ type, optional, rest }, index) => {
    if (rest) return composeType`...(${type})`;
    if (!optional) return type;
    return index > lastRequired ? composeType`(${type})?` : composeType`(${type}) | undefined`;
  });
  return composeType`(${typeParameterList(signature)}(all: [${joinTypes(elements, ", ")}]) => ${signature.returns})`;
}

function typeParameterList({ typeParameters = [] }: Signature): TypeRef {
  const each = typeParameters.map(({ name, constraint }) =>
    constraint ? composeType`${name} extends ${constraint}` : plainType(name),
  );
  return each.length > 0 ? composeType`<${joinTypes(each, ", ")}>` : plainType("");
}

function joinTypes(types: readonly TypeRef[], separator: string): TypeRef {
  return concatType(types.flatMap((type, index) => (index > 0 ? [separator, type] : [type])));
}
