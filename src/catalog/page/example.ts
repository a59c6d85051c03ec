import type { ElementDocs } from "../site-data.ts";

/** Whatever is parsed into a template is inert: it runs no script and loads nothing. */
function parse(markup: string): HTMLTemplateElement {
  return Object.assign(document.createElement("template"), { innerHTML: markup });
}

export const tagOf = (element: Element): string => element.getAttribute("is") ?? element.localName;

/** The markup of a preview, with the content of its element's slots open to editing. */
export class Example {
  readonly selector: string;
  /** The element that the page is about. */
  readonly subject: Element;
  /** The markup in each slot, without its `slot` attributes. The default slot's name is "". */
  readonly slots: Map<string, string>;
  readonly #template: HTMLTemplateElement;

  constructor({ tag, example, tables }: ElementDocs) {
    this.selector = `${CSS.escape(tag)}, [is="${CSS.escape(tag)}"]`;
    this.#template = parse(example);
    this.subject = this.#template.content.querySelector(this.selector)!;
    this.slots = new Map(["", ...(tables.slots ?? []).map(({ name }) => name)].map((name) => [name, ""]));
    for (const child of this.subject.childNodes) {
      const holder = parse("");
      const copy = holder.content.appendChild(child.cloneNode(true));
      if (copy instanceof Element) copy.removeAttribute("slot");
      this.slots.set(slotOf(child), (this.slots.get(slotOf(child)) ?? "") + holder.innerHTML);
    }
    for (const [name, markup] of this.slots) this.slots.set(name, dedent(markup));
  }

  get markup(): string {
    return this.#template.innerHTML;
  }

  get roots(): Node[] {
    return [...this.#template.content.childNodes];
  }

  get tags(): string[] {
    return [...new Set([...this.#template.content.querySelectorAll("*")].map(tagOf))];
  }

  setSlot(name: string, markup: string): void {
    this.slots.set(name, markup);
    for (const child of [...this.subject.childNodes]) if (slotOf(child) === name) child.remove();
    const { content } = parse(markup);
    // Text can't have a `slot` attribute.
    const hasText = [...content.childNodes].some((node) => node instanceof Text && node.data.trim());
    const nodes = name && hasText ? parse(`<span>${markup}</span>`).content : content;
    if (name) for (const child of nodes.children) child.setAttribute("slot", name);
    this.subject.append(...(name ? nodes.children : nodes.childNodes));
  }
}

function slotOf(node: Node): string {
  return node instanceof Element ? node.slot : "";
}

function dedent(markup: string): string {
  const lines = markup.split("\n").filter((line) => line.trim());
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines
    .map((line) => line.slice(indent))
    .join("\n")
    .trim();
}
