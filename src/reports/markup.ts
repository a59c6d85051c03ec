import { plainText } from "../diagnostics/plain-text.ts";
import type { SubjectKind } from "../model/diff/change.ts";

export const REPORT_FORMATS = ["text", "markdown", "json"] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** How a report for people is laid out. A third party's text goes through `quote` or `block`, and stays text. */
export interface Markup {
  title(text: string): string[];
  heading(text: string): string[];
  item(depth: number, text: string): string;
  quote(text: string): string;
  /** `address` must be one that needs no escaping. */
  link(text: string, address: string): string;
  block(language: string, lines: readonly string[]): string[];
}

const MAX_QUOTE = 240;

export const MARKUP: Readonly<Record<Exclude<ReportFormat, "json">, Markup>> = {
  text: {
    title: () => [],
    heading: (text) => [`${text}:`],
    item: (depth, text) => `${"  ".repeat(depth + 1)}${text}`,
    quote: oneLine,
    link: (_, address) => address,
    block: (_, lines) => lines.map((line) => `  ${plainText(line)}`),
  },
  // Inside code, GitHub and GitLab make no links, mentions, images or HTML.
  markdown: {
    title: (text) => [`## ${text}`, ""],
    heading: (text) => [`### ${text}`, ""],
    item: (depth, text) => `${"  ".repeat(depth)}- ${text}`,
    quote(text) {
      const line = oneLine(text) || '""';
      const fence = fenceFor(line, 1);
      return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
    },
    link: (text, address) => `[${text}](${address})`,
    block(language, lines) {
      const fence = fenceFor(lines.join("\n"), 3);
      return [fence + language, ...lines.map(plainText), fence];
    },
  },
};

function oneLine(text: string): string {
  const characters = [...plainText(text.replace(/\s+/g, " ").trim())];
  return characters.length > MAX_QUOTE ? `${characters.slice(0, MAX_QUOTE).join("")}…` : characters.join("");
}

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

/** "property `value`", or "default slot". */
export function subjectText(kind: SubjectKind, name: string, { quote }: Markup): string {
  if (kind === "slot" && name === "") return "default slot";
  return `${kind.replace("css", "CSS").replace("-", " ")} ${quote(name)}`;
}

/** Lists entries under their tags, in the order given. */
export function listByTag<Entry extends { readonly tag?: string }>(
  entries: readonly Entry[],
  lineOf: (entry: Entry) => string,
  { item, quote }: Markup,
): string[] {
  return entries.flatMap((entry, index) => {
    if (entry.tag === undefined) return [item(0, lineOf(entry))];
    const line = item(1, lineOf(entry));
    return entry.tag === entries[index - 1]?.tag ? [line] : [item(0, quote(`<${entry.tag}>`)), line];
  });
}

/**
 * The report with as many entries as fit. GitHub refuses a pull request whose body passes 65,536 characters, and the
 * workflow puts two reports in one.
 */
export function withinLength(most: number, count: number, render: (entries: number) => string): string {
  let entries = count;
  let text = render(entries);
  while (text.length > most && entries > 0) {
    entries = Math.min(entries - 1, Math.floor((entries * most) / text.length));
    text = render(entries);
  }
  return text;
}

export function joinSections(sections: readonly (readonly string[])[]): string {
  return `${sections.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n")}\n`;
}
