import { attributeText, isServer, type ElementSpec, type PropertySpec, type Values } from "./element-spec.ts";

type Fields = Record<string, unknown>;

interface Watcher {
  readonly property: PropertySpec;
  readonly listener: (value: unknown) => void;
  /** What the listener believes that the element holds. */
  known: unknown;
}

/** Some getters give a fresh copy each time, which is no change. */
function alike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  if (!isData(a) || !isData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.is(a[key], b[key]));
}

function isData(value: unknown): value is Fields {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}

/** Carries values between an app and one element, whose code may not have arrived yet. */
export class ElementLink {
  readonly element: HTMLElement;
  private readonly spec: ElementSpec;
  private readonly wanted = new Map<PropertySpec, unknown>();
  /** What the element made of each wanted value. It may clamp or convert. */
  private readonly settled = new Map<PropertySpec, unknown>();
  private readonly watchers = new Set<Watcher>();
  private writing: { readonly property: PropertySpec; readonly value: unknown } | undefined;
  private isDefined = false;

  constructor(element: HTMLElement, spec: ElementSpec) {
    this.element = element;
    this.spec = spec;
    if (isServer) return;
    // A property that is set before the upgrade would hide the element's own accessor.
    if (window.customElements?.get(spec.tag)) this.start();
    else void spec.wrapper.load().then(() => this.start());
  }

  read({ name }: PropertySpec): unknown {
    return (this.element as unknown as Fields)[name];
  }

  /** Sets the given properties. `undefined` resets one that was set, and leaves any other alone. */
  write(values: Values): void {
    // A value is often checked against the rest, as a slider's is against its maximum, so it goes last.
    const rank = ({ name, events }: PropertySpec): number => (name === this.spec.control ? 2 : events ? 1 : 0);
    for (const [property, value] of [...values].sort(([a], [b]) => rank(a) - rank(b))) {
      if (value !== undefined) this.wanted.set(property, value);
      else if (!this.wanted.delete(property)) continue;
      if (!this.isDefined) continue;
      if (value === undefined) this.reset(property);
      else this.assign(property, value);
    }
  }

  /** Gives the property the value that a new element has. */
  reset(property: PropertySpec): void {
    this.wanted.delete(property);
    if (!this.isDefined) return;
    if (property.kind === "attribute") return this.assign(property, undefined);
    const { tag, extends: builtIn } = this.spec;
    const pristine = builtIn ? document.createElement(builtIn, { is: tag }) : document.createElement(tag);
    const value = (pristine as unknown as Fields)[property.name];
    this.whileWriting(property, value, () => {
      // Many setters would turn `null` into the attribute's text.
      if (property.attribute) this.element.removeAttribute(property.attribute);
    });
    this.assign(property, value);
  }

  /** Whether the element has left the value that the app gave it. */
  hasDrifted(property: PropertySpec): boolean {
    return this.isDefined && this.wanted.has(property) && !alike(this.read(property), this.settled.get(property));
  }

  restore(property: PropertySpec): void {
    if (this.hasDrifted(property)) this.assign(property, this.wanted.get(property));
  }

  /** Whether the event only reports the value that is being written, or a default that is about to be replaced. */
  isEcho({ target, type }: Event): boolean {
    const { writing } = this;
    if (target !== this.element) return false;
    if (!this.isDefined) return [...this.wanted.keys()].some(({ events }) => events?.includes(type));
    return !!writing?.property.events?.includes(type) && alike(this.read(writing.property), writing.value);
  }

  /** Calls the listener once for each value that the element takes of its own accord. Returns a function to stop. */
  watch(
    property: PropertySpec,
    listener: (value: unknown) => void,
    events: readonly string[] = property.events ?? [],
  ): () => void {
    const watcher: Watcher = { property, listener, known: this.isDefined ? this.read(property) : undefined };
    const onEvent = (event: Event): void => {
      // Polymer names a path when it changes an array or object in place.
      const inPlace = event.target === this.element && !!(event as CustomEvent).detail?.path;
      this.report(watcher, inPlace);
    };
    this.watchers.add(watcher);
    for (const event of events) this.element.addEventListener(event, onEvent);
    return () => {
      this.watchers.delete(watcher);
      for (const event of events) this.element.removeEventListener(event, onEvent);
    };
  }

  /** Tells watchers of a change whose event doesn't reach them. */
  check(property: PropertySpec): void {
    for (const watcher of this.watchers) if (watcher.property === property) this.report(watcher, false);
  }

  private report(watcher: Watcher, inPlace: boolean): void {
    if (!this.isDefined || !this.watchers.has(watcher)) return;
    // The framework is in the middle of rendering, and would refuse a change of state.
    if (this.writing) return queueMicrotask(() => this.report(watcher, inPlace));
    const value = this.read(watcher.property);
    if (!inPlace && alike(value, watcher.known)) return;
    watcher.known = value;
    watcher.listener(value);
  }

  private start(): void {
    window.customElements?.upgrade?.(this.element);
    this.isDefined = true;
    for (const watcher of this.watchers) watcher.known = this.read(watcher.property);
    this.write(new Map(this.wanted));
  }

  private assign(property: PropertySpec, value: unknown): void {
    const { element } = this;
    if (property.kind === "attribute") {
      const text = attributeText(value);
      return text === undefined ? element.removeAttribute(property.name) : element.setAttribute(property.name, text);
    }
    for (const watcher of this.watchers) if (watcher.property === property) watcher.known = value;
    const fields = element as unknown as Fields;
    this.whileWriting(property, value, () => {
      if (!this.holds(property, value)) fields[property.name] = value;
    });
    if (!property.events) return;
    const settle = (): unknown => this.settled.set(property, this.read(property));
    settle();
    // Lit elements correct a value in their next update. A failure there is the element's to report.
    const update = fields["updateComplete"];
    if (fields["isUpdatePending"] && update instanceof Promise) update.then(settle, () => {});
  }

  /** Only what the user can change is read back: another getter may be absent, or fail before the first render. */
  private holds(property: PropertySpec, value: unknown): boolean {
    const mayRead = property.events || !this.wanted.has(property);
    return !!mayRead && Object.is(this.read(property), value);
  }

  private whileWriting(property: PropertySpec, value: unknown, action: () => void): void {
    const outer = this.writing;
    this.writing = { property, value };
    try {
      action();
    } finally {
      this.writing = outer;
    }
  }
}
