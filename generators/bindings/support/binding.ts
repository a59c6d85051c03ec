import { ElementLink } from "./element-link.ts";
import { replaceClasses, type ElementSpec, type PropertySpec, type Values } from "./element-spec.ts";

/** The props of one render that the framework doesn't apply itself. */
export interface Parts {
  readonly values: Values;
  /** By event name. */
  readonly handlers: ReadonlyMap<string, (event: Event) => void>;
  readonly className: string;
}

/** Keeps one element in step with its component's props. */
export class Binding {
  readonly link: ElementLink;
  private readonly requestCheck: () => void;
  private parts: Parts;
  private firstValues: Values | undefined;
  private listening = new Set<string>();
  /** Controlled properties that the element may have changed. */
  private readonly suspects = new Set<PropertySpec>();
  private readonly drifted = new Set<PropertySpec>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `requestCheck` renders the component again, and then calls `restore`. */
  constructor(element: HTMLElement, spec: ElementSpec, first: Omit<Parts, "handlers">, requestCheck: () => void) {
    this.link = new ElementLink(element, spec);
    this.parts = { values: new Map(), handlers: new Map(), className: first.className };
    this.firstValues = first.values;
    this.requestCheck = requestCheck;
  }

  update(parts: Parts): void {
    const previous = this.parts;
    this.parts = parts;
    const changeEvents = [...parts.values.keys()].flatMap((property) => this.eventsThatCommit(property));
    this.listen(new Set([...parts.handlers.keys(), ...changeEvents]));
    replaceClasses(this.link.element, previous.className, parts.className);

    const changes = new Map(this.firstValues);
    this.firstValues = undefined;
    for (const property of new Set([...previous.values.keys(), ...parts.values.keys()])) {
      const value = parts.values.get(property);
      if (!Object.is(value, previous.values.get(property))) changes.set(property, value);
    }
    this.link.write(changes);
  }

  /** Gives the element back the values that the app didn't let it change. */
  restore(isControlled: (property: PropertySpec) => boolean = () => true): void {
    for (const property of this.drifted) {
      if (this.parts.values.has(property) && isControlled(property)) this.link.restore(property);
    }
    this.drifted.clear();
  }

  /** The next `update` undoes this, as a framework may show a hidden component again. */
  release(): void {
    this.listen(new Set());
    clearTimeout(this.timer);
  }

  handleEvent(event: Event): void {
    if (this.link.isEcho(event)) return;
    for (const property of this.parts.values.keys()) {
      if (this.eventsThatCommit(property).includes(event.type)) this.suspect(property);
    }
    this.parts.handlers.get(event.type)?.(event);
  }

  /** An app that listens only for "change" has had no say yet when "input" comes. */
  private eventsThatCommit({ events = [] }: PropertySpec): readonly string[] {
    const handled = events.filter((event) => this.parts.handlers.has(event));
    return handled.length > 0 ? handled : events;
  }

  /**
   * Waits for all the events of one gesture, and then for a render. That render includes any state that the handlers
   * set, so a value that the app accepts is never taken back, and the caret stays where it is.
   */
  private suspect(property: PropertySpec): void {
    this.suspects.add(property);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const suspect of this.suspects) if (this.link.hasDrifted(suspect)) this.drifted.add(suspect);
      this.suspects.clear();
      if (this.drifted.size > 0) this.requestCheck();
    });
  }

  private listen(events: Set<string>): void {
    const { element } = this.link;
    for (const event of this.listening) if (!events.has(event)) element.removeEventListener(event, this);
    for (const event of events) if (!this.listening.has(event)) element.addEventListener(event, this);
    this.listening = events;
  }
}
