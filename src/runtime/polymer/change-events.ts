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
      const descriptor = descriptorOf(node.getAttribute("is") ?? node.localName);
      if (!binding?.listenerEvent || !descriptor) return isNoted;
      const known = binding.parts[0]?.customEvent ? [] : (descriptor.changeEvents[binding.target] ?? []);
      // A binding has one event. Copies do the listening, and the original, which the effects name, carries values down.
      for (const listenerEvent of new Set([binding.listenerEvent, ...known])) {
        info.bindings?.push({ ...binding, listenerEvent });
      }
      binding.listenerEvent = undefined;
      // Assigning to a property that has only a getter would throw.
      if (descriptor.readonly.includes(binding.target)) binding.target = "__readOnlyBinding";
      return isNoted;
    }
  };
}
