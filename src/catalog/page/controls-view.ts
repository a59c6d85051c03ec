import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Json } from "../../model/observed/observations.ts";
import type { WritableProperty } from "../site-data.ts";
import { isSame, type PlaygroundState } from "./playground-state.ts";

const textOf = (event: Event): string => (event.target as HTMLInputElement).value;

function field(id: string, label: string, control: TemplateResult, isWide = false): TemplateResult {
  return html`<div class=${isWide ? "field wide" : "field"}><label for=${id}>${label}</label>${control}</div>`;
}

export function propertyControls(state: PlaygroundState): TemplateResult[] {
  return state.docs.writable.map((each, index) =>
    field(`property-${index}`, each.name, controlOf(each, `property-${index}`, state)),
  );
}

export function slotControls(state: PlaygroundState): TemplateResult[] {
  return [...state.example.slots].map(([name, markup], index) => {
    const rows = Math.min(8, Math.max(name ? 1 : 2, markup.split("\n").length));
    const control = html`<textarea
      id=${`slot-${index}`}
      rows=${rows}
      spellcheck="false"
      placeholder="HTML"
      .value=${live(markup)}
      @input=${(event: Event) => state.setSlot(name, textOf(event))}
    ></textarea>`;
    return field(`slot-${index}`, name ? `${name} slot` : "Default slot", control, true);
  });
}

export function cssControls(state: PlaygroundState): TemplateResult[] {
  return (state.docs.tables["css-properties"] ?? []).map(({ name, default: fallback = "" }, index) => {
    const control = html`<input
      id=${`css-${index}`}
      type="text"
      spellcheck="false"
      placeholder=${fallback}
      .value=${live(state.css.get(name) ?? "")}
      @input=${(event: Event) => state.setCss(name, textOf(event))}
    />`;
    return field(`css-${index}`, name, control, true);
  });
}

function controlOf({ name, control }: WritableProperty, id: string, state: PlaygroundState): TemplateResult {
  const { json, text: other = "" } = state.values.get(name) ?? {};
  const draft = state.drafts.get(name);
  /** `parse` throws on text that is no value yet. */
  const edit = (parse: (text: string) => Json | undefined) => (event: Event) => {
    state.drafts.set(name, textOf(event));
    if (isValid(() => parse(textOf(event)))) state.set(name, parse(textOf(event)));
    else state.onChange();
  };
  const leave = (): void => {
    state.drafts.delete(name);
    state.onChange();
  };

  switch (control.kind) {
    case "checkbox":
      return html`<input
        id=${id}
        type="checkbox"
        .checked=${live(Boolean(json))}
        @change=${(event: Event) => state.set(name, (event.target as HTMLInputElement).checked)}
      />`;
    case "select": {
      const options = control.options.some((each) => isSame(each, json)) ? control.options : [json, ...control.options];
      const pick = (event: Event): void => state.set(name, options[(event.target as HTMLSelectElement).selectedIndex]);
      return html`<select id=${id} @change=${pick}>
        ${options.map((each) => html`<option value=${String(each ?? "")} .selected=${live(isSame(each, json))}>${each === "" ? '""' : String(each ?? "(not set)")}</option>`)}
      </select>`;
    }
    case "number":
      return html`<input
        id=${id}
        type="number"
        step="any"
        placeholder=${other}
        .value=${live(draft ?? String(json ?? ""))}
        @input=${edit((text) => (text === "" ? undefined : Number(text)))}
        @blur=${leave}
      />`;
    case "text": {
      const shown = draft ?? (typeof json === "object" && json ? JSON.stringify(json) : String(json ?? ""));
      return html`<input
          id=${id}
          type="text"
          spellcheck="false"
          autocomplete="off"
          placeholder=${other}
          list=${control.suggestions ? `${id}-list` : nothing}
          .value=${live(shown)}
          @input=${edit((text) => text)}
          @blur=${leave}
        />
        ${control.suggestions && html`<datalist id=${`${id}-list`}>${control.suggestions.map((each) => html`<option value=${each}></option>`)}</datalist>`}`;
    }
    case "json": {
      const parse = (text: string): Json | undefined => (text.trim() ? (JSON.parse(text) as Json) : undefined);
      const isInvalid = draft !== undefined && !isValid(() => parse(draft));
      return html`<textarea
          id=${id}
          rows="1"
          spellcheck="false"
          placeholder=${other || "JSON"}
          aria-invalid=${isInvalid}
          aria-describedby=${isInvalid ? `${id}-error` : nothing}
          .value=${live(draft ?? JSON.stringify(json) ?? "")}
          @input=${edit(parse)}
          @blur=${isInvalid ? nothing : leave}
        ></textarea>
        ${isInvalid ? html`<small id=${`${id}-error`} class="error">This is not JSON. Put text in double quotes.</small>` : nothing}`;
    }
    case "code":
      return html`<input id=${id} type="text" disabled placeholder=${other || "Set it in code"} />`;
  }
}

function isValid(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch {
    return false;
  }
}
