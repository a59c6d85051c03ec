import ts from "typescript";
import { FunctionView, once, type Thunk } from "../../evaluator/on-demand.ts";
import type { Machine } from "../../evaluator/machine.ts";
import type { Scope } from "../../evaluator/scope.ts";
import { Obj, Unknown, either, type Value } from "../../evaluator/values.ts";
import { memoize } from "../../syntax/memoize.ts";
import { unwrap } from "../../syntax/syntax.ts";

/** The variables that a function assigns after declaring them. A pattern's names have no expression of their own. */
const assignmentsIn = memoize((root: ts.Node): ReadonlyMap<string, readonly (ts.Expression | undefined)[]> => {
  const found = new Map<string, (ts.Expression | undefined)[]>();
  const add = (name: string, value?: ts.Expression): void => void found.set(name, [...(found.get(name) ?? []), value]);
  const pending = [root];
  for (const node of pending) {
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
    if (operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment) {
      const { left, right } = node as ts.BinaryExpression;
      const keepsKind = operator !== ts.SyntaxKind.EqualsToken && operator < ts.SyntaxKind.BarBarEqualsToken;
      if (ts.isIdentifier(left)) {
        if (!keepsKind) add(left.text, right);
      } else if (ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left)) {
        for (const name of left.getText().match(/[\w$]+/g) ?? []) add(name);
      }
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found;
});

/** Whether code says in so many words that there is no value, or only hands on what its caller said. */
export function statesAbsence(given: ts.Expression): boolean {
  const node = unwrap(given);
  if (node.kind === ts.SyntaxKind.NullKeyword || ts.isVoidExpression(node)) return true;
  if (!ts.isIdentifier(node)) return false;
  const declares = (each: ts.Node): boolean =>
    ts.isFunctionLike(each) &&
    each.parameters.some(({ name }) =>
      name
        .getText()
        .match(/[\w$]+/g)
        ?.includes(node.text),
    );
  return node.text === "undefined" || ts.findAncestor(node, declares) !== undefined;
}

/** A function as it may run at any time: a variable holds any of the values that it is assigned, not just its first. */
export class ReassignmentView extends FunctionView {
  readonly #adjusted = new Set<Scope>();
  readonly #root: ts.Node;

  constructor(machine: Machine, root: ts.Node, scope: Scope, args?: readonly Thunk[]) {
    super(machine, root, scope, args);
    this.#root = root;
  }

  /** State that is empty at the start may be filled by the time of the call. */
  argument(node: ts.Expression): Value {
    const value = this.valueOf(node);
    return value == null && !statesAbsence(node) ? new Unknown() : value;
  }

  override scopeAt(node: ts.Node): Scope {
    const scope = super.scopeAt(node);
    if (this.#adjusted.has(scope)) return scope;
    this.#adjusted.add(scope);
    for (const [name, binding] of scope.bindings) {
      const { read } = binding;
      if (read) binding.read = this.#anyOf(name, scope, read);
    }
    return scope;
  }

  #anyOf(name: string, scope: Scope, readFirst: Thunk): Thunk {
    let isReading = false;
    const all = once(() => {
      const later = (assignmentsIn(this.#root).get(name) ?? []).filter(
        (node) => !node || this.scopeAt(node).find(name) === scope.bindings.get(name),
      );
      const first = readFirst();
      // A component that takes a prop anew, as in `size = next.size`, still holds that prop.
      const isSameProp = (node: ts.Node | undefined): boolean =>
        first instanceof Unknown && !!node && ts.isPropertyAccessExpression(node) && node.name.text === first.member;
      if (later.length === 0 || later.some(isSameProp)) return first;
      const isUnset = first instanceof Unknown && first.node && ts.isVariableDeclaration(first.node);
      const values = [...(isUnset ? [] : [first]), ...later.map((node) => (node ? this.valueOf(node) : new Unknown()))];
      const merged = values.reduce(either);
      // Of several objects only one would be left. That is good enough to find an element or an event, not for data.
      const isData = merged instanceof Obj && (!merged.proto?.proto || !merged.find("constructor"));
      return isData && values.some((value) => value !== merged) ? new Unknown() : merged;
    });
    return () => {
      // In `name = prefix + name`, the right side means the earlier value.
      if (isReading) return readFirst();
      isReading = true;
      try {
        return all();
      } finally {
        isReading = false;
      }
    };
  }
}
