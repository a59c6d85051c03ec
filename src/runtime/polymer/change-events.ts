import { descriptorOf } from "../descriptor.ts";
import type { InternalClass, NodeInfo } from "./internals.ts";

/** Makes `{{ }}` follow the events that an element's wrapper knows. Nested templates are parsed here too. */
export function withChangeEvents(Base: InternalClass): InternalClass {
  return class extends Base {
    static override _parseTemplateNodeAttribute(
      node: Element,
      template: object,
      info: NodeInfo,
      name: string,
      value: string,
    ): boolean {
      const count = info.bindings?.length ?? 0;
      const isNoted = super._parseTemplateNodeAttribute(node, template, info, name, value);
      const binding = info.bindings?.[count];
      if (!binding?.listenerEvent || binding.parts[0]?.customEvent) return isNoted;
      const events = descriptorOf(node.getAttribute("is") ?? node.localName)?.changeEvents[binding.target] ?? [];
      // A binding has one event. Copies add a listener each, and no second way down, since effects name the original.
      for (const listenerEvent of events) {
        if (listenerEvent !== binding.listenerEvent) info.bindings?.push({ ...binding, listenerEvent });
      }
      return isNoted;
    }
  };
}
