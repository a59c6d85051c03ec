import type { Json } from "../../model/observed/observations.ts";
import type { Code, FromFrame, LoggedEvent, ShownValue } from "../frame-protocol.ts";
import type { ElementDocs, PreviewCode } from "../site-data.ts";
import { Example } from "./example.ts";
import { PreviewFrame } from "./preview-frame.ts";
import type { Site } from "./site.ts";
import { theme } from "./theme.ts";

const MAX_LOG_LENGTH = 100;
const MAX_BLOCKED_HOSTS = 5;
/** What shows a dialog, a toast or a tooltip. */
const OPENS = /^(open|opened|isOpen|visible|active)$/;

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isCode = (code: PreviewCode): code is Code => "module" in code;

/** One run of an element in its frame, from the example on: what the visitor has set, and what the element has told. */
export class PlaygroundState {
  readonly example: Example;
  readonly frame: PreviewFrame | undefined;
  readonly values = new Map<string, ShownValue>();
  /** What is being typed into a control, where that may differ from its value as the control would print it. */
  readonly drafts = new Map<string, string>();
  readonly css = new Map<string, string>();
  readonly blockedHosts = new Set<string>();
  /** The newest first. */
  log: readonly LoggedEvent[] = [];
  status: "loading" | "shown" | "invisible" | "failed" = "loading";
  /** Why it failed, or else what it last threw. */
  problem: string | undefined;
  readonly #initial = new Map<string, ShownValue>();
  /** For each property that the visitor has set, the step at which that last happened. */
  readonly #setAt = new Map<string, number>();
  /** Those of them whose new value the frame has not yet confirmed. */
  readonly #pending = new Set<string>();
  #step = 0;

  constructor(
    readonly docs: ElementDocs,
    readonly site: Site,
    readonly onChange: () => void,
  ) {
    this.example = new Example(docs);
    if (!isCode(docs.code)) {
      [this.status, this.problem] = ["failed", docs.code.error];
      return;
    }
    this.frame = new PreviewFrame(`Preview of ${docs.tag}`, (message) => this.#receive(message));
    this.frame.send({ kind: "allow", hosts: site.index.preview.hosts });
    this.sendTheme();
    void this.#show();
  }

  get darkClass(): string | undefined {
    return theme.isDark ? this.docs.darkClass : undefined;
  }

  /** The properties that differ from the example, by the visitor's doing. State that no event tells of is left out. */
  get changes(): [string, Json | undefined][] {
    return this.docs.writable.flatMap(({ name, isAnnounced }): [string, Json | undefined][] => {
      const value = this.values.get(name);
      const isChanged = value && value.text === undefined && !isSame(value, this.#initial.get(name));
      return isChanged && (isAnnounced || this.#setAt.has(name)) ? [[name, value.json]] : [];
    });
  }

  sendTheme(): void {
    this.frame?.send({ kind: "theme", darkClass: this.darkClass });
  }

  set(name: string, value: Json | undefined): void {
    this.values.set(name, { json: value });
    this.#setAt.set(name, ++this.#step);
    this.#pending.add(name);
    this.frame?.send({ kind: "set", step: this.#step, name, value });
    if (this.status === "invisible") this.status = "shown";
    this.onChange();
  }

  setCss(name: string, value: string): void {
    if (value) this.css.set(name, value);
    else this.css.delete(name);
    this.frame?.send({ kind: "css", name, value });
    this.onChange();
  }

  setSlot(name: string, markup: string): void {
    this.example.setSlot(name, markup);
    void this.#show();
    this.onChange();
  }

  clearLog(): void {
    this.log = [];
    this.onChange();
  }

  async #show(): Promise<void> {
    const { docs, example, site } = this;
    const tags = example.tags.filter((tag) => site.entries.has(tag) && tag !== docs.tag);
    const others = (
      await Promise.all(
        tags.map((tag) =>
          site.load(tag).then(
            ({ code }) => code,
            () => [],
          ),
        ),
      )
    ).flat();
    const scene = {
      code: [
        ...[...site.index.preview.code, docs.code].filter(isCode),
        ...others.filter(isCode).map((code) => ({ ...code, isOptional: true })),
      ],
      markup: example.markup,
      selector: example.selector,
      watched: docs.writable.map(({ name }) => name),
      events: docs.tables.events?.map(({ name }) => name) ?? [],
      values: this.changes,
      css: [...this.css],
    };
    this.frame?.send({ kind: "show", step: ++this.#step, scene });
    this.onChange();
  }

  #receive(message: FromFrame): void {
    if (message.kind === "values") {
      for (const [name, value] of message.values) this.#follow(name, value, message.step);
    } else if (message.kind === "events") {
      const events = message.events.map(({ type, detail }) => ({
        type: String(type),
        detail: detail && String(detail),
      }));
      this.log = [...events.reverse(), ...this.log].slice(0, MAX_LOG_LENGTH);
    } else if (message.kind === "shown") {
      this.#onShown(message.isVisible);
    } else if (message.kind === "blocked") {
      if (this.blockedHosts.size < MAX_BLOCKED_HOSTS) this.blockedHosts.add(String(message.host));
    } else if (message.kind === "failed" || (message.kind === "threw" && this.status !== "failed")) {
      this.problem = String(message.reason).slice(0, 1000);
      if (message.kind === "failed") this.status = "failed";
    }
    this.onChange();
  }

  #follow(name: string, value: ShownValue, step: number): void {
    // An element may still settle on its values while it is first shown.
    if (!this.#initial.has(name) || (this.status === "loading" && !this.#setAt.has(name)))
      this.#initial.set(name, value);
    if (step < (this.#setAt.get(name) ?? 0)) return;
    // If the element corrects a value while it is being typed, the text stays until the control is left.
    if (!this.#pending.delete(name) && !isSame(value, this.values.get(name))) this.drafts.delete(name);
    this.values.set(name, value);
  }

  #onShown(isVisible: boolean): void {
    const isFirst = this.status === "loading";
    this.status = isVisible ? "shown" : "invisible";
    const opener = this.docs.writable.find(({ name, control }) => control.kind === "checkbox" && OPENS.test(name));
    if (isFirst && !isVisible && opener) this.set(opener.name, true);
  }
}
