import ts from "typescript";
import { evaluateClass } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { closure, realParameters } from "./functions.ts";
import type { Machine } from "./machine.ts";
import { Scope } from "./scope.ts";
import { Unknown, type Value } from "./values.ts";
import { bindName, namesIn, withDefault } from "./variables.ts";

/** An argument that is evaluated only if something reads it. */
export type Thunk = () => Value;

export function once(compute: Thunk): Thunk {
  let result: { value: Value } | undefined;
  return () => {
    if (!result) {
      // Reading it while it is computed means that it depends on itself.
      result = { value: new Unknown() };
      result.value = compute();
    }
    return result.value;
  };
}

/**
 * Answers "what is this expression?" for any place inside a function, without going through its statements. Each
 * local is evaluated from its declaration when it is first read.
 */
export class FunctionView {
  readonly #scopes = new Map<ts.Node, Scope>();

  /** The root is a function or a class field. Without `args`, every parameter is unknown. */
  constructor(
    private readonly machine: Machine,
    root: ts.Node,
    scope: Scope,
    args?: readonly Thunk[],
  ) {
    this.#scopes.set(root, ts.isFunctionLike(root) ? this.#withParameters(root, scope, args) : scope);
  }

  valueOf(node: ts.Expression): Value {
    return evaluate(this.machine, node, this.scopeAt(node));
  }

  scopeAt(node: ts.Node): Scope {
    let owner = node.parent;
    while (!this.#scopes.has(owner) && !opensScope(owner)) owner = owner.parent;
    let scope = this.#scopes.get(owner);
    if (!scope) this.#scopes.set(owner, (scope = this.#open(owner, this.scopeAt(owner))));
    return scope;
  }

  #open(owner: ts.Node, outer: Scope): Scope {
    // A nested `function` is nearly always bound to the same `this`, by `.bind(this)` or by the API that calls it.
    const scope = outer.child();
    if (ts.isFunctionLike(owner)) return this.#withParameters(owner, scope);
    const declare = (node: ts.Node): void => {
      if (ts.isVariableDeclarationList(node)) {
        for (const declaration of node.declarations) {
          const { initializer } = declaration;
          const unknown = new Unknown({ node: declaration });
          this.#bindLazily(
            declaration.name,
            scope,
            () => (initializer ? evaluate(this.machine, initializer, scope) : unknown),
            initializer?.getText().includes("("),
          );
        }
      } else if (ts.isFunctionDeclaration(node) && node.name) {
        this.#bindLazily(node.name, scope, () => closure(this.machine, node, scope));
      } else if (ts.isClassDeclaration(node) && node.name) {
        this.#bindLazily(node.name, scope, () => evaluateClass(this.machine, node, scope));
      } else if (ts.isVariableStatement(node)) {
        declare(node.declarationList);
      }
    };
    ts.forEachChild(owner, declare);
    return scope;
  }

  #withParameters(code: ts.SignatureDeclarationBase, scope: Scope, args?: readonly Thunk[]): Scope {
    realParameters(code).forEach((parameter, index) => {
      this.#bindLazily(parameter.name, scope, () => {
        if (!args) return new Unknown({ node: parameter });
        if (parameter.dotDotDotToken) return this.machine.realm.list(args.slice(index).map((arg) => arg()));
        return withDefault(this.machine, args[index]?.(), parameter.initializer, scope);
      });
    });
    return scope;
  }

  #bindLazily(name: ts.BindingName, scope: Scope, compute: Thunk, costly = false): void {
    const bound = new Scope(scope, scope.frame);
    const bindAll = once(() => void bindName(this.machine, name, compute(), bound));
    for (const each of namesIn(name)) {
      const read = (): Value => (bindAll(), bound.bindings.has(each) ? bound.bindings.get(each)?.value : new Unknown());
      scope.bindings.set(each, { value: undefined, read, costly });
    }
  }
}

function opensScope(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isFunctionLike(node) || ts.isIterationStatement(node, false) || ts.isCaseClause(node);
}
