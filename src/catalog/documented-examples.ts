import path from "node:path";
import { lexer, walkTokens } from "marked";
import { type DefaultTreeAdapterTypes as Tree, parseFragment, serializeOuter } from "parse5";
import { disk } from "../files/files.ts";
import type { ElementApi } from "../model/library.ts";

const MAX_BLOCK_LENGTH = 6000;
/** Polymer's and Lit's bindings, which mean nothing outside the app that the example is from. */
const BINDING = /\{\{.*?\}\}|\[\[.*?\]\]|\$\{.*?\}/gs;
const NOT_PLAIN_ATTRIBUTE = /^(on-|on(?!e|l[iy])|[.?@:([*#]|v-)|\$$|^(srcdoc|autofocus)$/;
const NOT_CONTENT = new Set(["script", "style", "link", "meta", "base"]);

/** Finds the vendor's examples for the elements of one component. */
export class DocumentedExamples {
  /** For each tag, the blocks of code in the whole component that have it. */
  readonly #blocksByTag = new Map<string, string[]>();

  constructor(
    private readonly folder: string,
    elements: readonly ElementApi[],
    /** All that the catalog can load. */
    private readonly tags: ReadonlySet<string>,
  ) {
    const readme = disk.list(folder).find(({ name }) => /^readme\.(md|markdown)$/i.test(name));
    const texts = [readme && disk.read(path.join(folder, readme.name)), ...elements.map((each) => each.description)];
    for (const block of texts.flatMap(codeBlocks)) {
      for (const tag of new Set(block.match(/(?<=<|\bis=["'])[a-z][^\s/>"']*/g))) {
        if (!this.#blocksByTag.has(tag)) this.#blocksByTag.set(tag, []);
        this.#blocksByTag.get(tag)!.push(block);
      }
    }
  }

  /** Its own description comes first, then its `@example` tags, the README, and the descriptions of other elements. */
  exampleOf(element: ElementApi): string | undefined {
    const own = [...codeBlocks(element.description), ...this.#exampleTags(element)];
    for (const blocks of [own, this.#blocksByTag.get(element.tag) ?? []]) {
      const withBindings = blocks.filter((block) => block.search(BINDING) >= 0);
      for (const block of [...blocks.filter((each) => !withBindings.includes(each)), ...withBindings]) {
        const markup = exampleIn(block, element.tag, this.tags);
        if (markup) return markup;
      }
    }
    return undefined;
  }

  /** The model keeps no `@example`, so the comment is looked up again, in the class's file and its declarations. */
  #exampleTags({ source }: ElementApi): string[] {
    if (!source) return [];
    const file = path.join(this.folder, source.file);
    return [file, file.replace(/\.([cm]?)js$/, ".d.$1ts")].flatMap((each) => {
      const comments = disk.read(each)?.match(/(?<=\* *@example\b)[^]{0,6000}?(?=\*\/|\n\s*\* *@[a-z])/g) ?? [];
      return comments.map((comment) => comment.replace(/^\s*\* ?|```\w*/gm, ""));
    });
  }
}

function codeBlocks(markdown: string | undefined): string[] {
  if (!markdown?.includes("<")) return [];
  const blocks: string[] = [];
  void walkTokens(lexer(markdown), (token) => {
    if (token.type === "code" && /^(html|xml|markup)\b/i.test(token.lang || "html") && /^\s*</.test(token.text))
      blocks.push(token.text);
  });
  return blocks.filter((block) => block.length <= MAX_BLOCK_LENGTH && !/\s[\w-]+=\{/.test(block));
}

const isElement = (node: Tree.Node): node is Tree.Element => "tagName" in node;
const attributeOf = (node: Tree.Element, name: string): string | undefined =>
  node.attrs.find((each) => each.name === name)?.value;

function childrenOf(parent: Tree.ParentNode): Tree.Element[] {
  return ("content" in parent ? parent.content : parent).childNodes.filter(isElement);
}

function descendantsOf(parent: Tree.ParentNode): Tree.Element[] {
  return childrenOf(parent).flatMap((child) => [child, ...descendantsOf(child)]);
}

/** The first use of the tag, with the wrapped elements around it and the elements that it names by their ids. */
export function exampleIn(block: string, tag: string, tags: ReadonlySet<string>): string | undefined {
  const all = descendantsOf(parseFragment(block));
  const subject = all.find((node) => node.tagName === tag || attributeOf(node, "is") === tag);
  if (!subject) return undefined;
  let root = subject;
  for (let node = subject.parentNode; node && isElement(node); node = node.parentNode) {
    if (tags.has(node.tagName)) root = node;
  }
  const inside = [root, ...descendantsOf(root)];
  const named = new Set(subject.attrs.map(({ value }) => value));
  const isPartner = (node: Tree.Element): boolean =>
    !inside.includes(node) && !descendantsOf(node).includes(root) && named.has(attributeOf(node, "id") || "\0");
  const roots = all.filter((node) => node === root || isPartner(node));
  roots.forEach(clean);
  return roots.map((node) => serializeOuter(node)).join("\n");
}

/** Leaves the markup that stands on its own. */
function clean(node: Tree.Element): void {
  node.attrs = node.attrs.filter(({ name, value }) => !NOT_PLAIN_ATTRIBUTE.test(name) && value.search(BINDING) < 0);
  // Bindings in a template belong to the element that stamps it.
  node.childNodes = node.childNodes.filter(
    (child) => child.nodeName !== "#comment" && !NOT_CONTENT.has(child.nodeName),
  );
  for (const child of node.childNodes) {
    if (isElement(child)) clean(child);
    else if ("value" in child) child.value = child.value.replace(BINDING, "Text");
  }
}
