import ts from "typescript";

export const contains = (outer: ts.Node, inner: ts.Node): boolean => outer.pos <= inner.pos && inner.end <= outer.end;

/** These run their callback as part of the same action, even if a moment later. */
const CONTINUES =
  /(^|\.)(then|finally|forEach|map|setTimeout|requestAnimationFrame|queueMicrotask|async|debounce|raf|writeTask|__awaiter|__async)$/;

/** The function that a node runs with: the nearest one that is not just the rest of its caller's work. */
export function actionOf(node: ts.Node, root: ts.Node): ts.Node {
  for (let each = node.parent; each && each !== root; each = each.parent) {
    if (!ts.isFunctionLike(each)) continue;
    const { parent } = each;
    if (!ts.isCallExpression(parent) || !CONTINUES.test(parent.expression.getText().slice(-30))) return each;
  }
  return root;
}

/** The conditional branches around a node, innermost first, each with what decides it. */
export function branchesOf(node: ts.Node, root: ts.Node): { readonly branch: ts.Node; readonly condition: ts.Node }[] {
  const found: { branch: ts.Node; condition: ts.Node }[] = [];
  for (let branch = node; branch !== root && branch.parent; branch = branch.parent) {
    const { parent } = branch;
    const isLogical =
      ts.isBinaryExpression(parent) && /^(&&|\|\|)$/.test(ts.tokenToString(parent.operatorToken.kind) ?? "");
    const condition =
      ts.isIfStatement(parent) || ts.isCaseClause(parent)
        ? parent.expression
        : ts.isConditionalExpression(parent)
          ? parent.condition
          : isLogical
            ? parent.left
            : undefined;
    if (condition && condition !== branch) found.push({ branch, condition });
  }
  return found;
}

/** Whether `later` runs after `earlier` in one action, and not in a branch beside it. */
export function follows(earlier: ts.Node, later: ts.Node, root: ts.Node): boolean {
  // An argument is evaluated before its call, which ends after it.
  if (earlier.end >= later.end || actionOf(earlier, root) !== actionOf(later, root)) return false;
  const apart = (a: ts.Node, b: ts.Node): ts.Node[] =>
    branchesOf(a, root).flatMap(({ branch }) => (contains(branch, b) ? [] : branch));
  const [own, other] = [apart(earlier, later), apart(later, earlier)];
  if (own.some(leaves)) return false;
  // `if (changed) emit()` after a conditional write belongs to it; the other arm of the same choice doesn't.
  const choice = (branch: ts.Node): ts.Node => (ts.isCaseClause(branch.parent) ? branch.parent.parent : branch.parent);
  return !own.some((a) => other.some((b) => choice(a) === choice(b)));
}

function leaves(branch: ts.Node): boolean {
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last !== undefined && ts.isReturnStatement(last);
}
