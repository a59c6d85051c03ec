import ts from "typescript";
import { memoize } from "../../syntax/memoize.ts";
import { RELAYED, type AssignmentFlow } from "./assignment-flow.ts";
import { usesIn } from "./member-uses.ts";
import type { Evidence } from "../evidence/evidence.ts";

const CONTROL_MARKUP = /<(input|textarea|select)[\s/>]|\scontenteditable\b/;
const CONTROL_TAG = /^(input|textarea|select)$/;

/** Whether code renders or creates a native control. Only its strings count, and never its comments. */
const makesControl = memoize((root: ts.Node): boolean => {
  if (!/input|textarea|select|contenteditable/.test(root.getText())) return false;
  const pending = [root];
  for (const node of pending) {
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
      const { parent, text } = node;
      const makes =
        ts.isCallExpression(parent) &&
        parent.arguments[0] === node &&
        !/Listener$|emit|fire/i.test(parent.expression.getText());
      if (CONTROL_MARKUP.test(text) || (makes && CONTROL_TAG.test(text))) return true;
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return false;
});

function hasShadowRoot(flow: AssignmentFlow, { reading }: Evidence): boolean {
  const renderRoot = flow.codeOf("createRenderRoot").at(-1);
  if (renderRoot) return !/\breturn this\s*[;}]/.test(renderRoot.getText());
  return reading.framework !== "plain" || flow.roots.some((root) => root.getText().includes("attachShadow"));
}

/**
 * The native events of an inner control that reach the element once a property has the new value. `input` leaves a
 * shadow root by itself. `change` doesn't, unless its handler sends it again.
 */
export function nativeEvents(property: string, flow: AssignmentFlow, evidence: Evidence): string[] {
  if (/^HTML(Input|Select|TextArea)Element$/.test(evidence.domType)) return ["change", "input"];
  const sources = [...flow.sourcesOf(property)];
  const hasControl = (): boolean => flow.roots.some(makesControl);
  // As in `get value() { return this.input.value }`.
  const isDelegated = flow
    .codeOf(property)
    .filter(ts.isGetAccessor)
    .some((getter) => usesIn(getter).uses.some(({ isOwn, name }) => !isOwn && name === property));
  return ["change", "input"].filter((event) => {
    const handlers = flow.handlersOf(event);
    const arrives = (isOnHost: boolean): boolean => event === "input" || isOnHost || !hasShadowRoot(flow, evidence);
    if (isDelegated && arrives(false) && !handlers.some(({ stops }) => stops) && (handlers.length > 0 || hasControl()))
      return true;
    return handlers.some(({ effects, stops, isOnHost }) => {
      if (!effects) return property === "value" && arrives(isOnHost) && hasControl();
      const updates = isDelegated || sources.some((name) => effects.writes.has(name));
      return updates && (effects.sends.has(RELAYED) || (!stops && arrives(isOnHost)));
    });
  });
}
