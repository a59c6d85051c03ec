import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";

export interface HtmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
  /** The comment before it, if no other element stands between. */
  readonly comment?: string;
}

/** A `<dom-module>` or `<polymer-element>`, which holds an element's template. */
export interface HtmlContainer extends HtmlElement {
  readonly template: string;
}

export interface HtmlScript extends HtmlElement {
  readonly text: string;
  readonly container?: HtmlContainer;
}

export interface HtmlDocument {
  readonly file: string;
  /** Imports and scripts, in the order in which a browser loads them. */
  readonly steps: readonly HtmlScript[];
  readonly containers: readonly HtmlContainer[];
  readonly comments: readonly string[];
}

export const MAX_HTML_DEPTH = 512;

const CONTAINERS = new Set(["dom-module", "polymer-element"]);
const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script.*)$/i;

export function parseHtml(file: string, source: string): HtmlDocument {
  const steps: HtmlScript[] = [];
  const containers: HtmlContainer[] = [];
  const comments: string[] = [];
  let comment: string | undefined;

  function visit(node: Tree.ChildNode, container: HtmlContainer | undefined, depth: number): void {
    if (depth > MAX_HTML_DEPTH) throw new RangeError("nested too deeply");
    if ("data" in node && !/@license|copyright/i.test(node.data)) comments.push((comment = node.data));
    if (!("tagName" in node)) return;
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    const element = { name: node.tagName, attributes, line: node.sourceCodeLocation?.startLine ?? 1, comment };
    // The parser adds <html>, <head> and <body> where the file has none, and they separate nothing.
    if (node.sourceCodeLocation) comment = undefined;
    if (CONTAINERS.has(node.tagName)) {
      const place = node.childNodes.find((child) => child.nodeName === "template")?.sourceCodeLocation;
      containers.push(
        (container = { ...element, template: place ? source.slice(place.startOffset, place.endOffset) : "" }),
      );
    } else if (node.tagName === "link" && isImport(attributes)) {
      steps.push({ ...element, text: "" });
    } else if (node.tagName === "script" && SCRIPT_TYPE.test(attributes.type?.trim() ?? "")) {
      const [body] = node.childNodes;
      const line = body?.sourceCodeLocation?.startLine ?? element.line;
      steps.push({ ...element, line, container, text: body && "value" in body ? body.value : "" });
    }
    for (const child of node.childNodes) visit(child, container, depth + 1);
  }

  for (const node of parse(source, { sourceCodeLocationInfo: true }).childNodes) visit(node, undefined, 0);
  return { file, steps, containers, comments };
}

function isImport({ rel = "", type = "" }: Record<string, string>): boolean {
  return /(^|\s)import(\s|$)/i.test(rel) && type.toLowerCase() !== "css";
}
