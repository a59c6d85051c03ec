import { ancestorsOf, type Binding, descendantsOf, type ElementUse, literalOf } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { dashCase } from "../model/names.ts";
import { domTypeOfTag } from "../platform/dom.ts";
import type { CodeAround } from "./code-around.ts";
import type { Mistake } from "./finding.ts";
import * as platform from "./platform-names.ts";
import type { WrappedElement, WrappedLibrary } from "./wrapped-elements.ts";

export interface Knowledge {
  readonly library: WrappedLibrary;
  readonly code: CodeAround;
}

const MAX_LISTED = 8;

/** A tag that looks like a misspelling of a wrapped one, and that no code defines or imports. */
export function unknownTag({ tag, offset }: ElementUse, { library, code }: Knowledge): Mistake | undefined {
  if (domTypeOfTag(tag)) return undefined;
  const meant = meantTag(tag, library);
  if (!meant || code.appMentions("tag", tag) || code.vendorMentions(meant, "tag", tag)) return undefined;
  return {
    rule: "unknown-tag",
    offset,
    message: `<${tag}> is not a known element.`,
    remedy: question(`<${meant.tag}>`),
  };
}

const meantTags = new WeakMap<WrappedLibrary, Map<string, WrappedElement | undefined>>();

function meantTag(tag: string, library: WrappedLibrary): WrappedElement | undefined {
  const known = meantTags.get(library) ?? new Map<string, WrappedElement | undefined>();
  meantTags.set(library, known);
  if (known.has(tag)) return known.get(tag);
  const tags = [...library.elements.keys()];
  const prefix = tag.slice(0, tag.indexOf("-") + 1);
  const siblings = prefix ? tags.filter((each) => each.startsWith(prefix)) : [];
  // Short prefixes differ by one letter from library to library, so <el-button> is no misspelt <sl-button>.
  const withLongPrefix = tags.filter((each) => each.indexOf("-") > 3 && !each.startsWith(prefix || "-"));
  const meant =
    nearest(tag, siblings, tag.length - prefix.length > 5 ? 2 : 1) ??
    nearest(tag, withLongPrefix, 1) ??
    nearest(tag, tags, 0);
  known.set(tag, meant === undefined ? undefined : library.elements.get(meant));
  return known.get(tag);
}

/** For a binding that names nothing on its element. `undefined` if it has a meaning all the same. */
export function unknownName(
  binding: Binding,
  use: ElementUse,
  element: WrappedElement,
  knowledge: Knowledge,
): Mistake | undefined {
  const rule = binding.kind === "event" ? unknownEvent : unknownInput;
  return rule(binding, use, element, knowledge);
}

function unknownInput(binding: Binding, use: ElementUse, element: WrappedElement, knowledge: Knowledge) {
  const { kind, name, offset } = binding;
  const attribute = kind === "property" ? dashCase(name) : name;
  // Polymer's way to set a property looks like an attribute, and people use it for both.
  const mayBeAttribute = kind !== "property" || use.syntax === "polymer";
  if (mayBeAttribute && platform.isPlatformAttribute(attribute, element)) return undefined;
  if (kind !== "attribute" && (platform.isPlatformProperty(name, element) || name.startsWith("_"))) return undefined;
  if (kind !== "attribute" && knowledge.code.vendorMentions(element, "property", name)) return undefined;
  if (isNamedByAncestor(attribute, use, knowledge)) return undefined;
  if (kind !== "property" && isReadByCode(attribute, use, knowledge)) return undefined;

  const { properties, attributes } = element;
  const writable = properties.filter(({ privacy }) => privacy === "public").map((each) => each.name);
  const own = kind === "property" ? writable : attributes.map((each) => each.name);
  const meant = nearest(name, own) ?? (mayBeAttribute ? nearest(name, platform.GLOBAL_ATTRIBUTES, 1) : undefined);
  // Any other name may be one of the framework's directives.
  if (use.syntax === "framework" && (meant === undefined || meant === nearest(name, own, 0))) return undefined;
  const spell = (each: string): string => (kind === "property" && use.syntax === "polymer" ? dashCase(each) : each);
  const noun = kind === "property" ? "property" : "attribute";
  const other = kind === "property" ? attributes.find((each) => each.name === attribute) : undefined;
  const remedy =
    meant !== undefined
      ? question(`"${spell(meant)}"`)
      : other
        ? `It has an attribute of that name. Write ${attribute}${use.syntax === "polymer" ? "$" : ""}= to set it.`
        : kind !== "property" && nearest(name, writable, 0)
          ? `Its property "${nearest(name, writable, 0)}" has no attribute, so set the property.`
          : listing(kind === "property" ? "properties" : "attributes", own.map(spell));
  const message = `<${element.tag}> has no ${noun} "${name}".`;
  return { rule: `unknown-${noun}` as const, offset, message, remedy };
}

