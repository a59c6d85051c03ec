import type { Live, Stage } from "./stage.ts";

/** A property as its wrapper declares it. */
export interface PropertyClaim {
  readonly name: string;
  readonly attribute?: string;
  readonly writable: boolean;
  readonly changeEvents: readonly string[];
  /** Values of its declared type, to try before those that the probe thinks of. */
  readonly samples: readonly unknown[];
}

/** `field` takes any assignment, whatever its author meant. `undecided` has a setter that took no value on offer. */
export type Access = "absent" | "field" | "read-only" | "writable" | "undecided";

/** The questions that both `verify` and `observe` put to a live element. */
export interface Probe {
  readonly stage: Stage;
  observedAttributes(): string[];
  isMethod(name: string): boolean;
  access(property: PropertyClaim): Promise<Access>;
  /** Values to try, the likeliest first. */
  otherValues(current: unknown, property: PropertyClaim): unknown[];
  /** Whether the property took the value, with no error from the element. */
  assign(element: Live, property: PropertyClaim, value: unknown): Promise<boolean>;
  /** The events that followed a change by assignment; `undefined` if no change could be made. */
  eventsAfterAssignment(property: PropertyClaim): Promise<string[] | undefined>;
  /** Puts a new element on the page for real input, and returns its centre. */
  present(properties: readonly string[]): Promise<{ x: number; y: number } | undefined>;
  readonly presented: Live;
  /** Whether the presented element took the focus. */
  focus(): boolean;
  changedSincePresented(): string[];
  /** The presented properties that have changed since, those that had when a click arrived, and the element's events. */
  sincePresented(): Promise<{ changed: string[]; changedByClick: string[]; events: readonly string[] }>;
}

interface ReactiveClass {
  readonly elementProperties?: ReadonlyMap<string, { readonly wrapped?: boolean; readonly noAccessor?: boolean }>;
}

/** Runs in the page. */
export function createProbe(stage: Stage): Probe {
  const { read, connected, pause, waitFor } = stage;
  let presented: Live;
  let presentedValues: Map<string, unknown>;
  let changedByClick: string[];

  /** Whether a framework, not the author, gave a setter to a property that is declared read-only. */
  function hasUnguardedSetter(name: string): boolean {
    const { specimen } = stage;
    // Polymer doesn't enforce `readOnly` on a property that an earlier behaviour observes.
    if (typeof specimen._hasReadOnlyEffect === "function") return specimen._hasReadOnlyEffect(name);
    // Lit turns every reactive field into accessors. `wrapped` marks those that the author wrote.
    const options = (specimen.constructor as ReactiveClass).elementProperties?.get?.(name);
    return options !== undefined && !options.wrapped && !options.noAccessor;
  }

  function otherValues(current: unknown, { samples }: PropertyClaim): unknown[] {
    const alike = { boolean: [!current], number: [Number(current) + 1, Number(current) - 1], string: ["1", "2"] };
    const near = Array.isArray(current) ? [[...current]] : (alike[typeof current as keyof typeof alike] ?? []);
    return [...near, ...samples, "1", 1, true, [], {}].filter((value) => value !== current);
  }

  async function change(element: Live, name: string, set: () => unknown): Promise<boolean> {
    const [before, failuresBefore] = [read(element, name), stage.failures];
    const isStable = Object.is(before, read(element, name));
    try {
      set();
    } catch {
      return false;
    }
    const tookIt = isStable && !Object.is(read(element, name), before);
    await pause();
    return tookIt && stage.failures === failuresBefore && !Object.is(read(element, name), before);
  }

  /** Polymer and its heirs set a read-only property through a private method. */
  function assign(element: Live, { name, writable }: PropertyClaim, value: unknown): Promise<boolean> {
    const own = element[`_set${name.charAt(0).toUpperCase()}${name.slice(1)}`];
    const general = element._setProperty ?? element.__setProperty;
    return change(element, name, () => {
      if (!writable && typeof own === "function") return own.call(element, value);
      if (!writable && typeof general === "function") return general.call(element, name, value);
      return Reflect.set(element, name, value);
    });
  }

  const hasFired = ({ changeEvents }: PropertyClaim) => changeEvents.some((type) => stage.events.includes(type));
  const isNotifying = ({ changeEvents }: PropertyClaim) => changeEvents.some((type) => type.endsWith("-changed"));

  async function eventsAfterChanging(element: Live, property: PropertyClaim): Promise<string[] | undefined> {
    for (const value of otherValues(read(element, property.name), property)) {
      stage.listenTo(element);
      const hasChanged = await assign(element, property, value);
      if (hasChanged && isNotifying(property)) await waitFor(() => hasFired(property));
      if (hasChanged || hasFired(property)) return [...stage.events];
    }
    return undefined;
  }

  function changedSincePresented(): string[] {
    return [...presentedValues].flatMap(([name, value]) => (Object.is(read(presented, name), value) ? [] : [name]));
  }

  return {
    stage,
    otherValues,
    assign,
    changedSincePresented,
    get presented() {
      return presented;
    },

    observedAttributes() {
      const { specimen } = stage;
      const { observedAttributes } = specimen.constructor as { observedAttributes?: Iterable<string> };
      // Polymer 0.5 and 1 come from before `observedAttributes`, and keep tables of their own.
      const declared = Object.keys(specimen._propertyInfo ?? {}).map((name) => name.replace(/[A-Z]/g, "-$&"));
      const all = observedAttributes ?? [...declared, ...Object.keys(specimen._publishLC ?? {})];
      const names = new Set([...all].map((name) => String(name).toLowerCase()));
      // Polymer observes this one for itself, and its plumbing stays out of the wrappers.
      if ("_setPendingProperty" in specimen) names.delete("disable-upgrade");
      return [...names];
    },

    isMethod: (name) => typeof read(stage.specimen, name) === "function",

    async access(property) {
      const { name, attribute, writable } = property;
      const descriptor = stage.descriptorOf(stage.specimen, name);
      if (!descriptor) {
        // A proxy among its prototypes may answer for names that it doesn't list.
        if (name in stage.specimen || read(stage.specimen, name) !== undefined) return "field";
        if (!attribute) return "absent";
        // Polymer 1 gives an element a property that has no default only when something sets it.
        const element = await connected();
        element.setAttribute(attribute, "1");
        await pause();
        return name in element || read(element, name) !== undefined ? "field" : "absent";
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
      const decorating = await eventsAfterChanging(await connected(stage.withChild), property);
      return hasFired(property) ? decorating : alone;
    },

    async present(properties) {
      presented = await connected();
      if (presented.getBoundingClientRect().width === 0) await waitFor(() => presented.offsetWidth > 0);
      presentedValues = new Map(properties.map((name) => [name, read(presented, name)]));
      // A getter that makes a new object each time would always seem to have changed.
      for (const [name, value] of presentedValues)
        if (!Object.is(value, read(presented, name))) presentedValues.delete(name);
      stage.listenTo(presented);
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
      return { changed: changedSincePresented(), changedByClick, events: stage.events };
    },
  };
}
