import { domMembers, domTypeOfEvent } from "../platform/dom.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

/** HTML's own, those of microdata and RDFa, and those that Polymer and Lit read on any element. */
export const GLOBAL_ATTRIBUTES: readonly string[] = words(`
  accesskey anchor autocapitalize autocorrect autofocus class contenteditable dir draggable elementtiming enterkeyhint
  exportparts hidden id inert inputmode is lang nonce part popover role slot spellcheck style tabindex title translate
  virtualkeyboardpolicy writingsuggestions xmlns itemid itemprop itemref itemscope itemtype prefix property resource
  typeof vocab defer-hydration disable-upgrade touch-action unresolved`);

/** The browser reads them on a form-associated element, which needs no code for that. */
const FORM_ATTRIBUTES = words("disabled form name readonly");

/** Besides `aria-` and `data-`, those of Vue, Alpine, AngularJS, htmx and Angular's translations. */
const FREE_PREFIX = /^(aria-|data-|v-|x-|ng-|hx-|i18n($|-)|_)/;

/** Polymer's gestures, and events of browsers that the compiler's declarations lack. */
const OTHER_EVENTS = new Set(
  words(`tap down up track trackstart trackend hold holdpulse release search mousewheel contentvisibilityautostatechange
    scrollsnapchange scrollsnapchanging webkitfullscreenchange dom-change`),
);

export function isPlatformAttribute(name: string, element: WrappedElement): boolean {
  if (GLOBAL_ATTRIBUTES.includes(name) || FREE_PREFIX.test(name)) return true;
  if (name.startsWith("on") && isPlatformEvent(name.slice(2), element)) return true;
  if (element.formAssociated && FORM_ATTRIBUTES.includes(name)) return true;
  if (!element.extends) return false;
  const wanted = name === "for" ? "htmlfor" : name.replaceAll("-", "");
  return [...domMembers(element.domType).keys()].some((member) => member.toLowerCase() === wanted);
}

export function isPlatformProperty(name: string, { domType }: Pick<WrappedElement, "domType">): boolean {
  return domMembers(domType).has(name) || /^aria[A-Z]/.test(name);
}

export function isPlatformEvent(name: string, { domType }: WrappedElement): boolean {
  return domTypeOfEvent(name) !== undefined || domMembers(domType).has(`on${name}`) || OTHER_EVENTS.has(name);
}

export function platformEvents(): Iterable<string> {
  return domMembers("HTMLElementEventMap").keys();
}
