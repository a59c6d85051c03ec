import type { Clock } from "./clock.ts";

export type Live = HTMLElement & Record<string, unknown>;

/** `error` is what loading or creating the element threw. It may be usable all the same, from markup. */
export interface Loaded {
  readonly isUsable: boolean;
  readonly error?: string;
}

/** Puts one element at a time on the page, and notes the events that reach it and the errors that it throws. */
export interface Stage extends Clock {
  /** The first element that was connected. Nothing is assigned to it. */
  readonly specimen: Live;
  /** How many errors the page has reported. */
  readonly failures: number;
  readonly firstFailure: string | undefined;
  /** The types of the events since `listenTo`. */
  readonly events: readonly string[];
  /** Says how to make the element, and makes the specimen. */
  start(tag: string, create: () => Live, isInstance: (element: Live) => boolean): Promise<Loaded>;
  create(): Live;
  withChild(): Live;
  connected(make?: () => Live): Promise<Live>;
  /** `origin` is what a script dispatched the event on. */
  listenTo(element: Live, onEvent?: (event: Event, origin: EventTarget | undefined) => void): void;
  /** A getter may need a parent or a child that an element on its own lacks. It then reads as `undefined`. */
  read(element: Live, name: string): unknown;
  descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined;
  /** Closed ones too. */
  shadowRootOf(element: Element): ShadowRoot | null;
}

/** Runs in the page. */
export function createStage(clock: Clock): Stage {
  const MAX_EVENTS_OF_A_TYPE = 20;
  const MAX_EVENTS = 2000;
  const origins = new WeakMap<Event, EventTarget>();
  const shadowRoots = new WeakMap<Element, ShadowRoot>();
  let tag: string;
  let create: () => Live;
  let specimen: Live;
  let listened: Live | undefined;
  let listener: Parameters<Stage["listenTo"]>[1];
  let events: string[] = [];
  let counts = new Map<string, number>();
  let failures = 0;
  let firstFailure: string | undefined;

  // Each message would be sent to Node, which an element that logs in a loop would fill.
  for (const key in console) if (typeof Reflect.get(console, key) === "function") Reflect.set(console, key, () => {});

  function noteFailure(event: Event): void {
    failures++;
    const { message, reason } = event as Partial<ErrorEvent & PromiseRejectionEvent>;
    firstFailure ??= String(message ?? reason?.message ?? reason).slice(0, 300);
  }
  for (const type of ["error", "unhandledrejection"]) addEventListener(type, noteFailure);

  function record(event: Event): void {
    const count = counts.get(event.type) ?? 0;
    if (event.currentTarget !== listened || count >= MAX_EVENTS_OF_A_TYPE || events.length >= MAX_EVENTS) return;
    counts.set(event.type, count + 1);
    events.push(event.type);
    listener?.(event, origins.get(event));
  }
  // No API lists the events that reach an element, so a listener is added for each type as it is dispatched.
  const { dispatchEvent } = EventTarget.prototype;
  EventTarget.prototype.dispatchEvent = function (event) {
    listened?.addEventListener(event.type, record);
    origins.set(event, this);
    return dispatchEvent.call(this, event);
  };
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    shadowRoots.set(this, root);
    return root;
  };

  /** Stencil and the old polyfills finish an element a frame after it is connected. */
  async function connected(make = create): Promise<Live> {
    listened = undefined;
    const element = make();
    document.body.replaceChildren(element);
    await clock.frame();
    return element;
  }

  function withChild(): Live {
    const markup = `<${tag}><input></${tag}>`;
    return Object.assign(document.createElement("div"), { innerHTML: markup }).firstChild as Live;
  }

  function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
    if (!object) return undefined;
    return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
  }

  return {
    ...clock,
    get specimen() {
      return specimen;
    },
    get failures() {
      return failures;
    },
    get firstFailure() {
      return firstFailure;
    },
    get events() {
      return events;
    },
    create: () => create(),
    withChild,
    connected,
    descriptorOf,
    shadowRootOf: (element) => shadowRoots.get(element) ?? element.shadowRoot,

    async start(name, make, isInstance) {
      [tag, create] = [name, make];
      try {
        specimen = await connected();
        return { isUsable: true };
      } catch (error) {
        // An element that decorates a child may throw without one, and then only markup can make it.
        create = withChild;
        const failuresBefore = failures;
        specimen = await connected();
        return { isUsable: isInstance(specimen) && failures === failuresBefore, error: String(error).slice(0, 1000) };
      }
    },

    listenTo(element, onEvent) {
      [listened, listener, events, counts] = [element, onEvent, [], new Map()];
      for (const key in HTMLElement.prototype) if (key.startsWith("on")) element.addEventListener(key.slice(2), record);
    },

    read(element, name) {
      try {
        return element[name];
      } catch {
        return undefined;
      }
    },
  };
}
