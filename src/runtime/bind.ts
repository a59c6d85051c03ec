import type { IsWritable, NoInference, SetterType } from "./element-types.ts";
import { propertyStore, type Fields, type Store } from "./store.ts";

export interface BindOptions {
  /** The element's events to follow, in place of those that its wrapper knows. */
  readonly event?: string | readonly string[];
}

/** Translates between a target's values and an element's. */
export interface Converter<Value, Shown, Written = Shown> {
  toElement(value: Value): Written;
  fromElement(shown: Shown): Value;
}

type Fits<From, To> = unknown extends From ? true : [NonNullable<From>] extends [To] ? true : false;

/**
 * `unknown` if a value of this type can be bound to the property, and otherwise a type that nothing has. `null` and
 * `undefined` are let through, as most elements' properties may be unset.
 */
export type Bindable<E, Property extends keyof E, Value> = (
  IsWritable<E, Property> extends true ? Fits<Value, SetterType<E, Property>> : Fits<E[Property], Value>
) extends true
  ? unknown
  : { "needs a converter to": E[Property] };

type ConverterFor<E, Property extends keyof E, Value> = BindOptions &
  Converter<Value, E[Property], SetterType<E, Property>>;

/** Options with half a converter, or with one of the wrong types, must not pass as plain options. */
type NoConverter = BindOptions & { readonly toElement?: never; readonly fromElement?: never };

/**
 * Keeps an element's property and `target[key]` equal, and returns a function that undoes that. The target is a plain
 * object or another element. Its value goes to the element first, unless it is `undefined`. A read-only property binds
 * one way. If the wrapper knows no change event for the property, the console gets a warning.
 */
export function bind<E extends EventTarget, Property extends keyof E & string, T extends object, Key extends keyof T>(
  element: E,
  property: Property,
  target: T,
  key: Key & Bindable<E, Property, T[Key]>,
  options?: NoConverter,
): () => void;
/** Binds to `target[key]` through a converter. */
export function bind<E extends EventTarget, Property extends keyof E & string, T extends object, Key extends keyof T>(
  element: E,
  property: Property,
  target: T,
  key: Key,
  converter: ConverterFor<E, Property, T[Key]>,
): () => void;
/** Binds to a store or signal. */
export function bind<E extends EventTarget, Property extends keyof E & string, Value>(
  element: E,
  property: Property,
  store: Store<Value> & Bindable<E, Property, Value>,
  options?: NoConverter,
): () => void;
/** Binds to a store or signal through a converter. */
export function bind<E extends EventTarget, Property extends keyof E & string, Value>(
  element: E,
  property: Property,
  store: Store<Value>,
  converter: ConverterFor<E, Property, NoInference<Value>>,
): () => void;
export function bind(element: object, property: string, target: object, key?: unknown, last?: unknown): () => void {
  const isStore = key === undefined || typeof key === "object";
  const options = ((isStore ? key : last) ?? {}) as BindOptions & Partial<Converter<unknown, unknown>>;
  const model = isStore ? (target as Store<unknown>) : propertyStore(target as Fields, key as PropertyKey, true);
  const view = propertyStore(element as Fields, property, false, model.set ? options.event : []);
  // What each side held when the two last agreed. An echo of that is no news, however late it comes.
  const agreed = new Map<Store<unknown>, unknown>();
  // How many copies may still nest. None at first: some stores call a new listener at once, which must not decide who
  // goes first.
  let allowed = 0;

  const copy = (from: Store<unknown>, to: Store<unknown>, convert?: (value: unknown) => unknown) => (): void => {
    const value = from.get();
    if (!to.set || !allowed || (agreed.has(from) && Object.is(value, agreed.get(from)))) return;
    const converted = convert ? convert.call(options, value) : value;
    agreed.set(from, value).set(to, converted);
    allowed--;
    try {
      if (!Object.is(to.get(), converted)) to.set(converted);
    } finally {
      allowed++;
    }
  };
  const toElement = copy(model, view, options.toElement);
  const toTarget = copy(view, model, options.fromElement);

  const subscriptions = [model.subscribe(toElement), view.subscribe(toTarget)];
  // A change, and the other side's one correction of it. Two sides that keep correcting each other stop there.
  allowed = 2;
  const unbind = (): void => {
    for (const stop of subscriptions.splice(0)) {
      if (typeof stop === "function") stop();
      else stop.unsubscribe();
    }
  };
  try {
    (view.set && model.get() !== undefined ? toElement : toTarget)();
  } catch (error) {
    unbind();
    throw error;
  }
  return unbind;
}
