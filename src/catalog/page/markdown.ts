import DOMPurify from "dompurify";
import { render } from "lit/html.js";
import { Marked } from "marked";
import { highlight } from "./highlight.ts";
import { hrefOf, type Site } from "./site.ts";

const TAGS =
  `a b blockquote br code dd del details dl dt em h1 h2 h3 h4 h5 h6 hr i kbd li ol p pre strong sub summary sup
  table tbody td th thead tr ul`.split(/\s+/);

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const markdown = new Marked({
  renderer: {
    // Authors write <my-element> in a sentence, and mean its name.
    html: ({ text }) =>
      text.replace(/<\/?([a-z][\w.-]*)[^<>]*>/gi, (tag, name: string) =>
        TAGS.includes(name.toLowerCase()) ? tag : escaped(tag),
      ),
    // An image would be a request to another host.
    image: ({ href, text }) => `<a href="${escaped(href)}">${escaped(text || "Image")}</a>`,
  },
});

/** A vendor's Markdown as inert nodes: no script, no style, no id, and nothing that loads. */
export function renderMarkdown(text: string, site: Site): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(markdown.parse(text, { async: false }), {
      ALLOWED_TAGS: TAGS,
      ALLOWED_ATTR: ["href", "start", "colspan", "rowspan"],
      ALLOW_ARIA_ATTR: false,
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const link of fragment.querySelectorAll("a")) {
    const href = link.getAttribute("href") ?? "";
    const tag = /[^/#=]*$/.exec(href)![0];
    if (!link.textContent.trim()) link.remove();
    else if (/^https?:\/\//i.test(href)) link.rel = "noreferrer";
    else if (site.entries.has(tag)) link.href = hrefOf(tag);
    // Any other address belonged to the vendor's own site.
    else link.replaceWith(...link.childNodes);
  }
  // They all stand below a heading of the page's own.
  const headings = [...fragment.querySelectorAll("h1, h2, h3, h4, h5, h6")];
  const [topLevel] = headings.map(({ localName }) => localName).sort();
  for (const heading of headings) {
    const lower = document.createElement(heading.localName === topLevel ? "h3" : "h4");
    lower.append(...heading.childNodes);
    heading.replaceWith(lower);
  }
  for (const block of fragment.querySelectorAll("pre")) {
    const code = block.textContent.trimEnd();
    block.replaceChildren();
    render(highlight(code), block);
  }
  // What may scroll must be in reach of the keyboard.
  for (const each of fragment.querySelectorAll<HTMLElement>("pre, table")) each.tabIndex = 0;
  return fragment;
}
