import type { ElementApi } from "../../src/model/library.ts";
import type { Documented, Member } from "../../src/model/members.ts";
import { standaloneText } from "../bindings/value-kind.ts";

/** A code span that holds any text. */
export function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 ? " " : "";
  return fence + padding + text.replace(/\s+/g, " ") + padding + fence;
}

export function paragraphs(...texts: readonly (string | false | undefined)[]): string {
  return texts.filter(Boolean).join("\n\n");
}

/** The description, after the deprecation if there is one. */
export function prose({ description, deprecated }: Documented): string {
  return paragraphs(deprecated && `**Deprecated.**${deprecated === true ? "" : ` ${deprecated}`}`, description);
}

function section<Item extends Member>(title: string, items: readonly Item[], label: (item: Item) => string): string {
  const lines = items.map((item) => {
    const summary = item.description?.split(/\n\s*\n/)[0]?.replace(/\s+/g, " ");
    return `- ${label(item)}${summary ? ` – ${summary}` : ""}`;
  });
  return lines.length > 0 ? paragraphs(`**${title}**`, lines.join("\n")) : "";
}

/** VS Code's format has no fields for events, slots or styling, so they go in the text that it shows on hover. */
export function elementSummary(element: ElementApi): string {
  return paragraphs(
    prose(element),
    section("Events", element.events, ({ name, type }) => `${code(name)}: ${code(standaloneText(type))}`),
    section("Slots", element.slots, ({ name }) => (name ? code(name) : "(default)")),
    section("CSS parts", element.cssParts, ({ name }) => code(name)),
    section("CSS properties", element.cssProperties, ({ name }) => code(name)),
  );
}
