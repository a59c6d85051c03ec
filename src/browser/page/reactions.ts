import type { EventObservation } from "../../model/observed/observations.ts";
import type { Shape } from "../../model/observed/shape.ts";
import type { Probe, PropertyClaim } from "./probe.ts";
import type { Live } from "./stage.ts";
import type { Values } from "./values.ts";

export interface HeardEvent {
  readonly type: string;
  readonly payload: EventObservation;
  /** `own` is sent by the element, `inner` by a custom element inside it, and `user` by the browser. */
  readonly sender: "own" | "inner" | "user";
  /** The watched properties that had changed when it arrived. */
  readonly changed: readonly string[];
  /** Those among them whose new value it holds. */
  readonly carries: readonly string[];
}

export interface AssignmentEffect {
  readonly events: readonly HeardEvent[];
  readonly reflects: boolean;
}

/** What one click or key did. */
export interface InputStep {
  readonly events: readonly HeardEvent[];
  /** The properties that it changed, with the shape of the new value. */
  readonly changed: readonly (readonly [name: string, shape: Shape])[];
}

/** What an element does when something is done to it. */
export interface Reactions {
  /** The events that it sends while nothing is done to it, such as a clock's. They announce no change. */
  idleEvents(): Promise<string[]>;
  /** Which of the properties change when the attribute is set, and to what. */
  setAttribute(attribute: string, properties: readonly string[]): Promise<InputStep["changed"]>;
  /** `undefined` if the property took no new value. Unless `isFresh`, an earlier element is used again. */
  assign(property: PropertyClaim, isFresh: boolean): Promise<AssignmentEffect | undefined>;
  /** Starts to follow the element that the probe has presented. */
  follow(properties: readonly string[]): void;
  afterInput(): Promise<InputStep>;
}

/** Runs in the page. */
export function createReactions(probe: Probe, values: Values): Reactions {
  const { stage } = probe;
  const { read } = stage;
  const settle = () => stage.waitFor(() => false);
  let reused: Live | undefined;
  let heard: HeardEvent[] = [];
  let beforeStep = new Map<string, unknown>();

  const valuesOf = (element: Live, names: readonly string[]): Map<string, unknown> =>
    new Map(
      names.flatMap((name) =>
        Object.is(read(element, name), read(element, name)) ? [[name, read(element, name)]] : [],
      ),
    );
  const changedFrom = (before: Map<string, unknown>, element: Live): string[] =>
    [...before].flatMap(([name, value]) => (Object.is(read(element, name), value) ? [] : name));
  const withShapes = (element: Live, names: readonly string[]): InputStep["changed"] =>
    names.map((name) => [name, values.shapeOf(read(element, name))]);

  function senderOf(event: Event, origin: EventTarget | undefined, element: Live): HeardEvent["sender"] {
    if (!origin) return event.isTrusted ? "user" : "inner";
    if (origin === element || origin === stage.shadowRootOf(element)) return "own";
    const isPlainChild = origin instanceof Element && !origin.localName.includes("-");
    return isPlainChild && [document, stage.shadowRootOf(element)].includes(origin.getRootNode() as never)
      ? "own"
      : "inner";
  }

  function listen(element: Live, changed: () => string[], isGuess?: (value: unknown) => boolean): void {
    heard = [];
    stage.listenTo(element, (event, origin) => {
      const name = values.platformClassOf(event) ?? "Event";
      const { isTrusted: _, ...added } = event as unknown as Record<string, unknown>;
      const fields = values.shapeOf(
        Object.fromEntries(Object.entries(added).filter(([key]) => !key.startsWith("_"))),
        2,
        isGuess,
      );
      const content = name === "CustomEvent" ? (event as CustomEvent).detail : added;
      const held = [
        content,
        ...(Object(content) === content
          ? Object.keys(content)
              .slice(0, 30)
              .map((key) => read(content, key))
          : []),
      ];
      const names = changed();
      heard.push({
        type: event.type.slice(0, 300),
        payload:
          name === "CustomEvent"
            ? { detail: values.shapeOf(content, 2, isGuess) }
            : { class: name, ...(typeof fields === "object" && "fields" in fields && fields) },
        sender: senderOf(event, origin, element),
        changed: names,
        carries: names.filter((each) => read(element, each) != null && held.includes(read(element, each))),
      });
    });
  }

  return {
    async idleEvents() {
      stage.listenTo(await stage.connected());
      await stage.pause(10_000);
      return [...new Set(stage.events)];
    },

    async setAttribute(attribute, properties) {
      const element = await stage.connected();
      const before = valuesOf(element, properties);
      for (const text of ["2", "true", "false"]) {
        try {
          element.setAttribute(attribute, text);
        } catch {
          break;
        }
        await settle();
        const changed = changedFrom(before, element);
        if (changed.length > 0) return withShapes(element, changed);
      }
      return [];
    },

    async assign(property, isFresh) {
      const { name, attribute, samples } = property;
      const element = !isFresh && reused?.isConnected ? reused : await stage.connected();
      const [before, failures] = [read(element, name), stage.failures];
      let effect: AssignmentEffect | undefined;
      for (const value of probe.otherValues(before, property)) {
        // Where nothing tells the property's type, the type of a value that the probe made up must not be recorded.
        const isKnownType = before == null ? samples.includes(value) : typeof before === typeof value;
        const attributeBefore = attribute && element.getAttribute(attribute);
        const changed = () => (Object.is(read(element, name), before) ? [] : [name]);
        listen(element, changed, (each) => !isKnownType && each === value);
        if (!(await probe.assign(element, property, value))) continue;
        await settle();
        effect = {
          events: heard,
          reflects: attribute !== undefined && element.getAttribute(attribute) !== attributeBefore,
        };
        break;
      }
      stage.listenTo(element);
      const isRestored = Object.is(read(element, name), before) || (await probe.assign(element, property, before));
      await settle();
      reused = isRestored && stage.failures === failures ? element : undefined;
      return effect;
    },

    follow(properties) {
      beforeStep = valuesOf(probe.presented, properties);
      listen(probe.presented, probe.changedSincePresented);
    },

    async afterInput() {
      await settle();
      const { presented } = probe;
      const step = { events: heard, changed: withShapes(presented, changedFrom(beforeStep, presented)) };
      heard = [];
      beforeStep = valuesOf(presented, [...beforeStep.keys()]);
      return step;
    },
  };
}

/** Runs in the page. A click on a link or a submit button must not take the element away. */
export function stayOnPage(): void {
  const navigation = Reflect.get(window, "navigation") as EventTarget | undefined;
  navigation?.addEventListener("navigate", (event) => event.preventDefault());
}
