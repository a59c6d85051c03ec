import { descriptorOf } from "./descriptor.ts";

const warned = new Set<string>();

/**
 * Without a change event a binding works one way and looks as if it worked both ways. This says so, once for each tag
 * and property. It doesn't throw, as the binding may be all that the app needs.
 */
export function warnIfNoChangeEvent(element: object, property: string): void {
  const { localName } = element as Element;
  const isNative = /^(input|select|textarea) (value|checked$|files$|selectedIndex$)/.test(`${localName} ${property}`);
  const message = `bind: <${localName}> has no known change event for "${property}". Pass { event: "name" }, or { event: [] } to bind one way.`;
  if (localName && !isNative && !descriptorOf(element)?.changeEvents[property] && !warned.has(message)) {
    warned.add(message);
    console.warn(message);
  }
}

/** Assignments to a target are seen, unless it is a wrapped element, which can only announce them. */
export function warnIfSilentTarget(target: object, key: PropertyKey): void {
  if ((target as Element).localName && descriptorOf(target)?.native) warnIfNoChangeEvent(target, key as string);
}
