import ts from "typescript";
import { enter, realParameters } from "../../evaluator/functions.ts";
import type { Machine } from "../../evaluator/machine.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { FunctionView } from "../../evaluator/on-demand.ts";
import { Fn, Obj, Unknown, type Value } from "../../evaluator/values.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { nodesIn, type Exposed } from "./component.ts";

/** A local of a component may come from any amount of the framework's code, and few are worth that. */
const QUESTION_BUDGET = 5_000;

/** A prop that the component takes apart from the others, as in `({ size = 3 })`. */
export interface TakenProp {
  readonly node: ts.BindingElement;
  readonly initial?: { readonly value: Value };
}

/** Answers questions about a component's function without running through it. */
export class ComponentFunction {
  readonly code: ts.FunctionLikeDeclaration;
  readonly #view: FunctionView;

  constructor(
    private readonly machine: Machine,
    fn: Fn,
    args: readonly Value[],
    self?: Value,
  ) {
    this.code = fn.code as ts.FunctionLikeDeclaration;
    const thunks = args.map((arg) => () => arg);
    this.#view = new FunctionView(machine, this.code, enter(fn, self, []), thunks);
  }

  valueOf(node: ts.Expression): Value {
    return this.machine.attempt(() => this.#view.valueOf(node), { steps: QUESTION_BUDGET });
  }

  /** Whether the expression is the value, told without evaluating any call. */
  is(given: ts.Expression | undefined, value: Value): boolean {
    const node = given && unwrap(given);
    return node !== undefined && this.#isCheap(node) && this.valueOf(node) === value;
  }

  #isCheap(node: ts.Expression): boolean {
    if (ts.isPropertyAccessExpression(node)) return this.#isCheap(node.expression);
    if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
    const binding = this.#view.scopeAt(node).find(node.text);
    return !binding?.foreign && !binding?.costly;
  }

  get calls(): ts.CallExpression[] {
    return nodesIn(this.code.body, ts.isCallExpression);
  }

  /** The props that the parameter at this index, which is `props`, is destructured into. */
  takenProps(index: number, props: Value): Map<string, TakenProp> {
    const declarations = nodesIn(this.code.body, ts.isVariableDeclaration).filter(
      ({ name, initializer }) => ts.isObjectBindingPattern(name) && this.is(initializer, props),
    );
    const patterns = [realParameters(this.code)[index], ...declarations].flatMap((each) =>
      each && ts.isObjectBindingPattern(each.name) ? each.name.elements : [],
    );
    return new Map(
      patterns.flatMap((node): [string, TakenProp][] => {
        const name = node.dotDotDotToken ? undefined : literalName(node.propertyName ?? node.name);
        const initial = node.initializer && { value: this.valueOf(node.initializer) };
        return name === undefined ? [] : [[name, { node, initial }]];
      }),
    );
  }

  /** The functions that it puts on the element, by assignment or with `Object.assign`. */
  methodsOn(host: Obj): Exposed[] {
    const assigned = nodesIn(this.code.body, ts.isBinaryExpression).flatMap((node): Exposed[] => {
      const { left, operatorToken, right } = node;
      const isAssignment = operatorToken.kind === ts.SyntaxKind.EqualsToken && ts.isPropertyAccessExpression(left);
      return isAssignment && this.is(left.expression, host)
        ? [{ name: left.name.text, value: this.valueOf(right), node }]
        : [];
    });
    const copied = this.calls
      .filter(
        ({ expression, arguments: [target] }) => expression.getText() === "Object.assign" && this.is(target, host),
      )
      .flatMap(({ arguments: [, source] }) => this.membersOf(source));
    return [...assigned, ...copied].filter(({ name, value }) => value instanceof Fn && !/^on[a-z]+$/.test(name));
  }

  /** The members of an object that an expression gives. */
  membersOf(node: ts.Expression | undefined): Exposed[] {
    const object = node && this.valueOf(node);
    if (!(object instanceof Obj)) return [];
    return ownNames(object).map((name) => {
      const { value, get, node: place } = object.slots.get(name) ?? {};
      return { name, value: get ? new Unknown() : value, node: place };
    });
  }

  /** Compilers hoist a component's HTML out of it, into a constant such as `template("<slot></slot>")` that it calls. */
  hoistedTemplates(): string[] {
    return this.calls.flatMap(({ expression, arguments: args }) => {
      const isCandidate = args.length === 0 && ts.isIdentifier(expression) && this.#isCheap(expression);
      const value = isCandidate ? this.valueOf(expression) : undefined;
      const declaration = value instanceof Fn ? value.naming?.node : undefined;
      const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
      const [html] = made && ts.isCallExpression(made) ? made.arguments : [];
      return html && ts.isStringLiteralLike(html) ? html.text : [];
    });
  }
}
