/** A property as its wrapper declares it. */
export interface PropertyClaim {
  readonly name: string;
  readonly attribute?: string;
  readonly writable: boolean;
  readonly changeEvents: readonly string[];
  /** Values of its declared type, to try before those that the probe thinks of. */
  readonly samples: readonly unknown[];
}

export interface ProbeOptions {
  readonly bundleUrl: string;
  readonly className: string;
  /** Where HTML imports are served. */
  readonly roots: Readonly<Record<string, string>>;
}

/** `field` takes any assignment, whatever its author meant. `undecided` has a setter that took no value on offer. */
export type Access = "absent" | "field" | "read-only" | "writable" | "undecided";

export interface Probe {
  /** `error` is what the wrapper's `load` or `create` threw. The element may be usable all the same, from markup. */
  load(): Promise<{ isUsable: boolean; error?: string }>;
  observedAttributes(): string[];
  isMethod(name: string): boolean;
  access(property: PropertyClaim): Promise<Access>;
  /** The events that followed a change by assignment; `undefined` if no change could be made. */
  eventsAfterAssignment(property: PropertyClaim): Promise<string[] | undefined>;
  /** Puts a new element on the page for real input, and returns its centre. */
  present(properties: readonly string[]): Promise<{ x: number; y: number } | undefined>;
  /** Whether the presented element took the focus. */
  focus(): boolean;
  /** The presented properties that have changed since, those that had when a click arrived, and the element's events. */
  sincePresented(): Promise<{ changed: string[]; changedByClick: string[]; events: string[] }>;
}

type Live = HTMLElement & Record<string, unknown>;

type Wrapper = (abstract new () => Live) & { readonly tag: string; load(): Promise<void>; create(): Live };

interface ReactiveClass {
  readonly elementProperties?: ReadonlyMap<string, { readonly wrapped?: boolean; readonly noAccessor?: boolean }>;
}

interface Bundled {
  readonly runtime: { configureHtmlImports(options: object): void };
  readonly wrapper: Record<string, Wrapper | undefined>;
}

