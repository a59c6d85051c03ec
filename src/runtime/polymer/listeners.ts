import type { ListenerDeclaration } from "./decorators.ts";
import type { Internals } from "./internals.ts";

type Methods = Record<string, (event: Event, detail: unknown) => unknown>;

const removers = new WeakMap<Internals, (() => void)[]>();

export function addListeners(element: Internals, listeners: readonly ListenerDeclaration[]): void {
  removeListeners(element);
  const added: (() => void)[] = [];
  removers.set(element, added);
  for (const declaration of listeners) {
    const { event: type, method } = declaration;
    const node = targetOf(element, declaration);
    if (!node) {
      reportError(
        new Error(
          `<${element.localName}>: @Listen("${declaration.target}.${type}") names an id that the template doesn't have. ` +
            `Fix the id. Inside dom-if or dom-repeat, write on-${type}="${method}" instead.`,
        ),
      );
      continue;
    }
    const listener = (event: Event): unknown =>
      (element as unknown as Methods)[method]?.(event, (event as CustomEvent).detail);
    element._addEventListenerToNode(node, type, listener);
    added.push(() => element._removeEventListenerFromNode(node, type, listener));
  }
}

export function removeListeners(element: Internals): void {
  for (const remove of removers.get(element)?.splice(0) ?? []) remove();
}

function targetOf(element: Internals, { target }: ListenerDeclaration): EventTarget | null | undefined {
  if (target === undefined) return element;
  if (element.$ && Object.hasOwn(element.$, target)) return element.$[target];
  if (target === "document") return element.ownerDocument;
  return target === "window" ? element.ownerDocument.defaultView : undefined;
}
