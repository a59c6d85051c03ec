import type { ElementApi } from "../model/library.ts";
import { controlFor } from "./control-kinds.ts";

const ITEM_NAMES = ["First", "Second", "Third"];
/** Slots that hold text in most elements that have them. */
const TEXT_SLOTS = /^(label|header|heading|headline|title|summary|content)$/;
const TEXT_PROPERTIES = /^(label|heading|headline|header|summary)$/;

/** Markup with enough content for the element to be seen. `siblings` are its component's elements, by tag. */
export function madeUpExample(element: ElementApi, siblings: ReadonlyMap<string, ElementApi>): string {
  const words = element.tag.replace(/^[^-]*-(?=.)/, "").replace(/[^\p{L}\p{N}]+/gu, " ");
  const name = words.charAt(0).toUpperCase() + words.slice(1);
  const item = itemOf(element, siblings);
  const items = item && ITEM_NAMES.map((each) => markupOf(item, each, { value: each.toLowerCase() })).join("\n");
  return markupOf(element, name, { content: items });
}

function markupOf(element: ElementApi, name: string, { value, content }: { value?: string; content?: string }): string {
  const textAttribute = (pattern: RegExp): string | undefined =>
    element.properties.find(
      (each) =>
        pattern.test(each.name) && each.writable && each.privacy === "public" && controlFor(each.type).kind === "text",
    )?.attribute;
  const slots = element.slots.map((slot) => slot.name);
  const label = textAttribute(TEXT_PROPERTIES);
  const valueAttribute = value && textAttribute(/^value$/);
  const textSlots = label ? [] : slots.filter((slot) => TEXT_SLOTS.test(slot));
  // An element without a shadow root shows its children, and nothing tells that it has a default slot.
  const takesText = slots.includes("") || (slots.length === 0 && !label);
  const text = label || textSlots.length > 0 ? "Some content." : name;
  const children = [
    ...textSlots.map((slot) => `<span slot="${slot}">${slot === "content" ? "Some content." : name}</span>`),
    content ?? (takesText ? text : ""),
  ];
  const tag = element.extends ?? element.tag;
  const attributes = [
    element.extends && `is="${element.tag}"`,
    valueAttribute && `${valueAttribute}="${value}"`,
    label && `${label}="${name}"`,
  ];
  return `<${[tag, ...attributes.filter(Boolean)].join(" ")}>${children.filter(Boolean).join("\n")}</${tag}>`;
}

/** The element that a list, a group or a menu is made to hold: the one that its default slot names, or its namesake. */
function itemOf({ tag, slots }: ElementApi, siblings: ReadonlyMap<string, ElementApi>): ElementApi | undefined {
  const mentioned = slots.find(({ name }) => name === "")?.description?.match(/[a-z][a-z\d]*(-[a-z\d]+)+/g) ?? [];
  const namesakes = [`${tag}-item`, `${tag}-option`, tag.replace(/(s|-group|-set|-list)$/, "")];
  return [...mentioned, ...namesakes].flatMap((each) => (each !== tag && siblings.get(each)) || [])[0];
}
