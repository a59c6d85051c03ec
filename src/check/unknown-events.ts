import { type Binding, descendantsOf, type ElementUse } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Mistake } from "./finding.ts";
import { isUnwrapped, type Knowledge } from "./knowledge.ts";
import * as platform from "./platform-names.ts";
import { listing, question } from "./remedies.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

/** For a listener whose event the element lacks. `undefined` if the event can arrive all the same. */
export function unknownEvent(
  { name, offset }: Binding,
  use: ElementUse,
  element: WrappedElement,
  knowledge: Knowledge,
): Mistake | undefined {
  const { library, code } = knowledge;
  if (platform.isPlatformEvent(name, element)) return undefined;
  const below = descendantsOf(use);
  const senders = [...new Set([element, ...below.flatMap(({ tag }) => library.elements.get(tag) ?? [])])];
  const sent = senders.flatMap(({ events }) => events.map((event) => event.name));
  if (sent.includes(name)) return undefined;

  // Content that the markup doesn't show may send anything, and a container may be filled by code.
  const isOpaque = ({ tag }: ElementUse): boolean => tag === "slot" || isUnwrapped(tag, knowledge);
  const isOpen = use.hasComputedContent || below.some((each) => each.hasComputedContent || isOpaque(each));
  if ((isOpen || below.length > 0) && library.events.has(name)) return undefined;
  const meant = nearest(name, sent) ?? nearest(name, platform.platformEvents(), 1);
  if (meant === undefined && (below.some(isOpaque) || use.syntax === "framework")) return undefined;
  if (senders.some((each) => code.vendorMentions(each, "event", name)) || code.appMentions("event", name)) {
    return undefined;
  }
  const message = `<${element.tag}> sends no event "${name}".`;
  const isLostToCase = use.syntax !== "lit" && meant?.toLowerCase() === name;
  return { rule: "unknown-event", offset, message, remedy: remedyFor(element, meant, isLostToCase) };
}

function remedyFor({ events }: WrappedElement, meant: string | undefined, isLostToCase: boolean): string {
  if (isLostToCase)
    return `HTML has no capitals in an attribute's name, so listen for "${meant}" with addEventListener.`;
  const own = events.map(({ name }) => name);
  return meant === undefined ? listing("events", own) : question(`"${meant}"`);
}