/** Runs in the page, which gets this function's text: it may use nothing else of this module. */
export function createProbe({ bundleUrl, className, roots }: ProbeOptions): Probe {
  /** How long an element may take to announce a change. Only an element that stays silent costs the wait. */
  const PATIENCE_MS = 250;
  let tag: string;
  let create: () => Live;
  let specimen: Live;
  let presented: Live;
  let presentedValues: Map<string, unknown>;
  let changedByClick: string[];
  let listened: Live | undefined;
  let events: string[] = [];
  let failures = 0;

  for (const type of ["error", "unhandledrejection"]) addEventListener(type, () => failures++);
  // No API lists the events that reach an element, so a listener is added for each type as it is dispatched.
  const record = (event: Event): void => void (event.currentTarget === listened && events.push(event.type));
  const { dispatchEvent } = EventTarget.prototype;
  EventTarget.prototype.dispatchEvent = function (event) {
    listened?.addEventListener(event.type, record);
    return dispatchEvent.call(this, event);
  };
  function listenTo(element: Live): void {
    listened = element;
    events = [];
    for (const key in HTMLElement.prototype) if (key.startsWith("on")) element.addEventListener(key.slice(2), record);
  }

  const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  async function waitFor(condition: () => boolean): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    while (!condition() && performance.now() < deadline) await pause(5);
  }

  /** Stencil and the old polyfills finish an element a frame after it is connected. */
  async function connected(make = create): Promise<Live> {
    const element = make();
    document.body.replaceChildren(element);
    await new Promise(requestAnimationFrame);
    await pause();
    return element;
  }

  function withChild(): Live {
    const markup = `<${tag}><input></${tag}>`;
    return Object.assign(document.createElement("div"), { innerHTML: markup }).firstChild as Live;
  }

  /** An element that decorates a child may throw without one, and then only markup can make it. */
  async function findWayToCreate(wrapper: Wrapper): ReturnType<Probe["load"]> {
    try {
      create = () => wrapper.create();
      specimen = await connected();
      return { isUsable: true };
    } catch (error) {
      create = withChild;
      const failuresBefore = failures;
      specimen = await connected();
      return { isUsable: specimen instanceof wrapper && failures === failuresBefore, error: String(error) };
    }
  }

  /** A getter may need a parent or a child that an element on its own lacks. */
  function read(element: Live, name: string): unknown {
    try {
      return element[name];
    } catch {
      return undefined;
    }
  }

  function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
    if (!object) return undefined;
    return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
  }

  /** Whether a framework, not the author, gave a setter to a property that is declared read-only. */
  function hasUnguardedSetter(name: string): boolean {
    // Polymer doesn't enforce `readOnly` on a property that an earlier behaviour observes.
    if (typeof specimen._hasReadOnlyEffect === "function") return specimen._hasReadOnlyEffect(name);
    // Lit turns every reactive field into accessors. `wrapped` marks those that the author wrote.
    const options = (specimen.constructor as ReactiveClass).elementProperties?.get?.(name);
    return options !== undefined && !options.wrapped && !options.noAccessor;
  }

  function otherValues(current: unknown, { samples }: PropertyClaim): unknown[] {
    const alike = { boolean: [!current], number: [Number(current) + 1, Number(current) - 1], string: ["1", "2"] };
    const near = alike[typeof current as keyof typeof alike] ?? [];
    return [...near, ...samples, "1", 1, true, [], {}].filter((value) => value !== current);
  }

  /** Whether the property took a new value, with no error from the element. */
  async function change(element: Live, name: string, assign: () => unknown): Promise<boolean> {
    const [before, failuresBefore] = [read(element, name), failures];
    const isStable = Object.is(before, read(element, name));
    try {
      assign();
    } catch {
      return false;
    }
    const tookIt = isStable && !Object.is(read(element, name), before);
    await pause();
    return tookIt && failures === failuresBefore && !Object.is(read(element, name), before);
  }

  /** Polymer and its heirs set a read-only property through a private method. */
  function setterOf(element: Live, { name, writable }: PropertyClaim): (value: unknown) => unknown {
    const own = element[`_set${name.charAt(0).toUpperCase()}${name.slice(1)}`];
    const general = element._setProperty ?? element.__setProperty;
    if (!writable && typeof own === "function") return (value) => own.call(element, value);
    if (!writable && typeof general === "function") return (value) => general.call(element, name, value);
    return (value) => Reflect.set(element, name, value);
  }

  const hasFired = ({ changeEvents }: PropertyClaim) => changeEvents.some((type) => events.includes(type));
  const isNotifying = ({ changeEvents }: PropertyClaim) => changeEvents.some((type) => type.endsWith("-changed"));

  async function eventsAfterChanging(element: Live, property: PropertyClaim): Promise<string[] | undefined> {
    const set = setterOf(element, property);
    for (const value of otherValues(read(element, property.name), property)) {
      listenTo(element);
      const hasChanged = await change(element, property.name, () => set(value));
      if (hasChanged && isNotifying(property)) await waitFor(() => hasFired(property));
      if (hasChanged || hasFired(property)) return [...events];
    }
    return undefined;
  }

  function changedSincePresented(): string[] {
    return [...presentedValues].flatMap(([name, value]) => (Object.is(read(presented, name), value) ? [] : [name]));
  }

  return {
    async load() {
      try {
        const { runtime, wrapper } = (await import(bundleUrl)) as Bundled;
        const Wrapper = wrapper[className];
        if (!Wrapper) return { isUsable: false, error: `Its module doesn't export ${className}.` };
        runtime.configureHtmlImports({ roots });
        await Wrapper.load();
        tag = Wrapper.tag;
        return await findWayToCreate(Wrapper);
      } catch (error) {
        return { isUsable: false, error: String(error) };
      }
    },

    observedAttributes() {
      const { observedAttributes } = specimen.constructor as { observedAttributes?: Iterable<string> };
      // Polymer 0.5 and 1 come from before `observedAttributes`, and keep tables of their own.
      const declared = Object.keys(specimen._propertyInfo ?? {}).map((name) => name.replace(/[A-Z]/g, "-$&"));
      const all = observedAttributes ?? [...declared, ...Object.keys(specimen._publishLC ?? {})];
      const names = new Set([...all].map((name) => String(name).toLowerCase()));
      // Polymer observes this one for itself, and its plumbing stays out of the wrappers.
      if ("_setPendingProperty" in specimen) names.delete("disable-upgrade");
      return [...names];
    },

    isMethod: (name) => typeof read(specimen, name) === "function",

    async access(property) {
      const { name, attribute, writable } = property;
      const descriptor = descriptorOf(specimen, name);
      if (!descriptor) {
        if (!attribute) return "absent";
        // Polymer 1 gives an element a property that has no default only when something sets it.
        const element = await connected();
        element.setAttribute(attribute, "1");
        await pause();
        return name in element ? "field" : "absent";
      }
      if ("value" in descriptor) return descriptor.writable ? "field" : "read-only";
      // Polymer 2 and 3 give a read-only property a setter that does nothing.
      if (!descriptor.set || /^[^{]*\{\s*\}$/.test(String(descriptor.set))) return "read-only";
      if (writable) return "writable";
      if (hasUnguardedSetter(name)) return "field";
      const element = await connected();
      for (const value of otherValues(read(element, name), property)) {
        if (await change(element, name, () => Reflect.set(element, name, value))) return "writable";
      }
      return "undecided";
    },

    async eventsAfterAssignment(property) {
      const alone = await eventsAfterChanging(await connected(), property);
      if (!alone || hasFired(property) || !isNotifying(property)) return alone;
      // An element that decorates a child may have nothing to announce without one.
      const decorating = await eventsAfterChanging(await connected(withChild), property);
      return hasFired(property) ? decorating : alone;
    },

    async present(properties) {
      presented = await connected();
      if (presented.getBoundingClientRect().width === 0) await waitFor(() => presented.offsetWidth > 0);
      presentedValues = new Map(properties.map((name) => [name, read(presented, name)]));
      // A getter that makes a new object each time would always seem to have changed.
      for (const [name, value] of presentedValues)
        if (!Object.is(value, read(presented, name))) presentedValues.delete(name);
      listenTo(presented);
      changedByClick = [];
      presented.addEventListener("click", () => changedByClick.push(...changedSincePresented()));
      const { x, y, width, height } = presented.getBoundingClientRect();
      return width > 0 && height > 0 ? { x: x + width / 2, y: y + height / 2 } : undefined;
    },

    focus() {
      try {
        presented.focus();
      } catch {
        // Its own `focus` may need a part that it has not rendered.
      }
      return document.activeElement === presented;
    },

    async sincePresented() {
      await pause(50);
      return { changed: changedSincePresented(), changedByClick, events };
    },
  };
}
