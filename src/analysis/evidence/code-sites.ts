import ts from "typescript";
import { domMembers } from "../../platform/dom.ts";
import { memoize } from "../../syntax/memoize.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { branchesOf } from "../events/execution-order.ts";

/** The places in a function that may send an event, lead to code that does, or hold markup. */
export interface Sites {
  readonly calls: readonly (ts.CallExpression | ts.NewExpression)[];
  /** Templates and strings that mention a slot or a part. */
  readonly markup: readonly ts.Node[];
  /** Names and calls whose value may be a template. */
  readonly fragments: readonly ts.Expression[];
}

const MENTIONS_MARKUP = /<slot\b|part\s*=/i;

export const sitesIn = memoize((root: ts.Node): Sites => {
  const { text } = root.getSourceFile();
  const calls: (ts.CallExpression | ts.NewExpression)[] = [];
  const markup: ts.Node[] = [];
  const fragments: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) return;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) calls.push(node);
    else if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
      if (MENTIONS_MARKUP.test(text.slice(node.pos, node.end))) markup.push(node);
    } else if (ts.isTemplateSpan(node) && ts.isIdentifier(node.expression)) fragments.push(node.expression);
    else if (ts.isPropertyAccessExpression(node) && node.name.text === "content" && ts.isIdentifier(node.expression))
      fragments.push(node.expression);
    else if (ts.isBinaryExpression(node) && ts.isIdentifier(node.right) && text.endsWith("innerHTML", node.left.end))
      fragments.push(node.right);
    ts.forEachChild(node, visit);
  };
  try {
    ts.forEachChild(root, visit);
  } catch (error) {
    // Code nested too deeply to walk: what was found before that still holds.
    if (!(error instanceof RangeError)) throw error;
  }
  return { calls, markup, fragments };
});

/** `f`, `a.b.f` or `this.f`: something that can be looked up without calling anything. */
export function isPath(node: ts.Expression): boolean {
  const { kind } = rootOf(node);
  return (
    kind === ts.SyntaxKind.Identifier ||
    kind === ts.SyntaxKind.ThisKeyword ||
    (kind === ts.SyntaxKind.SuperKeyword && ts.isPropertyAccessExpression(node))
  );
}

export function rootOf(node: ts.Expression): ts.Expression {
  return ts.isPropertyAccessExpression(node) ? rootOf(unwrap(node.expression)) : node;
}

/** Whether a function's code suggests that it sends an event which its caller chooses. */
export const mayForward = memoize(({ body }: ts.FunctionLikeDeclaration) =>
  /dispatch|fire|emit|trigger|notify/i.test(body?.getText() ?? ""),
);

/** Whether `attributeChangedCallback` sends its events for any attribute, and not just for those that it names. */
export function treatsAllAlike(callback: ts.MethodDeclaration): boolean {
  const name = literalName(callback.parameters[0]?.name);
  if (!name || !/^\w+$/.test(name)) return false;
  const tellsApart = new RegExp(`(switch\\s*|\\.(includes|has))\\(${name}\\)|\\b${name}\\s*[!=]=|[!=]=\\s*${name}\\b`);
  const sends = sitesIn(callback).calls.filter(({ expression }) => /dispatch|fire|emit/i.test(expression.getText()));
  if (sends.length === 0) return !tellsApart.test(callback.getText());
  return sends.every((call) => {
    const before = callback.getSourceFile().text.slice(callback.pos, call.pos);
    const isGuarded = /\b(return|switch)\b/.test(before) || branchesOf(call, callback).length > 0;
    return !isGuarded || !tellsApart.test(before);
  });
}

const EVERYDAY_TYPES = [
  "Array",
  "DOMTokenList",
  "Event",
  "HTMLElement",
  "Map",
  "Math",
  "ObjectConstructor",
  "Promise",
  "String",
];

export function isPlatformMethod(name: string): boolean {
  return EVERYDAY_TYPES.some((type) => domMembers(type).has(name));
}
