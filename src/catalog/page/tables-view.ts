import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Row, TableId } from "../site-data.ts";
import { highlight } from "./highlight.ts";
import { renderMarkdown } from "./markdown.ts";
import { hrefOf, type Site } from "./site.ts";

export const TABLES: Readonly<Record<TableId, { title: string; singular: string; typeTitle?: string }>> = {
  properties: { title: "Properties", singular: "property" },
  attributes: { title: "Attributes", singular: "attribute" },
  events: { title: "Events", singular: "event" },
  methods: { title: "Methods", singular: "method", typeTitle: "Signature" },
  slots: { title: "Slots", singular: "slot" },
  parts: { title: "CSS parts", singular: "part" },
  "css-properties": { title: "CSS properties", singular: "CSS" },
  states: { title: "CSS states", singular: "state" },
  statics: { title: "Static members", singular: "static" },
};

export function deprecation(reason: Row["deprecated"], site: Site): TemplateResult | typeof nothing {
  if (!reason) return nothing;
  return html`<div class="deprecation prose">
    <strong>Deprecated.</strong> ${reason === true ? nothing : renderMarkdown(reason, site)}
  </div>`;
}

/** A column that no row has anything for is left out. */
export function tableView(tag: string, id: TableId, rows: readonly Row[], site: Site): TemplateResult {
  const { title, typeTitle = "Type" } = TABLES[id];
  const code = (text: string | undefined) => text && html`<code>${highlight(text)}</code>`;
  const columns = [
    { title: "Description", style: "description", cells: rows.map((row) => description(row, site)) },
    { title: typeTitle, style: "type", cells: rows.map((row) => code(row.type)) },
    { title: "Default", style: "default", cells: rows.map((row) => code(row.default)) },
  ].filter(({ cells }) => cells.some(Boolean));
  return html`<section data-target=${hrefOf(tag, id)}>
    <h2>${title}</h2>
    <table class="api" aria-label=${title}>
      <thead>
        <tr>
          <th scope="col">Name</th>
          ${columns.map((column) => html`<th scope="col" class=${column.style}>${column.title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ({ name, from, deprecated }, index) =>
            html`<tr data-target=${hrefOf(tag, id, name)}>
              <th scope="row">
                <a href=${hrefOf(tag, id, name)} class=${deprecated ? "deprecated" : ""}
                  >${name ? html`<code>${name}</code>` : "(default)"}</a
                >
                ${from && html`<small>from ${from}</small>`}
              </th>
              ${columns.map((column) => html`<td class=${column.style} data-label=${column.cells[index] ? column.title : nothing}>${column.cells[index]}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </section>`;
}

function description({ description: text, deprecated, notes = [] }: Row, site: Site): TemplateResult | undefined {
  if (!text && !deprecated && notes.length === 0) return undefined;
  const note = ([label, ...names]: readonly string[]) =>
    html`<span>${label}${names.map((name, index) => html`${index ? "," : ""} <code>${name}</code>`)}</span> `;
  return html`${deprecation(deprecated, site)} ${text && html`<div class="prose">${renderMarkdown(text, site)}</div>`}
  ${notes.length > 0 ? html`<p class="notes">${notes.map(note)}</p>` : nothing}`;
}
