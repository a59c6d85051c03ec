import ts from "typescript";
import { memoize } from "../../syntax/memoize.ts";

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
