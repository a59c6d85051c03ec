import { changeEventsOf, descriptorOf } from "./descriptor.ts";

/** A store or signal. One without `set` is only read. */
export interface Store<Value> {
  get(): Value;
  set?(value: Value): unknown;
  subscribe(listener: () => void): (() => unknown) | { unsubscribe(): unknown };
}

export type Fields = Record<PropertyKey, unknown>;

type Subscribe = (listener: () => void) => () => unknown;

/** How to join the listeners behind each setter that `intercept` has installed. */
const subscribeBySetter = new WeakMap<object, Subscribe>();

function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | null {
  return object && (Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key));
}

/** Lets listeners hear of each assignment to the property. The last one to stop puts the property back as it was. */
function intercept(target: Fields, key: PropertyKey): Subscribe {
  const own = Object.getOwnPropertyDescriptor(target, key);
  const installed = subscribeBySetter.get(own?.set as object);
  if (installed) return installed;
  const found = findProperty(target, key);
  const listeners = new Set<() => void>();
  let value = target[key];
  function set(this: unknown, next: unknown): void {
    if (found?.set) found.set.call(this, next);
    else value = next;
    for (const notify of [...listeners]) notify();
  }
  const subscribe: Subscribe = (listener) => {
    listeners.add(listener);
    return () => {
      if (!listeners.delete(listener) || listeners.size) return;
      if (!found?.set) Object.defineProperty(target, key, { value, writable: true });
      else if (own) Object.defineProperty(target, key, own);
      else delete target[key];
    };
  };
  Object.defineProperty(target, key, {
    get: found?.get ?? (() => value),
    set,
    configurable: true,
    enumerable: found?.enumerable ?? true,
  });
  subscribeBySetter.set(set, subscribe);
  return subscribe;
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
  const element = target.nodeType === 1 ? (target as unknown as Element) : undefined;
  const descriptor = element && descriptorOf(element);
  const found = findProperty(target, key);
  const writable = !descriptor?.readonly.includes(key as string) && (!found || found.set || found.writable);
  const names = element ? [events ?? changeEventsOf(element, key as string)].flat() : [];
  return {
    get: () => target[key],
    set: writable ? (value) => (target[key] = value) : undefined,
    subscribe(listener) {
      const stop = intercepts && writable && !descriptor?.native && intercept(target, key)(listener);
      // Such a binding works one way, and would look as if it worked both ways.
      if (descriptor && !events && !stop && !descriptor.changeEvents[key as string])
        console.warn(`<${descriptor.tag}> has no change event for ${key as string}. Pass { event }.`);
      for (const name of names) (element as Element).addEventListener(name, listener);
      return () => {
        if (stop) stop();
        for (const name of names) (element as Element).removeEventListener(name, listener);
      };
    },
  };
}
