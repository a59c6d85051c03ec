import { html, nothing, render, type TemplateResult } from "lit/html.js";
import { SEARCH_FILE, type SearchIndex } from "../site-data.ts";
import { TABLES } from "./tables-view.ts";
import { icon } from "./icons.ts";
import { type Hit, searcherOf } from "./search.ts";
import { currentRoute, hrefOf, readJson, type Site } from "./site.ts";

const MAX_HITS = 100;
const MAX_MEMBERS = 3;

/** The search field and the list below it. The list is one stop for Tab, and the arrow keys move within it. */
export class ElementList {
  readonly node = Object.assign(document.createElement("nav"), { id: "elements", ariaLabel: "Elements" });
  #search: (query: string) => Hit[];
  #members: Promise<void> | undefined;
  #query = "";

  constructor(private readonly site: Site) {
    this.#search = searcherOf(site, {});
    this.node.addEventListener("keydown", (event) => this.#move(event));
  }

  focus(): void {
    this.node.querySelector("input")?.focus();
  }

  draw(): void {
    const isSearching = this.#query.trim() !== "";
    const hits = isSearching
      ? this.#search(this.#query)
      : [...this.site.entries.keys()].map((tag) => ({ tag, members: [] }));
    const shown = isSearching ? hits.slice(0, MAX_HITS) : hits;
    const { tag: current } = currentRoute();
    const stop = shown.some(({ tag }) => tag === current) ? current : shown[0]?.tag;
    const groups = new Map<string, Hit[]>();
    for (const hit of shown) {
      const { name } = this.site.entries.get(hit.tag)!.owner;
      if (!groups.get(name)?.push(hit)) groups.set(name, [hit]);
    }
    const count = `${hits.length || "No"} ${hits.length === 1 ? "element matches" : "elements match"}`;
    render(
      html`<div class="search" role="search">
          ${icon("search")}
          <input
            type="search"
            aria-label="Search elements and members"
            placeholder="Search"
            autocomplete="off"
            spellcheck="false"
            aria-keyshortcuts="/"
            @focus=${() => this.#loadMembers()}
            @input=${(event: Event) => this.#find((event.target as HTMLInputElement).value)}
          />
          <kbd aria-hidden="true">/</kbd>
        </div>
        <p class="count" role="status">
          ${isSearching ? `${count}${hits.length > shown.length ? `; these are the best ${MAX_HITS}` : ""}.` : nothing}
        </p>
        <div class="groups">
          ${[...groups].map(
            ([name, members]) =>
              html`<p class="package">${name}</p>
                <ul aria-label=${name}>
                  ${members.map((hit) => this.#item(hit, hit.tag === current, hit.tag === stop))}
                </ul>`,
          )}
        </div>`,
      this.node,
    );
  }

  #item({ tag, members }: Hit, isCurrent: boolean, isTabStop: boolean): TemplateResult {
    return html`<li>
      <a
        href=${hrefOf(tag)}
        class=${this.site.entries.get(tag)!.isDeprecated ? "element deprecated" : "element"}
        tabindex=${isTabStop ? 0 : -1}
        aria-current=${isCurrent ? "page" : nothing}
        >${tag}</a
      >
      ${members.slice(0, MAX_MEMBERS).map(({ table, name }) => html`<a href=${hrefOf(tag, table, name)} class="member" tabindex="-1"><code>${name}</code> <small>${TABLES[table].singular}</small></a>`)}
    </li>`;
  }

  #find(query: string): void {
    this.#query = query;
    this.#loadMembers();
    this.draw();
    this.node.querySelector(".groups")!.scrollTop = 0;
  }

  /** The members of 1,000 elements are most of the site's data, so they wait until someone searches. */
  #loadMembers(): void {
    this.#members ??= readJson<SearchIndex>(SEARCH_FILE).then(
      (index) => {
        this.#search = searcherOf(this.site, index);
        this.draw();
      },
      () => (this.#members = undefined),
    );
  }

  #move(event: KeyboardEvent): void {
    const field = this.node.querySelector("input")!;
    const stops = [field, ...this.node.querySelectorAll("a")];
    const at = stops.indexOf(event.target as HTMLInputElement);
    const inList: Record<string, number> = at > 0 ? { Home: 1, End: stops.length - 1, Escape: 0 } : {};
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, ...inList }[event.key];
    if (event.key === "Enter" && at === 0) {
      void this.#members?.then(() =>
        this.node.querySelector<HTMLElement>("li:first-child > a:is(:only-child, :nth-child(2))")?.click(),
      );
    }
    if (next === undefined) return;
    event.preventDefault();
    stops[next]?.focus();
  }
}
