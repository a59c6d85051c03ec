import type { Json } from "../../model/observed/observations.ts";
import type { ElementDocs, WritableProperty } from "../site-data.ts";
import { tagOf } from "./example.ts";
import type { PlaygroundState } from "./playground-state.ts";

const MAX_LINE_LENGTH = 72;
const VOID = /^(area|br|col|embed|hr|img|input|source|track|wbr)$/;

/** An attribute, a property, or a property that has an attribute. */
export interface Setting {
  readonly attribute?: string;
  readonly property?: string;
  readonly value: Json | undefined;
}

/** An element of the example in its current state, for each syntax to print. */
export interface CodeNode {
  readonly name: string;
  /** Present if it is one of the catalog's. */
  readonly docs?: ElementDocs;
  readonly isSubject: boolean;
  readonly settings: readonly Setting[];
  readonly children: readonly CodeChild[];
}

export type CodeChild = CodeNode | string;

export function codeTree({ example, site, changes, css, docs: own }: PlaygroundState): CodeChild[] {
  const convert = (node: Node): CodeChild[] => {
    if (node instanceof Text) return [node.data];
    if (!(node instanceof Element)) return [];
    const docs = site.docs.get(tagOf(node));
    const isSubject = node === example.subject;
    let settings = [...node.attributes].map(({ name, value }): Setting => {
      const property = docs?.writable.find(({ attribute }) => attribute?.toLowerCase() === name);
      return { attribute: name, property: property?.name, value: property ? typed(value, property) : value };
    });
    if (isSubject) {
      for (const [name, value] of changes) {
        const { attribute } = own.writable.find((each) => each.name === name)!;
        const others = settings.filter(({ property }) => property !== name);
        // Without its attribute, the property is back at its default.
        const isUnset = others.length < settings.length && !value && value !== 0;
        settings = isUnset ? others : [...others, { attribute, property: name, value }];
      }
      const style = [
        node.getAttribute("style")?.replace(/;\s*$/, ""),
        ...[...css].map((pair) => pair.join(": ")),
      ].filter(Boolean);
      settings = settings.filter(({ attribute }) => attribute !== "style");
      if (style.length > 0) settings.push({ attribute: "style", value: style.join("; ") });
    }
    const content = node instanceof HTMLTemplateElement ? node.content : node;
    return [{ name: node.localName, docs, isSubject, settings, children: [...content.childNodes].flatMap(convert) }];
  };
  return example.roots.flatMap(convert);
}

function typed(text: string, { control }: WritableProperty): Json {
  if (control.kind === "checkbox") return text !== "false";
  if (control.kind === "select") return control.options.find((each) => String(each) === text) ?? text;
  try {
    return control.kind === "text" ? text : (JSON.parse(text) as Json);
  } catch {
    return text;
  }
}

export function nodesIn(children: readonly CodeChild[]): CodeNode[] {
  return children.flatMap((child) => (typeof child === "string" ? [] : [child, ...nodesIn(child.children)]));
}

export interface Syntax {
  /** The name and the attributes of the start tag. */
  start(node: CodeNode): readonly string[];
  text(text: string): string;
  readonly closesItself: boolean;
}

/** Markup, with one child on each line where they don't all fit on one. */
export function printMarkup(children: readonly CodeChild[], syntax: Syntax): string {
  const print = (child: CodeChild): string => {
    if (typeof child === "string") return syntax.text(child.replace(/\s+/g, " "));
    const [name, ...attributes] = syntax.start(child);
    const inline = [name, ...attributes].join(" ");
    const start = inline.length > MAX_LINE_LENGTH ? `<${name}\n${indent(attributes.join("\n"))}\n` : `<${inline}`;
    const parts = child.children.map(print);
    const content = parts.join("").trim();
    if (!content && (syntax.closesItself || VOID.test(child.name)))
      return `${start}${start.endsWith("\n") ? "" : " "}/>`;
    const line = `${start}>${content}</${name}>`;
    const isList =
      child.children.filter((each) => typeof each !== "string").length > 1 && !child.children.some(isWords);
    if (!content || (line.length <= MAX_LINE_LENGTH && !line.includes("\n") && !isList)) return line;
    return `${start}>\n${indent(child.children.some(isWords) ? content : onLines(parts))}\n</${name}>`;
  };
  return onLines(children.map(print));
}

const isWords = (child: CodeChild): boolean => typeof child === "string" && child.trim() !== "";
const onLines = (parts: readonly string[]): string =>
  parts
    .map((part) => part.trim())
    .filter(Boolean)
    .join("\n");

export function indent(text: string, spaces = 2): string {
  return text.replace(/^(?=.)/gm, " ".repeat(spaces));
}

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function htmlAttribute(name: string, value: string): string {
  return value === "" ? name : `${name}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
}

export function keyText(name: string, quote = '"'): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name, quote);
}

/** A value as a script has it. It is safe inside a `<script>`. */
export function literal(value: Json | undefined, quote = '"'): string {
  if (typeof value === "string") {
    const text = JSON.stringify(value).replaceAll("</", "<\\/");
    return quote === '"' ? text : `'${text.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, quote)).join(", ")}]`;
  const pairs = Object.entries(value).map(([key, each]) => `${keyText(key, quote)}: ${literal(each, quote)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

export function templateLiteral(text: string): string {
  return `\`${text.replace(/[\\`]|\$\{/g, "\\$&")}\``;
}
