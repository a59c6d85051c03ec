import ts from "typescript";
import type { Call } from "../../evaluator/machine.ts";
import { Fn, Unknown } from "../../evaluator/values.ts";
import { unwrap } from "../../syntax/syntax.ts";

/** The name that a call gives its function: `Polymer` in `window.Polymer(…)`, or the name that it is imported by. */
export function isCallOf({ callee, node }: Call, name: string): boolean {
  if (callee instanceof Unknown && callee.path?.match(/\w+$/)?.[0] === name) return true;
  if (
    callee instanceof Fn &&
    (callee.naming?.name === name || (callee.code?.name as ts.Identifier | undefined)?.text === name)
  )
    return true;
  const target = node && unwrap(node.expression);
  const written = target && ts.isPropertyAccessExpression(target) ? target.name : target;
  return written !== undefined && ts.isIdentifier(written) && written.text === name;
}

/** In a minified bundle, `Polymer` is known by its `Class` member. */
export function isPolymerCall(call: Call): boolean {
  return (
    isCallOf(call, "Polymer") ||
    (call.callee instanceof Fn && !call.callee.fields && call.callee.own("Class") instanceof Fn)
  );
}
