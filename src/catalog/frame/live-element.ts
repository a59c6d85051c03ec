import type { FromFrame, LoggedEvent, Scene, ShownValue } from "../frame-protocol.ts";
import { describe, shownValue } from "./shown-values.ts";

type Live = HTMLElement & Record<string, unknown>;

/** Long enough for a framework to render, and too short to notice. */
const SETTLE_MS = 40;
/** Most properties change without an event. */
const POLL_MS = 250;
const MAX_EVENTS_AT_ONCE = 50;
const NATIVE_EVENTS = ["click", "input", "change"];

const settled = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, SETTLE_MS));

/** Shows the example, and reports the values and the events of its element. */
export class LiveElement {
  #element: Live | undefined;
  #watched: readonly string[] = [];
  #reported = new Map<string, string>();
  #events: LoggedEvent[] = [];
  #step = 0;
  #isReportDue = false;

  constructor(private readonly send: (message: FromFrame) => void) {
    // No API lists the events that reach an element, so a listener is added for each type as it is dispatched.
    const { dispatchEvent } = EventTarget.prototype;
    const listen = (type: string): void => this.#element?.addEventListener(type, this.#log);
    EventTarget.prototype.dispatchEvent = function (event) {
      listen(event.type);
      return dispatchEvent.call(this, event);
    };
    setInterval(() => this.#reportSoon(), POLL_MS);
  }

  /** Many elements rearrange their children, so new content gets a new element. */
  async show({ markup, selector, watched, events, values, css }: Scene, step: number): Promise<void> {
    this.#element = undefined;
    const example = document.querySelector<HTMLElement>("#example")!;
    example.removeAttribute("data-narrow");
    example.innerHTML = markup;
    const element = example.querySelector<Live>(selector);
    if (!element) throw new Error("The example has lost its element.");
    // The polyfill that Polymer 0.5 and 1 need upgrades an element only after a moment.
    await settled();
    [this.#element, this.#watched, this.#reported] = [element, watched, new Map()];
    this.#report();
    for (const [name, value] of values) this.set(name, value, step);
    for (const [name, value] of css) this.setCss(name, value);
    this.#step = step;
    await Promise.race([
      Promise.all([element.updateComplete]).catch(() => {}),
      new Promise((resolve) => setTimeout(resolve, 500)),
    ]);
    await settled();
    for (const type of [...NATIVE_EVENTS, ...events]) element.addEventListener(type, this.#log);
    this.#events = [];
    // A block, such as a slider, needs a width to fill. Anything narrower looks best in the middle.
    const widths = Array.from(example.children, (child) => child.getBoundingClientRect().width);
    if (Math.max(...widths) < example.clientWidth - 1 && Math.max(...widths) > 0)
      example.setAttribute("data-narrow", "");
    this.#report();
    this.send({ kind: "shown", isVisible: hasPicture(element) });
  }

  set(name: string, value: unknown, step: number): void {
    this.#step = step;
    // The control must learn it if the element refuses the value.
    this.#reported.delete(name);
    this.#reportSoon();
    try {
      if (this.#element) this.#element[name] = value;
    } catch (error) {
      this.send({ kind: "threw", reason: String(error) });
    }
  }

  setCss(name: string, value: string): void {
    const element = this.#element;
    element?.style.setProperty(name, value);
    // Polymer emulates custom properties where it emulates shadow DOM.
    if (typeof element?.updateStyles === "function") element.updateStyles({ [name]: value || null });
  }

  readonly #log = (event: Event): void => {
    if (event.currentTarget !== this.#element || this.#events.length >= MAX_EVENTS_AT_ONCE) return;
    const { isTrusted: _, ...added } = event as unknown as Record<string, unknown>;
    const fields = Object.entries(added).filter(([key]) => !key.startsWith("_"));
    const { detail } = event as CustomEvent<unknown>;
    const content =
      event instanceof UIEvent ? undefined : (detail ?? (fields.length > 0 ? Object.fromEntries(fields) : undefined));
    this.#events.push({ type: event.type, detail: content === undefined ? undefined : describe(content) });
    this.#reportSoon();
  };

  #reportSoon(): void {
    if (this.#isReportDue) return;
    this.#isReportDue = true;
    setTimeout(() => {
      this.#isReportDue = false;
      this.#report();
    }, SETTLE_MS);
  }

  #report(): void {
    const element = this.#element;
    if (!element) return;
    const all = this.#watched.map((name): [string, ShownValue] => [name, shownValue(() => element[name])]);
    const values = all.filter(([name, value]) => this.#reported.get(name) !== JSON.stringify(value));
    for (const [name, value] of values) this.#reported.set(name, JSON.stringify(value));
    if (values.length > 0) this.send({ kind: "values", step: this.#step, values });
    if (this.#events.length > 0) this.send({ kind: "events", events: this.#events.splice(0) });
  }
}

/** Whether the element, or anything in it, takes room in view. */
function hasPicture(element: Element): boolean {
  const { width, height, top, left, bottom, right } = element.getBoundingClientRect();
  const { display, visibility, opacity } = getComputedStyle(element);
  if (display === "none" || opacity === "0") return false;
  const isInView = bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
  if (width > 0 && height > 0 && isInView && visibility === "visible") return true;
  if (getComputedStyle(element).overflow === "hidden") return false;
  return [element, element.shadowRoot].some((parent) => Array.from(parent?.children ?? []).some(hasPicture));
}
