import ts from "typescript";
import { nodesOf } from "../app-uses/script-templates.ts";
import type { Change, SubjectKind } from "../model/diff/change.ts";
import { domTypeOfEvent } from "../platform/dom.ts";
import { literalName, unwrap } from "../syntax/syntax.ts";
import { type BreakingChanges, type Hit, hitsAt, INPUT, type MemberUse } from "./breaking-changes.ts";
import type { ElementFinder } from "./element-finder.ts";

type Use = Omit<MemberUse, "tag">;

const OF_INSTANCE: readonly SubjectKind[] = ["property", "method"];
const OF_CLASS: readonly SubjectKind[] = ["static-property", "static-method"];
const LISTENS = /^(addEventListener|removeEventListener|listen|on|once|fromEvent|useEventListener|HostListener)$/;

/** A quick test that spares most scripts the type checker. */
export function mayHaveHits(tree: ts.SourceFile, breaking: BreakingChanges): boolean {
  const hasDefaults = breaking.all.some(({ breaks }) => breaks === "omitting");
  const words = new Set(tree.text.match(/[\w$]+/g)).values();
  const strings = Array.from(tree.text.matchAll(/["'`]([\w$:.-]+)(?=["'`])/g), ([, text = ""]) => text);
  const names = [...words, ...strings];
  return names.some((name) => breaking.hasName(name) || (hasDefaults && /^create(Element)?$/.test(name)));
}

/** The changes that break a script's use of elements: their members, their attributes and their events. */
export function hitsInCode(tree: ts.SourceFile, finder: ElementFinder, breaking: BreakingChanges): Hit[] {
  function changesOn(tagsOf: () => readonly string[], use: Use): Change[] {
    // Finding the element is what takes time.
    return breaking.hasName(use.name) ? tagsOf().flatMap((tag) => breaking.of({ ...use, tag })) : [];
  }

  function inAccess(node: ts.PropertyAccessExpression | ts.ElementAccessExpression): Hit[] {
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const name = ts.isPropertyAccessExpression(node) ? node.name.text : stringOf(key);
    if (name === undefined) return [];
    return hitsAt(key.getStart(), [
      ...changesOn(() => finder.tagsOf(node.expression), { kinds: OF_INSTANCE, name, ...accessOf(node) }),
      ...changesOn(() => finder.tagsOfClass(node.expression), { kinds: OF_CLASS, name, ...accessOf(node) }),
    ]);
  }

  function inDestructuring({ parent, propertyName, name: local }: ts.BindingElement): Hit[] {
    const name = ts.isObjectBindingPattern(parent) ? literalName(propertyName ?? local) : undefined;
    const use = name !== undefined && ({ kinds: OF_INSTANCE, name, access: "reading" } as const);
    return use
      ? hitsAt(
          local.getStart(),
          changesOn(() => finder.tagsOf(parent), use),
        )
      : [];
  }

  /** `PaperInput.create({ label })`, `Object.assign(input, { label })` or `h(PaperInput, { label })`. */
  function inProperties(object: ts.Node | undefined, tagsOf: () => readonly string[]): Hit[] {
    return (object && ts.isObjectLiteralExpression(object) ? [...object.properties] : []).flatMap((property) => {
      const name = literalName(property.name) ?? "";
      const literal = ts.isPropertyAssignment(property) ? literalOf(property.initializer) : undefined;
      const use: Use = /^on[A-Z]/.test(name)
        ? { kinds: ["event"], name: name.slice(2) }
        : { kinds: INPUT, name, access: "writing", literal };
      return name ? hitsAt(property.getStart(), changesOn(tagsOf, use)) : [];
    });
  }

  function inListener(call: ts.CallExpression, receiver: ts.Expression | undefined): Hit[] {
    const argument = call.arguments.find(ts.isStringLiteralLike);
    if (!argument || !breaking.hasName(argument.text)) return [];
    const tags = [receiver, call.arguments[0]].flatMap((each) =>
      each && each !== argument ? finder.tagsOf(each) : [],
    );
    // An event may bubble up to any listener. One of the platform's has too many other sources to tell.
    const changes = breaking.of({ kinds: ["event"], name: argument.text });
    const isHeard = ({ tag = "" }: Change): boolean =>
      tags.length > 0 ? tags.includes(tag) : !domTypeOfEvent(argument.text);
    return hitsAt(argument.getStart(), changes.filter(isHeard));
  }

  function inCall(call: ts.CallExpression): Hit[] {
    const {
      expression: callee,
      arguments: [first, second],
    } = call;
    const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : (literalName(callee) ?? "");
    const [firstText, secondText] = [stringOf(first), stringOf(second)];
    if (LISTENS.test(method)) return inListener(call, receiver);
    if (receiver && first && firstText && /^(get|has|set|remove|toggle)Attribute$/.test(method)) {
      const access = /^(get|has)/.test(method) ? "reading" : "writing";
      const use: Use = { kinds: ["attribute"], name: firstText, access, literal: second && literalOf(second) };
      return hitsAt(
        first.getStart(),
        changesOn(() => finder.tagsOf(receiver), use),
      );
    }
    if (/^create(Element)?$/.test(method) && finder.tagsOf(call).length > 0) {
      const given = first && ts.isObjectLiteralExpression(first) ? first.properties : [];
      const names = given.map(({ name }) => literalName(name) ?? "");
      const defaults = finder.tagsOf(call).flatMap((tag) => breaking.ofDefaults(tag, names));
      return [...hitsAt(call.getStart(), defaults), ...inProperties(first, () => finder.tagsOf(call))];
    }
    if (!first || !second) return [];
    // As in `bind(input, "value", …)`.
    if (secondText) {
      const use: Use = { kinds: ["property"], name: secondText };
      return hitsAt(
        second.getStart(),
        changesOn(() => finder.tagsOf(first), use),
      );
    }
    const named = firstText && breaking.tags.has(firstText) ? [firstText] : [];
    return inProperties(second, () => [...named, ...finder.tagsOf(first), ...finder.tagsOfClass(first)]);
  }

  return nodesOf(tree).flatMap((node) => {
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return inAccess(node);
    if (ts.isBindingElement(node)) return inDestructuring(node);
    return ts.isCallExpression(node) ? inCall(node) : [];
  });
}

function accessOf(node: ts.Expression): Pick<MemberUse, "access" | "literal"> {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return /^(\+\+|--)$/.test(ts.tokenToString(parent.operator) ?? "") ? {} : { access: "reading" };
  }
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return { access: "reading" };
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.EqualsToken) return { access: "writing", literal: literalOf(parent.right) };
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? {} : { access: "reading" };
}

function stringOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}

function literalOf(node: ts.Expression): string | undefined {
  const inner = unwrap(node);
  return ts.isNumericLiteral(inner) ? inner.text : stringOf(inner);
}
