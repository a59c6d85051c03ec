import { type AcceptedValues, accepts } from "../app-uses/accepted-values.ts";
import { type BindingTarget, targetOf, valuesOf } from "../app-uses/binding-target.ts";
import { type Binding, type ElementUse, literalOf } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Documented } from "../model/members.ts";
import type { Mistake } from "./finding.ts";
import type { Knowledge } from "./knowledge.ts";
import { GLOBAL_ATTRIBUTES } from "./platform-names.ts";
import { question } from "./remedies.ts";
import { unknownEvent } from "./unknown-events.ts";
import { unknownInput } from "./unknown-inputs.ts";
import { unknownSlot } from "./unknown-slots.ts";
import { unknownTag } from "./unknown-tags.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

/** A binding that reaches a member of a wrapped element. */
interface Reached extends BindingTarget {
  readonly binding: Binding;
  readonly element: WrappedElement;
}

const MAX_VALUES = 12;

/** All that is wrong with one start tag. */
export function mistakesIn(use: ElementUse, knowledge: Knowledge): Mistake[] {
  const { elements } = knowledge.library;
  const element = elements.get(use.tag);
  const parent = elements.get(use.parent?.tag ?? "");
  const mistakes = [
    element ? deprecation(`<${use.tag}>`, element, use.offset) : unknownTag(use, knowledge),
    ...(element ? use.bindings.flatMap((binding) => bindingMistakes(binding, use, element, knowledge)) : []),
    parent && (unknownSlot(use, parent, knowledge) ?? deprecatedSlot(use, parent)),
  ];
  return mistakes.flatMap((mistake) => (mistake ? { ...mistake, tagOffset: use.offset } : []));
}

function bindingMistakes(binding: Binding, use: ElementUse, element: WrappedElement, knowledge: Knowledge) {
  // The framework's own compiler checks these, with the wrappers' types.
  if (binding.ofFramework) return [];
  const target = targetOf(binding, element);
  if (!target) return [(binding.kind === "event" ? unknownEvent : unknownInput)(binding, use, element, knowledge)];
  const reached = { ...target, binding, element };
  const event = binding.twoWay?.event;
  const listener: Binding | undefined = event ? { ...binding, kind: "event", name: event, written: "" } : undefined;
  return [
    readOnly(reached) ?? invalidValue(reached) ?? noChangeEvent(reached),
    listener && !targetOf(listener, element) ? unknownEvent(listener, use, element, knowledge) : undefined,
    deprecatedMember(reached),
  ];
}

function readOnly({ binding, element, property }: Reached): Mistake | undefined {
  if (!property || property.writable || binding.kind === "input") return undefined;
  // Elsewhere, a getter often stands for an attribute that the markup is meant to set.
  if (binding.kind !== "property" && element.framework !== "polymer") return undefined;
  const isReadable = property.changeEvents.length > 0;
  // `{{x}}` is how a Polymer template reads such a property.
  if (binding.twoWay && (isReadable || binding.twoWay.event)) return undefined;
  return {
    rule: "read-only",
    offset: binding.offset,
    message: `The property "${property.name}" of <${element.tag}> is read-only.`,
    remedy: isReadable ? `Remove this. To follow the value, listen for "${property.changeEvents[0]}".` : "Remove this.",
  };
}

function invalidValue(reached: Reached): Mistake | undefined {
  const { literal, name, offset } = reached.binding;
  const values = literal ? valuesOf(reached) : undefined;
  if (!literal || !values) return undefined;
  // The browser reads its own attributes in any case.
  if (accepts(values, literal) || (GLOBAL_ATTRIBUTES.includes(name) && accepts(values, literal.toLowerCase()))) {
    return undefined;
  }
  const meant = nearest(literal, values.literals);
  return {
    rule: "invalid-value",
    offset,
    message: `"${literal}" is not a value of "${name}" on <${reached.element.tag}>.`,
    remedy: `${meant === undefined ? "" : `${question(`"${meant}"`)} `}It takes ${describe(values)}.`,
  };
}

function describe({ literals, anyNumber }: AcceptedValues): string {
  const listed = literals.slice(0, MAX_VALUES).map((literal) => `"${literal}"`);
  const more = literals.length > MAX_VALUES ? [`one of ${literals.length - MAX_VALUES} more`] : [];
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format([
    ...(anyNumber ? ["a number"] : []),
    ...listed,
    ...more,
  ]);
}

function noChangeEvent({ binding, element, property }: Reached): Mistake | undefined {
  if (!binding.twoWay || binding.twoWay.event || !property || property.changeEvents.length > 0) return undefined;
  // Polymer 0.5 has no other syntax, and watches properties without events.
  if (element.framework === "polymer-0.5") return undefined;
  const remedy = binding.written.startsWith(".")
    ? 'Pass the value without bind(), or name an event: bind(…, { event: "change" }).'
    : "Write [[…]] for a one-way binding, or name an event: {{path::change}}.";
  const message = `The property "${property.name}" of <${element.tag}> has no change event, so no change can flow back.`;
  return { rule: "no-change-event", offset: binding.offset, message, remedy };
}

function deprecatedMember({ binding, element, attribute, property, event }: Reached): Mistake | undefined {
  const member = [attribute, property, event].find((each) => each?.deprecated);
  const noun = event ? "event" : attribute ? "attribute" : "property";
  return member && deprecation(`The ${noun} "${binding.name}" of <${element.tag}>`, member, binding.offset);
}

function deprecatedSlot(use: ElementUse, parent: WrappedElement): Mistake | undefined {
  const binding = literalOf(use, "slot");
  const slot = binding && parent.slots.find(({ name }) => name === binding.literal);
  return slot && deprecation(`The slot "${slot.name}" of <${parent.tag}>`, slot, binding.offset);
}

function deprecation(subject: string, { deprecated }: Documented, offset: number): Mistake | undefined {
  if (!deprecated) return undefined;
  // Some manifests write the flag as a string.
  const remedy =
    String(deprecated) === "true" ? "Its package gives no reason." : String(deprecated).replace(/\s+/g, " ");
  return { rule: "deprecated", offset, message: `${subject} is deprecated.`, remedy };
}
