import ts from "typescript";
import { memoize } from "../../syntax/memoize.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";

/** Something that a function does to an object's state, read from syntax alone. */
export interface MemberUse {
  readonly kind: "write" | "attribute" | "call" | "read";
  /** The property, attribute or method. */
  readonly name: string;
  readonly node: ts.Node;
  /** It is done to `this`, or to a variable that holds `this`. */
  readonly isOwn: boolean;
}

/** A handler that a template or `addEventListener` attaches. */
export interface Listener {
  readonly event: string;
  readonly handler: ts.Node;
  /** It listens on `this`, so the event reaches the element itself. */
  readonly isOnHost: boolean;
}

export interface MemberUses {
  /** In the order of the text, with those of nested functions. */
  readonly uses: readonly MemberUse[];
  readonly listeners: readonly Listener[];
  /** Functions that it assigns to members, as compilers do with a class's fields. */
  readonly assigned: readonly (readonly [name: string, code: ts.Node])[];
}

const ATTRIBUTE_WRITERS = new Set(["setAttribute", "removeAttribute", "toggleAttribute"]);

const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

const isCount = (node: ts.Node): boolean =>
  (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
  (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken);

export const usesIn = memoize((root: ts.Node): MemberUses => {
  const uses: MemberUse[] = [];
  const listeners: Listener[] = [];
  const assigned: [string, ts.Node][] = [];
  const aliases = new Set<string>();
  /** The members that `const { a: b } = this` names. */
  const taken = new Map<string, string>();
  const isThis = (given: ts.Expression): boolean => {
    const node = unwrap(given);
    const isKeyword = node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
    return isKeyword || (ts.isIdentifier(node) && aliases.has(node.text));
  };

  function access(node: ts.PropertyAccessExpression): void {
    const { parent } = node;
    const [name, isOwn] = [node.name.text, isThis(node.expression)];
    if (isCount(parent) || (isAssignment(parent) && parent.left === node)) {
      const isFunction = isAssignment(parent) && ts.isFunctionLike(unwrap(parent.right));
      if (!isFunction) uses.push({ kind: "write", name, node: parent, isOwn });
      else if (isOwn) assigned.push([name, unwrap(parent.right)]);
    } else if (ts.isCallExpression(parent) && parent.expression === node) {
      const [first, second] = parent.arguments;
      const text = first && ts.isStringLiteralLike(first) ? first.text : undefined;
      // Polymer's `_setValue(…)` writes a read-only property.
      const readOnly = /^_set([A-Z])(.*)/.exec(name);
      if (readOnly)
        uses.push({ kind: "write", name: `${readOnly[1]?.toLowerCase()}${readOnly[2]}`, node: parent, isOwn });
      if (text && ATTRIBUTE_WRITERS.has(name)) uses.push({ kind: "attribute", name: text, node: parent, isOwn });
      else if (text && second && name === "addEventListener")
        listeners.push({ event: text, handler: second, isOnHost: isOwn });
      else uses.push({ kind: "call", name, node: parent, isOwn });
    } else uses.push({ kind: "read", name, node, isOwn });
  }

  function declaration({ name, initializer }: ts.VariableDeclaration): void {
    if (!initializer || !isThis(initializer)) return;
    if (ts.isIdentifier(name)) return void aliases.add(name.text);
    for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
      const [local, member] = [element.name, element.propertyName ?? element.name].map(literalName);
      if (local && member) taken.set(local, member);
    }
  }

  function template({ head, templateSpans }: ts.TemplateExpression): void {
    templateSpans.forEach(({ expression }, index) => {
      const before = (templateSpans[index - 1]?.literal ?? head).text.slice(-80);
      const event = /\s(?:@|on-?)([\w:-]+)=["']?$/.exec(before)?.[1];
      if (event) listeners.push({ event, handler: expression, isOnHost: false });
    });
  }

  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      const name = taken.get(node.text);
      const { parent } = node;
      if (!name || (parent as ts.NamedDeclaration).name === node) return;
      const isCalled = ts.isCallExpression(parent) && parent.expression === node;
      return void uses.push({ kind: isCalled ? "call" : "read", name, node: isCalled ? parent : node, isOwn: true });
    }
    if (ts.isPropertyAccessExpression(node)) access(node);
    else if (ts.isVariableDeclaration(node)) declaration(node);
    else if (ts.isTemplateExpression(node)) template(node);
    else if (ts.isPropertyAssignment(node)) {
      // Compiled JSX.
      const event = /^on(Input|Change)$/.exec(literalName(node.name) ?? "")?.[1]?.toLowerCase();
      if (event) listeners.push({ event, handler: node.initializer, isOnHost: false });
    }
    ts.forEachChild(node, visit);
  };
  try {
    ts.forEachChild(root, visit);
  } catch (error) {
    // Code nested too deeply to walk: what was found before that still holds.
    if (!(error instanceof RangeError)) throw error;
  }
  return { uses, listeners, assigned };
});
