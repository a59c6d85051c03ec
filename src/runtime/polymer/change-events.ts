import { type Descriptor, descriptorOf } from "../descriptor.ts";
import type { InternalClass, NodeInfo, TemplateBinding } from "./internals.ts";

/** Makes `{{ }}` follow the events that an element's wrapper knows. Nested templates are parsed here too. */
export function withChangeEvents(Base: InternalClass): InternalClass {
  return class extends Base {
    static override _parseTemplateNodeAttributes(node: Element, template: object, info: NodeInfo): boolean {
      const isNoted = super._parseTemplateNodeAttributes(node, template, info);
      const { bindings } = info;
      if (!bindings?.some(({ listenerEvent }) => listenerEvent)) return isNoted;
      const tag = node.getAttribute("is") ?? node.localName;
      let adapted: TemplateBinding[] | undefined;
      // Polymer reads this whenever it stamps the template. By then a lazy part may have brought the wrapper.
      Object.defineProperty(info, "bindings", {
        get() {
          const descriptor = !adapted && descriptorOf(tag);
          if (descriptor) adapted = bindings.flatMap((binding) => adapt(binding, descriptor));
          return adapted ?? bindings;
        },
      });
      return isNoted;
    }
  };
}

/** A binding has one event. Copies do the listening, and the original, which the effects name, carries values down. */
function adapt(binding: TemplateBinding, { changeEvents, readonly }: Descriptor): TemplateBinding[] {
  if (!binding.listenerEvent) return [binding];
  const known = binding.parts[0]?.customEvent ? [] : (changeEvents[binding.target] ?? []);
  const copies = [...new Set([binding.listenerEvent, ...known])].map((listenerEvent) => ({
    ...binding,
    listenerEvent,
  }));
  binding.listenerEvent = undefined;
  // Assigning to a property that has only a getter would throw.
  if (readonly.includes(binding.target)) binding.target = "__readOnlyBinding";
  return [binding, ...copies];
}
