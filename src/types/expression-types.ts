import ts from "typescript";
import { UNKNOWN, isUnknown, plainType, printType, unionOf, type TypeRef } from "../model/type-ref.ts";
import { domMembers, domTypeOfTag } from "../platform/dom.ts";
import { memoize } from "../syntax/memoize.ts";
import { globalType } from "./closure.ts";
import { unchangedVariable, type LocalVariable } from "./local-variables.ts";

const Kind = ts.SyntaxKind;

const byName = (table: Record<string, string>): Map<string, TypeRef> =>
  new Map(
    Object.entries(table).flatMap(([type, names]) =>
      names.split(/\s+/).map((name) => [name, plainType(...type.split(" | "))] as const),
    ),
  );

const FUNCTIONS = byName({ string: "String", number: "Number parseInt parseFloat", boolean: "Boolean isNaN isFinite" });

/** Methods whose names are the platform's own, so that the result is the same whatever they are called on. */
const METHODS = byName({
  string: "toString toFixed toLowerCase toUpperCase toISOString trim join stringify",
  "string | null": "getAttribute",
  number: "indexOf findIndex parseInt parseFloat",
  boolean: "hasAttribute includes startsWith endsWith matches contains some every isArray",
  "Element | null": "querySelector closest",
  "HTMLElement | null": "getElementById",
  "NodeListOf<Element>": "querySelectorAll",
  "Element[]": "assignedElements",
  "Node[]": "assignedNodes",
  ShadowRoot: "attachShadow",
  ElementInternals: "attachInternals",
});

const COMPARISONS = /^([=!]==?|[<>]=?|in|instanceof)$/;
const ARITHMETIC = /^([-*/%&|^]|\*\*|<<|>>>?)=?$/;

const isOwnMember = (node: ts.Node): node is ts.PropertyAccessExpression =>
  ts.isPropertyAccessExpression(node) && node.expression.kind === Kind.ThisKeyword;

/** All that a class stores in each of its fields: values, and assignments such as `+=` that compute one. */
const storedIn = memoize((owner: ts.Node): ReadonlyMap<string, readonly ts.Expression[]> => {
  const stored = new Map<string, ts.Expression[]>();
  const add = (name: string, value: ts.Expression): unknown => stored.set(name, [...(stored.get(name) ?? []), value]);
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyDeclaration(node) && node.initializer) add(node.name.getText(), node.initializer);
    const operator = ts.isBinaryExpression(node) && isOwnMember(node.left) ? node.operatorToken.kind : Kind.Unknown;
    if (operator >= Kind.FirstAssignment && operator <= Kind.LastAssignment) {
      const { left, right } = node as ts.BinaryExpression;
      const isPlain = operator === Kind.EqualsToken || operator >= Kind.BarBarEqualsToken;
      add((left as ts.PropertyAccessExpression).name.text, isPlain ? right : (node as ts.Expression));
    }
    if (node === owner || !ts.isClassLike(node)) ts.forEachChild(node, visit);
  };
  visit(owner);
  return stored;
});

function returnedBy({ body }: ts.FunctionLikeDeclaration): (ts.Expression | undefined)[] {
  if (!body || !ts.isBlock(body)) return [body];
  const results: (ts.Expression | undefined)[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node)) results.push(node.expression);
    else if (!ts.isExpression(node) && !ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  const last = body.statements.at(-1);
  return last && (ts.isReturnStatement(last) || ts.isThrowStatement(last)) ? results : [...results, undefined];
}

const without = (type: TypeRef, pattern: RegExp): TypeRef => ({
  members: type.members.filter((member) => !pattern.test(printType({ members: [member] }))),
});

/**
 * Types an expression by its form alone, for all that it may ever be. The evaluator answers for one state of the
 * element. One part that isn't known makes the whole `unknown`.
 */
export class ExpressionTypes {
  readonly #open = new Set<string | ts.Node>();

  /** `classes` are those that the element is made of. */
  constructor(
    private readonly classes: readonly ts.Node[],
    private readonly typeOfMember: (name: string) => TypeRef = () => UNKNOWN,
    private readonly typeOfVariable: (variable: LocalVariable) => TypeRef = () => UNKNOWN,
  ) {}

