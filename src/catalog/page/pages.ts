import { html, nothing, type TemplateResult } from "lit/html.js";
import type { ElementDocs, PackageEntry, TableId } from "../site-data.ts";
import { renderMarkdown } from "./markdown.ts";
import { hrefOf, type Site } from "./site.ts";
import { deprecation, TABLES, tableView } from "./tables-view.ts";

const MAX_LEAD_PARAGRAPHS = 3;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const release = ({ version, license }: PackageEntry): string => [version, license].filter(Boolean).join(" · ");

export function homePage({ index, entries }: Site): TemplateResult {
  return html`<header>
      <h1 tabindex="-1">${index.title}</h1>
      <p class="lead">
        ${counted(entries.size, "element")} from ${counted(index.packages.length, "package")}. Open one to read its API
        and try it.
      </p>
    </header>
    <div class="packages">
      ${index.packages.map(
        (each) =>
          html`<section class=${each.elements.length > 2 ? "wide" : ""}>
            <h2>${each.name} <small>${release(each)}</small></h2>
            <ul class="cards">
              ${each.elements.map(
                ({ tag, summary, isDeprecated }) =>
                  html`<li>
                    <a href=${hrefOf(tag)}
                      ><code class=${isDeprecated ? "deprecated" : ""}>&lt;${tag}&gt;</code> <span>${summary}</span></a
                    >
                  </li>`,
              )}
            </ul>
          </section>`,
      )}
    </div>`;
}

export function messagePage(title: string, message: string): TemplateResult {
  return html`<header>
    <h1 tabindex="-1">${title}</h1>
    <p class="lead">${message} <a href="#">See all elements.</a></p>
  </header>`;
}

export function elementPage(docs: ElementDocs, site: Site, playground: Node): TemplateResult {
  const { tag, usage, traits, behaviors } = docs;
  const { owner } = site.entries.get(tag)!;
  const description = renderMarkdown(docs.description ?? "", site);
  const lead = takeLead(description);
  const tables = Object.keys(docs.tables) as TableId[];
  return html`<header>
      <p class="origin">${owner.name} <span>${release(owner)}</span></p>
      <h1 tabindex="-1"><span aria-hidden="true">&lt;</span>${tag}<span aria-hidden="true">&gt;</span></h1>
      ${deprecation(docs.deprecated, site)} ${lead.length > 0 ? html`<div class="lead prose">${lead}</div>` : nothing}
      <ul class="traits" aria-label="Facts">
        <li><code>${usage.className}</code></li>
        ${traits.map((trait) => html`<li>${trait}</li>`)}
        ${behaviors.length > 0 ? html`<li>With ${behaviors.join(", ")}</li>` : nothing}
      </ul>
    </header>
    ${playground}
    ${
      tables.length > 1
        ? html`<nav class="contents" aria-label="On this page">
            ${tables.map((id) => html`<a href=${hrefOf(tag, id)}>${TABLES[id].title} <small>${docs.tables[id]!.length}</small></a>`)}
          </nav>`
        : nothing
    }
    ${
      description.childElementCount > 0
        ? html`<section>
            <h2>About</h2>
            <div class="prose about">${description}</div>
          </section>`
        : nothing
    }
    ${tables.map((id) => tableView(tag, id, docs.tables[id]!, site))}`;
}

/** Takes out the opening paragraphs, up to the first that ends a sentence. They go above the preview. */
function takeLead(description: DocumentFragment): Element[] {
  const blocks = [...description.children];
  const firstOther = blocks.findIndex((block) => block.localName !== "p");
  const paragraphs = blocks.slice(0, firstOther < 0 ? undefined : firstOther).slice(0, MAX_LEAD_PARAGRAPHS);
  const end = paragraphs.findIndex((each) => /[.!?]$/.test(each.textContent.trim()));
  const lead = blocks.length === 1 ? paragraphs : paragraphs.slice(0, end + 1);
  for (const paragraph of lead) paragraph.remove();
  return lead;
}
