import { keyed } from "lit/directives/keyed.js";
import { html, nothing, render, type TemplateResult } from "lit/html.js";
import { type ServerStatus, STATUS_PATH } from "../site-data.ts";
import { ElementList } from "./element-list.ts";
import { icon } from "./icons.ts";
import { elementPage, homePage, messagePage } from "./pages.ts";
import { Playground } from "./playground.ts";
import { currentRoute, Site } from "./site.ts";
import { theme } from "./theme.ts";

/** The frame around the pages, and the way from an address to a page. */
class Catalog {
  readonly #list: ElementList;
  readonly #main = Object.assign(document.createElement("main"), { tabIndex: -1 });
  #playground: Playground | undefined;
  #shownTag: string | undefined;
  #isMenuOpen = false;
  #serverError: string | undefined;

  constructor(private readonly site: Site) {
    this.#list = new ElementList(site);
    this.#list.node.addEventListener("click", ({ target }) => (target as Element).closest("a") && this.#setMenu(false));
    theme.addEventListener("change", () => this.#draw());
    addEventListener("hashchange", () => void this.#navigate());
    addEventListener("keydown", (event) => this.#onKey(event));
    if (site.index.isLive) this.#followServer();
    this.#draw();
    void this.#navigate();
  }

  #draw(): void {
    document.body.classList.toggle("menu-open", this.#isMenuOpen);
    render(
      html`<header class="bar">
          <button class="skip" @click=${() => this.#main.focus()}>Skip to the content</button>
          <button
            class="icon-button menu"
            aria-label="Elements"
            aria-controls="elements"
            aria-expanded=${this.#isMenuOpen}
            @click=${() => this.#setMenu(!this.#isMenuOpen)}
          >
            ${icon(this.#isMenuOpen ? "close" : "menu")}
          </button>
          <a class="brand" href="#" @click=${() => this.#setMenu(false)}
            >${icon("logo")}<span>${this.site.index.title}</span></a
          >
          <button
            class="icon-button"
            aria-label="Dark theme"
            title="Dark theme"
            aria-pressed=${theme.isDark}
            @click=${() => theme.toggle()}
          >
            ${icon(theme.isDark ? "sun" : "moon")}
          </button>
        </header>
        ${this.#list.node} ${this.#main}
        ${this.#serverError ? html`<p class="server-error" role="alert"><strong>The latest change is not shown.</strong> ${this.#serverError}</p>` : nothing}`,
      document.body,
    );
  }

  #setMenu(isOpen: boolean): void {
    this.#isMenuOpen = isOpen;
    this.#draw();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") this.#setMenu(false);
    if (event.key !== "/" || (event.target as Element).matches("input, textarea, select")) return;
    event.preventDefault();
    this.#setMenu(true);
    this.#list.focus();
  }

  async #navigate(): Promise<void> {
    const { tag } = currentRoute();
    if (tag !== this.#shownTag) {
      const isFirst = this.#shownTag === undefined;
      this.#shownTag = tag;
      this.#list.draw();
      this.#list.node.querySelector("[aria-current]")?.scrollIntoView({ block: isFirst ? "center" : "nearest" });
      const failure = this.site.entries.has(tag) ? await this.site.load(tag).then(() => undefined, String) : undefined;
      if (tag !== this.#shownTag) return;
      render(keyed(tag, this.#pageOf(tag, failure)), this.#main);
      document.title = [tag && `<${tag}>`, this.site.index.title].filter(Boolean).join(" · ");
      scrollTo(0, 0);
      // Someone who is going through the list stays in it.
      if (!isFirst && !this.#list.node.matches(":focus-within")) this.#main.querySelector("h1")?.focus();
    }
    for (const each of this.#main.querySelectorAll<HTMLElement>("[data-target]")) {
      if (each.classList.toggle("targeted", each.dataset.target === location.hash)) each.scrollIntoView();
    }
  }

  #pageOf(tag: string, failure: string | undefined): TemplateResult {
    const { site } = this;
    const docs = site.docs.get(tag);
    this.#playground?.close();
    this.#playground = docs && new Playground(docs, site);
    if (docs) return elementPage(docs, site, this.#playground!.node);
    if (failure) return messagePage("This page could not be loaded", failure);
    return tag ? messagePage("No such element", `The catalog has no <${tag}>.`) : homePage(site);
  }

  /** A browser allows few connections to a host, so a tab in the background gives up its own. */
  #followServer(): void {
    let version: string | undefined;
    let source: EventSource | undefined;
    const connect = (): void => {
      source?.close();
      if (document.hidden && version) return;
      source = new EventSource(STATUS_PATH);
      source.onmessage = ({ data }: MessageEvent<string>) => {
        const status = JSON.parse(data) as ServerStatus;
        if ((version ??= status.version) !== status.version) location.reload();
        this.#serverError = status.error;
        this.#draw();
      };
    };
    document.addEventListener("visibilitychange", connect);
    connect();
  }
}

Site.open().then(
  (site) => new Catalog(site),
  (error: unknown) => {
    const hint =
      location.protocol === "file:" ? "Serve its folder with any web server, and open it from there." : String(error);
    render(
      html`<main>
        <h1>The catalog could not be loaded</h1>
        <p class="lead">${hint}</p>
      </main>`,
      document.body,
    );
  },
);
