import { type ElementUse, literalOf } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Mistake } from "./finding.ts";
import type { Knowledge } from "./knowledge.ts";
import { listing, question } from "./remedies.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

/** For an element whose `slot` attribute names no slot of its wrapped parent. */
export function unknownSlot(use: ElementUse, parent: WrappedElement, { code }: Knowledge): Mistake | undefined {
  const { literal: name, offset = 0 } = literalOf(use, "slot") ?? {};
  const named = parent.slots.map((slot) => slot.name).filter(Boolean);
  if (!name || named.includes(name) || code.vendorMentions(parent, "slot", name)) return undefined;
  const meant = nearest(name, named);
  // `tab-1` beside a documented `tab-0` is no misspelling.
  if (code.computesSlots(parent) && (meant === undefined || /\d/.test(name))) return undefined;
  const remedy = meant === undefined ? listing("named slots", named) : question(`"${meant}"`);
  return { rule: "unknown-slot", offset, message: `<${parent.tag}> has no slot "${name}".`, remedy };
}
