import { html, nothing, render, type TemplateResult } from "lit/html.js";
import type { ElementDocs } from "../site-data.ts";
import { codeSamples } from "./code-samples.ts";
import { cssControls, propertyControls, slotControls } from "./controls-view.ts";
import { highlight } from "./highlight.ts";
import { PlaygroundState } from "./playground-state.ts";
import type { Site } from "./site.ts";
import { theme } from "./theme.ts";

const COPIED_MS = 1500;

/** It stays chosen from one element to the next. */
let language = "HTML";

/** The live element with its controls, its code and its log. */
export class Playground {
  readonly node = Object.assign(document.createElement("section"), {
    className: "playground",
    ariaLabel: "Playground",
  });
  #state: PlaygroundState;
  #copyLabel = "Copy";
  #isDrawDue = false;

  constructor(
    private readonly docs: ElementDocs,
    private readonly site: Site,
  ) {
    this.#state = new PlaygroundState(docs, site, this.#drawSoon);
    theme.addEventListener("change", this.#onTheme);
    this.#draw();
  }

  close(): void {
    theme.removeEventListener("change", this.#onTheme);
    this.#state.frame?.close();
  }

  readonly #onTheme = (): void => {
    this.#state.sendTheme();
    this.#draw();
  };

  readonly #drawSoon = (): void => {
    if (!this.#isDrawDue) queueMicrotask(() => this.#draw());
    this.#isDrawDue = true;
  };

  #reset(): void {
    this.#state.frame?.close();
    this.#state = new PlaygroundState(this.docs, this.site, this.#drawSoon);
    this.#draw();
  }

  #draw(): void {
    this.#isDrawDue = false;
    render([this.#stage(), this.#controls(), this.#code(), this.#log()], this.node);
  }

  #stage(): TemplateResult {
    const { status, problem, frame, blockedHosts, darkClass } = this.#state;
    const remarks = [
      status === "invisible" && "This element shows nothing as it is. Try its properties and slots.",
      status !== "failed" && problem && `It threw: ${problem}`,
      blockedHosts.size > 0 && `Not loaded from another host: ${[...blockedHosts].join(", ")}`,
    ].filter(Boolean);
    return html`<div
      class="stage"
      data-status=${status}
      ?data-dark=${Boolean(darkClass)}
      aria-busy=${status === "loading"}
    >
      ${frame?.node}
      ${status === "failed" ? html`<div class="failure" role="alert"><strong>This element could not be loaded</strong><code>${problem}</code></div>` : nothing}
      <div class="remarks" role="status">${remarks.map((remark) => html`<p>${remark}</p>`)}</div>
    </div>`;
  }

  #controls(): TemplateResult {
    const state = this.#state;
    const all = { Properties: propertyControls(state), Slots: slotControls(state), CSS: cssControls(state) };
    const groups = Object.entries(all).filter(([, fields]) => fields.length > 0);
    const scrollTo = (index: number): void => {
      const group = this.node.querySelectorAll("fieldset")[index]!;
      group.parentElement!.scrollTop = group.offsetTop;
    };
    return html`<div class="panel controls" role="group" aria-label="Controls">
      <div class="panel-bar">
        <div class="jumps">
          ${groups.map(([title], index) => html`<button @click=${() => scrollTo(index)}>${title}</button>`)}
        </div>
        <button @click=${() => this.#reset()}>Reset</button>
      </div>
      <div class="panel-body" tabindex=${state.status === "failed" ? 0 : nothing}>
        ${groups.map(
          ([title, fields]) =>
            html`<fieldset ?disabled=${state.status === "failed"}>
              <legend>${title}</legend>
              ${fields}
            </fieldset>`,
        )}
      </div>
    </div>`;
  }

  #code(): TemplateResult {
    const samples = codeSamples(this.#state);
    const names = [...samples.keys()];
    const chosen = samples.has(language) ? language : names[0]!;
    const code = samples.get(chosen)!();
    const choose = (index: number): void => {
      language = names.at(index % names.length)!;
      this.#draw();
      this.node.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
    };
    const onKey = ({ key }: KeyboardEvent): void => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (step) choose(names.indexOf(chosen) + step);
    };
    return html`<div class="panel code">
      <div class="panel-bar">
        <div role="tablist" aria-label="Code" @keydown=${onKey}>
          ${names.map((name, index) => html`<button role="tab" aria-selected=${name === chosen} aria-controls="code" tabindex=${name === chosen ? 0 : -1} @click=${() => choose(index)}>${name}</button>`)}
        </div>
        <button aria-live="polite" @click=${() => this.#copy(code)}>${this.#copyLabel}</button>
      </div>
      <div id="code" class="panel-body" role="tabpanel" aria-label=${`${chosen} code`} tabindex="0">
        <pre>${highlight(code)}</pre>
      </div>
    </div>`;
  }

  async #copy(code: string): Promise<void> {
    const show = (label: string): void => {
      this.#copyLabel = label;
      this.#draw();
    };
    try {
      await navigator.clipboard.writeText(code);
      show("Copied");
    } catch {
      // A page that is served without HTTPS has no clipboard.
      getSelection()?.selectAllChildren(this.node.querySelector("pre")!);
      show("Selected");
    }
    setTimeout(show, COPIED_MS, "Copy");
  }

  #log(): TemplateResult {
    const { log } = this.#state;
    return html`<div class="panel log">
      <div class="panel-bar">
        <h2>Event log</h2>
        <button @click=${() => this.#state.clearLog()}>Clear</button>
      </div>
      <div class="panel-body" role="log" aria-label="Event log" aria-live="off" tabindex="0">
        ${log.length > 0 ? log.map(({ type, detail }) => html`<p><b>${type}</b> ${detail && highlight(detail)}</p>`) : html`<p class="empty">Use the element, and what it sends appears here.</p>`}
      </div>
    </div>`;
  }
}
