import path from "node:path";
import ts from "typescript";
import { importOf } from "../app-uses/imports.ts";
import { nodesOf, type Script } from "../app-uses/script-templates.ts";
import { literalName, unwrap } from "../syntax/syntax.ts";
import { declarationOf, POLYMER_MODULE } from "./host-members.ts";

/** A class that `@PolymerRegister` gives a template. */
export interface PolymerComponent {
  readonly tag: string;
  /** The class, or an expression that gives it. */
  readonly host: ts.Node;
  /** A literal in the script, or the path of the HTML file that is imported as text. */
  readonly template: ts.StringLiteral | ts.TemplateLiteral | string;
}

export function polymerComponentsIn({ tree }: Script): PolymerComponent[] {
  if (!tree.text.includes(POLYMER_MODULE)) return [];
  return nodesOf(tree)
    .filter(ts.isCallExpression)
    .flatMap((call) => {
      const imported = ts.isIdentifier(call.expression) ? importOf(call.expression) : undefined;
      if (imported?.from !== POLYMER_MODULE || imported.name !== "PolymerRegister") return [];
      const [tag, options] = call.arguments;
      const { parent } = call;
      const host = ts.isDecorator(parent)
        ? parent.parent
        : ts.isCallExpression(parent)
          ? parent.arguments[0]
          : undefined;
      const template = templateOf(options, 0);
      return host && template ? { tag: literalName(tag) ?? "", host, template } : [];
    });
}

const MAX_STEPS = 8;

/** Goes from the options to their `template`, and from a name to its value. */
function templateOf(start: ts.Node | undefined, steps: number): PolymerComponent["template"] | undefined {
  const node = start && ts.isExpression(start) ? unwrap(start) : start;
  if (!node || steps > MAX_STEPS) return undefined;
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return node;
  if (ts.isTaggedTemplateExpression(node)) return node.template;
  const imported = ts.isIdentifier(node) ? importOf(node) : undefined;
  if (!imported) return templateOf(valueOf(node), steps + 1);
  const file = /^(?:.*!)?(\.\.?\/.*\.html?)(\?.*)?$/i.exec(imported.from)?.[1];
  return file && path.resolve(path.dirname(node.getSourceFile().fileName), file);
}

function valueOf(node: ts.Node): ts.Node | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties.find(({ name }) => literalName(name) === "template");
  if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  return ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
}