/** A list is told which attribute of its items to go by, as in `attr-for-selected="name"`. */
function isNamedByAncestor(attribute: string, use: ElementUse, { library }: Knowledge): boolean {
  const isAboutAttributes = (name: string): boolean => /attr(?!ibution)/i.test(name);
  return ancestorsOf(use).some(
    ({ tag, bindings }) =>
      bindings.some(({ name, literal }) => isAboutAttributes(name) && dashCase(literal ?? attribute) === attribute) ||
      library.elements
        .get(tag)
        ?.properties.some((each) => isAboutAttributes(each.name) && each.default?.slice(1, -1) === attribute),
  );
}

function isReadByCode(attribute: string, use: ElementUse, { library, code }: Knowledge): boolean {
  const readers = [use, ...ancestorsOf(use)].flatMap(({ tag }) => library.elements.get(tag) ?? []);
  return (
    readers.some((reader) => code.vendorMentions(reader, "attribute", attribute)) ||
    code.appMentions("attribute", attribute)
  );
}

function unknownEvent({ name, offset }: Binding, use: ElementUse, element: WrappedElement, knowledge: Knowledge) {
  const { library, code } = knowledge;
  if (platform.isPlatformEvent(name, element)) return undefined;
  const below = descendantsOf(use);
  const senders = [...new Set([element, ...below.flatMap(({ tag }) => library.elements.get(tag) ?? [])])];
  const sent = senders.flatMap(({ events }) => events.map((event) => event.name));
  if (sent.includes(name)) return undefined;

  // Content that the markup doesn't show may send anything, and a container may be filled by code.
  const isOpaque = ({ tag }: ElementUse): boolean =>
    tag === "slot" || (tag.includes("-") && !library.elements.has(tag));
  const isOpen = use.hasComputedContent || below.some((each) => each.hasComputedContent || isOpaque(each));
  if ((isOpen || below.length > 0) && library.events.has(name)) return undefined;
  const meant = nearest(name, sent) ?? nearest(name, platform.platformEvents(), 1);
  if (meant === undefined && (below.some(isOpaque) || use.syntax === "framework")) return undefined;
  if (senders.some((each) => code.vendorMentions(each, "event", name)) || code.appMentions("event", name)) {
    return undefined;
  }
  const own = element.events.map((event) => event.name);
  const isLostToCase = use.syntax !== "lit" && meant?.toLowerCase() === name;
  const remedy = isLostToCase
    ? `HTML has no capitals in an attribute's name, so listen for "${meant}" with addEventListener.`
    : meant === undefined
      ? listing("events", own)
      : question(`"${meant}"`);
  return { rule: "unknown-event" as const, offset, message: `<${element.tag}> sends no event "${name}".`, remedy };
}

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

export function question(meant: string): string {
  return `Did you mean ${meant}?`;
}

function listing(what: string, names: readonly string[]): string {
  if (names.length === 0) return `It has no ${what} of its own.`;
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return `Its ${what} are ${names.slice(0, MAX_LISTED).join(", ")}${more}.`;
}