  ofExpression(node: ts.Expression): TypeRef {
    return telling(this.#of(node));
  }

  ofResult(code: ts.FunctionLikeDeclaration): TypeRef {
    return telling(this.#ofAll(returnedBy(code)));
  }

  ofField(name: string): TypeRef {
    return telling(this.#ofField(name));
  }

  #ofAll(nodes: readonly (ts.Expression | undefined)[]): TypeRef {
    return unionOf(...nodes.map((node) => (node ? this.#of(node) : plainType("undefined"))));
  }

  #ofField(name: string): TypeRef {
    const values = this.classes.flatMap((owner) => storedIn(owner).get(name) ?? []);
    if (values.length === 0 || this.#open.has(name)) return UNKNOWN;
    this.#open.add(name);
    const isSetAtOnce = values.some(
      (value) =>
        ts.isPropertyDeclaration(value.parent) ||
        ts.isConstructorDeclaration(ts.findAncestor(value, ts.isFunctionLike) ?? value),
    );
    const type = this.#ofAll(isSetAtOnce ? values : [...values, undefined]);
    this.#open.delete(name);
    return type;
  }

  #of(node: ts.Expression): TypeRef {
    if (ts.isParenthesizedExpression(node)) return this.#of(node.expression);
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isTypeOfExpression(node))
      return plainType("string");
    if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node)) return plainType("number");
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return plainType("boolean");
    if (node.kind === Kind.NullKeyword) return plainType("null");
    if (ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === "undefined"))
      return plainType("undefined");
    if (ts.isPrefixUnaryExpression(node))
      return plainType(node.operator === Kind.ExclamationToken ? "boolean" : "number");
    if (ts.isArrayLiteralExpression(node)) return plainType("unknown[]");
    if (ts.isObjectLiteralExpression(node)) return plainType("object");
    if (ts.isConditionalExpression(node)) return this.#ofAll([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node)) return this.#ofBinary(node);
    if (ts.isNewExpression(node)) return globalType(node.expression.getText()) ?? plainType("object");
    if (isOwnMember(node)) return this.#ofMember(node.name.text);
    if (ts.isIdentifier(node)) return this.#ofVariable(unchangedVariable(node));
    const type = ts.isCallExpression(node) ? resultOf(node) : UNKNOWN;
    return ts.isOptionalChain(node) ? unionOf(type, plainType("undefined")) : type;
  }

  #ofVariable(variable: LocalVariable | undefined): TypeRef {
    if (!variable || this.#open.has(variable)) return UNKNOWN;
    this.#open.add(variable);
    const type = ts.isVariableDeclaration(variable) && variable.initializer ? this.#of(variable.initializer) : UNKNOWN;
    this.#open.delete(variable);
    return isUnknown(type) ? this.typeOfVariable(variable) : type;
  }

  #ofMember(name: string): TypeRef {
    const native = /^: ([\w |]+);$/.exec(domMembers("HTMLElement").get(name) ?? "")?.[1];
    if (native) return plainType(...native.split(" | "));
    return /^[_#]/.test(name) ? this.#ofField(name) : this.typeOfMember(name);
  }

  #ofBinary({ left, operatorToken, right }: ts.BinaryExpression): TypeRef {
    const operator = operatorToken.getText();
    if (COMPARISONS.test(operator)) return plainType("boolean");
    if (ARITHMETIC.test(operator)) return plainType("number");
    if (operator === "," || operator === "=") return this.#of(right);
    const [a, b] = [this.#of(left), this.#of(right)];
    if (operator === "||" || operator === "??") return unionOf(without(a, /^(null|undefined)$/), b);
    const [first, second] = [printType(a), printType(b)];
    if (operator === "&&") return first === "boolean" ? unionOf(a, b) : UNKNOWN;
    if (operator !== "+" && operator !== "+=") return UNKNOWN;
    if (first === "string" || second === "string") return plainType("string");
    return first === "number" && second === "number" ? a : UNKNOWN;
  }
}

function resultOf({ expression: callee, arguments: [first] }: ts.CallExpression): TypeRef {
  if (ts.isIdentifier(callee)) return FUNCTIONS.get(callee.text) ?? UNKNOWN;
  if (!ts.isPropertyAccessExpression(callee)) return UNKNOWN;
  const { name, expression: owner } = callee;
  if (ts.isIdentifier(owner) && owner.text === "Math") return plainType("number");
  if (ts.isIdentifier(owner) && owner.text === "Array" && name.text === "from") return plainType("unknown[]");
  if (name.text === "createElement" && owner.getText().endsWith("ocument"))
    return plainType((first && ts.isStringLiteralLike(first) && domTypeOfTag(first.text)) || "HTMLElement");
  return METHODS.get(name.text) ?? UNKNOWN;
}

/** A field that is only ever seen empty is filled from somewhere else. */
function telling(type: TypeRef): TypeRef {
  return isUnknown(type) || without(type, /^(null|undefined)$/).members.length === 0 ? UNKNOWN : type;
}
