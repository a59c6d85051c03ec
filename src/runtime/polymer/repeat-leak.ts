import type { InternalClass, NodeInfo } from "./internals.ts";

/** The attributes that shape the class of a repeat's rows. */
const SHAPING = ["as", "index-as", "items-index-as", "mutable-data"];

/**
 * The first `dom-repeat` to render a template builds the class of its rows, which Polymer caches for good, along with
 * closures over that `dom-repeat` and so its host. An empty stand-in goes first, so that no real element is kept.
 */
export function withoutRepeatLeak(Base: InternalClass): InternalClass {
  return class extends Base {
    static override _parseTemplateNestedTemplate(node: Element, outer: object, info: NodeInfo): boolean {
      const isNoted = super._parseTemplateNestedTemplate(node, outer, info);
      const repeat = node.parentElement;
      if (repeat?.localName !== "dom-repeat") return isNoted;
      const shaping = [...repeat.attributes].filter(({ name }) => SHAPING.includes(name.replace(/\$$/, "")));
      // Only a real element knows the value of a binding.
      if (shaping.some(({ value }) => /\[\[|\{\{/.test(value))) return isNoted;
      const standIn: HTMLElement & { __ensureTemplatized?(): void } = document.createElement("dom-repeat");
      // An element that is made while a template is stamped takes that template's host for its own.
      Object.assign(standIn, { __dataHost: null });
      for (const { name, value } of shaping) standIn.setAttribute(name, value);
      const template = document.createElement("template");
      standIn.append(Object.assign(template, { _templateInfo: info.templateInfo, __dataHost: this.prototype }));
      standIn.__ensureTemplatized?.();
      return isNoted;
    }
  };
}
