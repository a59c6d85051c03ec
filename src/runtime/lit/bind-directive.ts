import { noChange } from "lit";
import { AsyncDirective } from "lit/async-directive.js";
import { directive, type DirectiveResult, type PartInfo, PartType, type PropertyPart } from "lit/directive.js";
import { bind as bindProperty, type BindOptions } from "../bind.ts";
import { propertyStore, type Fields, type Store } from "../store.ts";

/** A template doesn't tell the compiler which element it is on, so the element's side has the type that you give it. */
export interface DirectiveConverter<Value> extends BindOptions {
  toElement(value: Value): unknown;
  fromElement(shown: never): Value;
}

type Options<Value> = (BindOptions & { toElement?: never; fromElement?: never }) | DirectiveConverter<Value>;

interface Binding {
  readonly element: Element;
  readonly property: string;
  readonly target: object;
  /** Absent when the target is a store. */
  readonly key: PropertyKey | undefined;
  readonly options: Partial<DirectiveConverter<unknown>>;
}

class BindDirective extends AsyncDirective {
  #binding: Binding | undefined;
  #initial: unknown;
  #unbind: (() => void) | undefined;
  /** Has the core binding look at the target again. */
  #recheck: (() => void) | undefined;

  constructor(part: PartInfo) {
    super(part);
    if (part.type !== PartType.PROPERTY || part.strings) {
      throw new TypeError('bind() must be the whole of a property binding, as in .value=${bind(model, "name")}.');
    }
  }

  /** What a server renders, as it calls nothing else. */
  render(target: object, ...rest: unknown[]): unknown {
    const { key, options } = readArguments(rest);
    const value = key === undefined ? (target as Store<unknown>).get() : (target as Fields)[key];
    return options.toElement && value !== undefined ? options.toElement(value) : value;
  }

  override update({ element, name }: PropertyPart, [target, ...rest]: [object, ...unknown[]]): unknown {
    const last = this.#binding;
    const next: Binding = { element, property: name, target, ...readArguments(rest) };
    this.#binding = next;
    const isReused = last && !isSame(last, next);
    // An element that is reused for another item must not hand its last value to an item that has none.
    if (!last) this.#initial = (element as unknown as Fields)[name];
    else if (isReused && this.render(target, ...rest) === undefined) {
      this.disconnected();
      Reflect.set(element, name, this.#initial);
    }
    if (!this.isConnected) return noChange;
    if (this.#unbind && !isReused) this.#recheck?.();
    else this.reconnected();
    return noChange;
  }

  protected override disconnected(): void {
    this.#unbind?.();
    this.#unbind = this.#recheck = undefined;
  }

  protected override reconnected(): void {
    this.disconnected();
    if (!this.#binding) return;
    const { element, property, target, key, options } = this.#binding;
    const source = key === undefined ? (target as Store<unknown>) : propertyStore(target as Fields, key, true);
    const store: Store<unknown> = {
      get: () => source.get(),
      set: source.set?.bind(source),
      subscribe: (listener) => source.subscribe((this.#recheck = listener)),
    };
    // A converter written in the template is a new object on each render, so it is looked up when it is needed.
    const current = (): Binding["options"] => this.#binding?.options ?? options;
    const converter = {
      event: options.event,
      toElement: (value: unknown) => (current().toElement ? current().toElement?.(value) : value),
      fromElement: (shown: unknown) => (current().fromElement ? current().fromElement?.(shown as never) : shown),
    };
    this.#unbind = bindProperty(element as Element & Record<string, unknown>, property, store, converter);
  }
}

function readArguments([first, second]: readonly unknown[]): Pick<Binding, "key" | "options"> {
  const isStore = first === undefined || typeof first === "object";
  return { key: isStore ? undefined : (first as PropertyKey), options: (isStore ? first : second) ?? {} };
}

function isSame(a: Binding, b: Binding): boolean {
  return a.target === b.target && a.key === b.key && String(a.options.event) === String(b.options.event);
}

/** Binds a property both ways: `.value=${bind(this, "name")}`, or `.value=${bind(store)}`. */
export const bind = directive(BindDirective) as {
  <Target extends object, Key extends keyof Target>(
    target: Target,
    key: Key,
    options?: Options<Target[Key]>,
  ): DirectiveResult;
  <Value>(store: Store<Value>, options?: Options<Value>): DirectiveResult;
};
