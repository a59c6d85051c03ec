import { defaultTreeAdapter, parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { MAX_HTML_DEPTH } from "../syntax/html.ts";
import { bindingOf, type WrittenAttribute } from "./bindings.ts";
import type { ElementUse, TemplateSyntax } from "./element-use.ts";
import { HOLE, type TemplateText } from "./template-text.ts";

export interface InlineScript {
  readonly text: string;
  readonly offset: number;
  readonly isTypeScript: boolean;
}

export interface Template {
  readonly source: TemplateText;
  readonly nodes: readonly Tree.ChildNode[];
  /** In the order of the markup. */
  readonly uses: readonly ElementUse[];
  readonly scripts: readonly InlineScript[];
  /** The element around each `${…}` that stands for content, by its offset in the file. */
  readonly parentsOfContent: ReadonlyMap<number, ElementUse | undefined>;
}

/** They stamp their template beside themselves, so its elements become children of their parent. */
const STAMPERS = /^(template|dom-(if|repeat|bind)|ng-(container|template))$/;
/** Their template becomes the shadow tree of another element. */
const DEFINERS = /^(dom-module|polymer-element)$/;
const POLYMER_ROOTS = /^(template|dom-(module|if|repeat|bind)|polymer-element)$/;
const SCRIPT_TYPE = /^(|module|text\/(javascript|babel))$/i;
const HOLES = new RegExp(`${HOLE}+`, "g");

/** Lists the elements of some markup. Throws a `RangeError` if it is nested deeper than browsers allow. */
export function readTemplate(source: TemplateText, syntax: TemplateSyntax, around?: ElementUse): Template {
  const uses: ElementUse[] = [];
  const scripts: InlineScript[] = [];
  const parentsOfContent = new Map<number, ElementUse | undefined>();

  function visit(node: Tree.ChildNode, parent: ElementUse | undefined, outer: TemplateSyntax): void {
    const start = node.sourceCodeLocation?.startOffset ?? 0;
    if ("value" in node) {
      for (const { index, 0: run } of source.text.slice(start, node.sourceCodeLocation?.endOffset).matchAll(HOLES)) {
        if (parent) parent.hasComputedContent = true;
        // Expressions side by side are one run.
        const first = source.offsetInFile(start + index);
        for (let at = first; at < first + run.length; at += source.expressions.get(at)?.length ?? Infinity) {
          parentsOfContent.set(at, parent);
        }
      }
    }
    if (!("tagName" in node)) return;
    if (node.tagName === "script") return void scripts.push(...scriptIn(node, source));
    const syntax = outer === "html" && POLYMER_ROOTS.test(node.tagName) ? "polymer" : outer;
    const use: ElementUse = {
      tag: (attributeOf(node, "is") ?? node.tagName).toLowerCase(),
      offset: source.offsetInFile(start + 1),
      syntax,
      bindings: writtenAttributes(node, source).flatMap((attribute) => bindingOf(attribute, syntax) ?? []),
      parent,
      children: [],
      hasComputedContent: false,
    };
    // The parser adds elements that the markup lacks, such as <tbody>.
    if (node.sourceCodeLocation) uses.push(use);
    parent?.children.push(use);
    const container = DEFINERS.test(node.tagName) ? undefined : STAMPERS.test(node.tagName) ? parent : use;
    for (const child of childrenOf(node)) visit(child, container, syntax);
  }

  const nodes = parseShallow(source.text);
  for (const node of nodes) visit(node, around, syntax);
  return { source, nodes, uses, scripts, parentsOfContent };
}

export function childrenOf(element: Tree.Element | Tree.Template): readonly Tree.ChildNode[] {
  return "content" in element ? element.content.childNodes : element.childNodes;
}

export function attributeOf(element: Tree.Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

/** The parser's time grows with the square of the depth. */
function parseShallow(text: string): Tree.ChildNode[] {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > MAX_HTML_DEPTH) throw new RangeError("nested too deeply");
    },
    onItemPop: (): void => void depth--,
  };
  return parseFragment(text, { sourceCodeLocationInfo: true, scriptingEnabled: false, treeAdapter }).childNodes;
}

function writtenAttributes(element: Tree.Element, source: TemplateText): WrittenAttribute[] {
  return element.attrs.flatMap(({ name, value }) => {
    const place = element.sourceCodeLocation?.attrs?.[name.toLowerCase()];
    if (!place) return [];
    const written = source.text.slice(place.startOffset, place.endOffset);
    const first = source.expressions.get(source.offsetInFile(place.startOffset + written.indexOf(HOLE)));
    const expression = first?.length === value.length ? first.node : undefined;
    const offset = source.offsetInFile(place.startOffset);
    return { name: written.slice(0, name.length), value, offset, expression };
  });
}

function scriptIn(element: Tree.Element, source: TemplateText): InlineScript[] {
  const [body] = element.childNodes;
  if (!body?.sourceCodeLocation || !SCRIPT_TYPE.test(attributeOf(element, "type")?.trim() ?? "")) return [];
  const { startOffset, endOffset } = body.sourceCodeLocation;
  const isTypeScript = /^ts/.test(attributeOf(element, "lang") ?? "");
  return [{ text: source.text.slice(startOffset, endOffset), offset: source.offsetInFile(startOffset), isTypeScript }];
}
