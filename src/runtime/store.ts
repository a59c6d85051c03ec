import { changeEventsOf, descriptorOf } from "./descriptor.ts";

/** A store or signal. One without `set` is only read. */
export interface Store<Value> {
  get(): Value;
  set?(value: Value): unknown;
  subscribe(listener: () => void): (() => unknown) | { unsubscribe(): unknown };
}

export type Fields = Record<PropertyKey, unknown>;

/** The listeners behind each setter that `intercept` has installed. */
const listenersBySetter = new WeakMap<object, { readonly listeners: Set<() => void>; readonly restore: () => void }>();

function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | null {
  return object && (Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key));
}

/** Calls the listener after each assignment to the property. The last one to stop puts the property back as it was. */
function intercept(target: Fields, key: PropertyKey, listener: () => void): () => void {
  const own = Object.getOwnPropertyDescriptor(target, key);
  let watch = listenersBySetter.get(own?.set as object);
  if (!watch) {
    const found = findProperty(target, key);
    const listeners = new Set<() => void>();
    let value = target[key];
    const set = function (this: unknown, next: unknown): void {
      if (found?.set) found.set.call(this, next);
      else value = next;
      for (const notify of [...listeners]) notify();
    };
    const restore = (): void => {
      if (found?.set && !own) delete target[key];
      else Object.defineProperty(target, key, found?.set ? found : { value, writable: true });
    };
    const get = found?.get ?? (() => value);
    Object.defineProperty(target, key, { get, set, configurable: true, enumerable: found?.enumerable ?? true });
    listenersBySetter.set(set, (watch = { listeners, restore }));
  }
  const { listeners, restore } = watch;
  listeners.add(listener);
  return () => void (listeners.delete(listener) && !listeners.size && restore());
}

/**
 * A property as a store. An element reports changes through its events. Assignments are seen too if `intercepts` is
 * set, except on a wrapped element, whose accessors belong to its framework.
 */
export function propertyStore(
  target: Fields,
  key: PropertyKey,
  intercepts: boolean,
  events?: string | readonly string[],
): Store<unknown> {
  const element = target.nodeType === 1 && (target as unknown as Element);
  const descriptor = element && descriptorOf(element);
  const found = findProperty(target, key);
  const writable =
    !(descriptor && descriptor.readonly.includes(key as string)) && !(found && !found.set && !found.writable);
  return {
    get: () => target[key],
    set: writable ? (value) => (target[key] = value) : undefined,
    subscribe(listener) {
      const names = element ? [events ?? changeEventsOf(element, String(key))].flat() : [];
      const stop = intercepts && writable && !(descriptor && descriptor.native) && intercept(target, key, listener);
      for (const name of names) (element as Element).addEventListener(name, listener);
      return () => {
        if (stop) stop();
        for (const name of names) (element as Element).removeEventListener(name, listener);
      };
    },
  };
}
