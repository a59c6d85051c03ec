import type { ElementApi } from "../../src/model/library.ts";
import { handlersOf, type Handler } from "../bindings/component-view.ts";
import { capitalizedWords, inputsOf, Names, type Input } from "../bindings/element-inputs.ts";

/** React reads these props itself. */
export const RESERVED =
  /^(key|ref|children|className|style|dangerouslySetInnerHTML|suppress\w+Warning|__self|__source)$/;

export function propsOf(element: ElementApi): { readonly inputs: Input[]; readonly handlers: Handler[] } {
  const inputs = inputsOf(element, (name) => RESERVED.test(name));
  const names = new Names(inputs.map(({ prop }) => prop));
  return { inputs, handlers: handlersOf(element, names, (event) => `on${capitalizedWords(event) || "Event"}`) };
}
