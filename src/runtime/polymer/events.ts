import type { PathMethods } from "./paths.ts";

interface PointerDetail {
  /** In the viewport's coordinates. */
  readonly x: number;
  readonly y: number;
  readonly sourceEvent: MouseEvent | Touch;
}

interface PressDetail extends PointerDetail {
  /** Keeps this press from becoming that gesture. */
  prevent(gesture: "tap" | "track"): void;
}

interface TrackDetail extends PointerDetail {
  readonly state: "start" | "track" | "end";
  /** The distance since the press. */
  readonly dx: number;
  readonly dy: number;
  /** The distance since the last event. The first has no `ddx`. */
  readonly ddx: number | undefined;
  readonly ddy: number;
  /** The element under the pointer. */
  hover(): Element | null;
}

export interface GestureDetails {
  down: PressDetail;
  up: PressDetail;
  tap: PointerDetail;
  track: TrackDetail;
}

export interface GestureEvent<Name extends keyof GestureDetails> extends Event {
  readonly detail: GestureDetails[Name];
}

/** The row of a `dom-repeat`. Assigning to `item`, or `set("item.done", true)`, updates the list and its host. */
export type RepeatModel<Row> = Row & {
  readonly index: number;
  /** The position in `items`, which differs from `index` under a filter or sort. */
  readonly itemsIndex: number;
} & Pick<PathMethods, "get" | "set" | "notifyPath" | "push" | "pop" | "shift" | "unshift" | "splice">;

/** An event from inside a `dom-repeat` over `Item`s. `As` is the repeat's `as` attribute. */
export type RepeatEvent<Item, Base extends Event = Event, As extends string = "item"> = Base & {
  readonly model: RepeatModel<Record<As, Item>>;
};

export interface FireOptions {
  /** Default: true. */
  readonly bubbles?: boolean;
  /** Whether it leaves shadow roots. Default: true. */
  readonly composed?: boolean;
  readonly cancelable?: boolean;
}

type FireArguments<Detail> = undefined extends Detail
  ? [detail?: Detail, options?: FireOptions]
  : [detail: Detail, options?: FireOptions];

/** `Events` maps each event's name to the type of its detail. */
export interface EventMethods<Events> {
  fire<Name extends keyof Events & string>(type: Name, ...rest: FireArguments<Events[Name]>): CustomEvent<Events[Name]>;
  addEventListener<Name extends keyof Events & string>(
    type: string extends keyof Events ? never : Name,
    listener: (event: CustomEvent<Events[Name]>) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof Events & string>(
    type: string extends keyof Events ? never : Name,
    listener: (event: CustomEvent<Events[Name]>) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

export function fire(target: EventTarget, type: string, detail: unknown, options: FireOptions = {}): CustomEvent {
  const { bubbles = true, composed = true, cancelable = false } = options;
  const event = new CustomEvent(type, { detail, bubbles, composed, cancelable });
  target.dispatchEvent(event);
  return event;
}
