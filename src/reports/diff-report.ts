import { counted, plainJson } from "../diagnostics/plain-text.ts";
import { type Change, countByImpact, type Impact, IMPACTS } from "../model/diff/change.ts";
import type { AffectedLine, ApiDiff, VersionChange } from "../model/diff/diff-libraries.ts";
import { type Entry, entriesOf } from "./change-entries.ts";
import {
  joinSections,
  listByTag,
  MARKUP,
  type Markup,
  type ReportFormat,
  subjectText,
  withinLength,
} from "./markup.ts";

const MAX_MARKDOWN = 45_000;
/** How many of the elements that share a change are named, unless it is a breaking one. */
const MAX_TAGS = 4;

type Section = Impact | "internal";

const SECTIONS: readonly Section[] = [...IMPACTS, "internal"];
const HEADINGS: Readonly<Record<Section, string>> = {
  breaking: "Breaking",
  additive: "Additive",
  documentation: "Documentation only",
  internal: "Undocumented internals",
};

const sectionOf = ({ impact, internal }: Change): Section => (internal ? "internal" : impact);

/** The report of `diff` or `update`. Markdown is cut to fit a pull request, from the least important end. */
export function formatDiff(difference: ApiDiff, format: ReportFormat = "text"): string {
  const { changes, affected = [] } = difference;
  if (format === "json") return `${plainJson({ counts: countByImpact(changes), ...difference })}\n`;
  const entries = SECTIONS.flatMap((section) => entriesOf(changes.filter((change) => sectionOf(change) === section)));
  const most = format === "markdown" ? MAX_MARKDOWN : Infinity;
  return withinLength(most, affected.length + entries.length, (count) => {
    const shown = entries.slice(0, Math.max(0, count - affected.length));
    return render(difference, affected.slice(0, count), shown, MARKUP[format]);
  });
}

function render(
  difference: ApiDiff,
  lines: readonly AffectedLine[],
  entries: readonly Entry[],
  markup: Markup,
): string {
  const { versions, changes, affected } = difference;
  const section = (heading: string, items: readonly string[]): string[] =>
    items.length > 0 ? [...markup.heading(heading), ...items] : [];
  const leftOut = (count: number, noun: string): string[] =>
    count > 0 ? [`${counted(count, `more ${noun}`)} didn't fit. The text and JSON formats list all.`] : [];
  return joinSections([
    markup.title("Changes in the elements' API").filter(Boolean),
    changes.length > 0 && affected ? [verdict(affected)] : [],
    lines.flatMap((line) => affectedItems(line, markup)),
    leftOut((affected?.length ?? 0) - lines.length, "line"),
    [tally(changes)],
    section(
      "Versions",
      versions.map((version) => markup.item(0, versionText(version, markup))),
    ),
    ...SECTIONS.map((each) => {
      const own = entries.filter(({ change }) => sectionOf(change) === each);
      return section(
        HEADINGS[each],
        listByTag(own, (entry) => entryText(entry, markup), markup),
      );
    }),
    leftOut(changes.length - entries.reduce((sum, { count }) => sum + count, 0), "change"),
  ]);
}

function verdict({ length }: readonly AffectedLine[]): string {
  return length > 0
    ? `Breaking changes touch ${counted(length, "line")} of your app:`
    : "No breaking change touches a line of your app.";
}

function affectedItems({ file, line, column, text, changes }: AffectedLine, markup: Markup): string[] {
  const ownerOf = ({ tag, kind }: Change): string => (tag && kind !== "element" ? `${markup.quote(`<${tag}>`)} ` : "");
  return [
    markup.item(0, `${markup.quote(`${file}:${line}:${column}`)}  ${markup.quote(text)}`),
    ...changes.map((change) => markup.item(1, ownerOf(change) + changeText(change, subjectOf(change, markup), markup))),
  ];
}

function tally(changes: readonly Change[]): string {
  if (changes.length === 0) return "The API has not changed.";
  const count = (section: Section): number => changes.filter((change) => sectionOf(change) === section).length;
  const parts = IMPACTS.map((impact) => `${count(impact)} ${HEADINGS[impact].toLowerCase()}`);
  const internal = count("internal") > 0 ? `, ${count("internal")} in undocumented internals` : "";
  return `${counted(changes.length, "change")}: ${parts.join(", ")}${internal}.`;
}

function versionText({ component, before, after, releases }: VersionChange, { quote, link }: Markup): string {
  const side = (version: string | undefined): string => (version ? quote(version) : "none");
  return `${quote(component)}: ${side(before)} → ${side(after)}${releases ? ` (${link("release notes", releases)})` : ""}`;
}

function entryText({ change, tag, sharedBy, attribute }: Entry, markup: Markup): string {
  const own = change.kind === "element" && (tag || sharedBy) ? "the element" : subjectOf(change, markup);
  const subject = attribute ? `${own} (${subjectText("attribute", attribute, markup)})` : own;
  const text = changeText(change, subject, markup);
  if (!sharedBy) return text;
  const named = change.impact === "breaking" ? sharedBy : sharedBy.slice(0, MAX_TAGS);
  const more = named.length < sharedBy.length ? ` and ${sharedBy.length - named.length} more` : "";
  return `On ${named.map((each) => markup.quote(`<${each}>`)).join(", ")}${more}: ${text}`;
}

function subjectOf({ kind, name }: Change, markup: Markup): string {
  return kind === "element" ? `element ${markup.quote(`<${name}>`)}` : subjectText(kind, name, markup);
}

function changeText({ summary, before, after }: Change, subject: string, markup: Markup): string {
  if (before === undefined) return `${subject} ${summary}${after ? `: ${markup.quote(after)}` : ""}`;
  const [old, current] = withoutLongStart(before, after ?? "");
  return `${subject} ${summary}: ${markup.quote(old)} → ${current ? markup.quote(current) : "none"}`;
}

/** Long types are cut short, which must not leave two that look the same. */
function withoutLongStart(before: string, after: string): [string, string] {
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  if (shared < 120) return [before, after];
  const start = before.lastIndexOf(" ", shared - 40) + 1;
  return start > 0 ? [`… ${before.slice(start)}`, `… ${after.slice(start)}`] : [before, after];
}
