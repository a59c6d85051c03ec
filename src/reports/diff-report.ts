import { counted, plainJson } from "../diagnostics/plain-text.ts";
import { type Change, countByImpact, type Impact, IMPACTS } from "../model/diff/change.ts";
import type { ApiDiff, VersionChange } from "../model/diff/diff-libraries.ts";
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

const HEADINGS: Readonly<Record<Impact, string>> = {
  breaking: "Breaking",
  additive: "Additive",
  documentation: "Documentation only",
};

/** The report of `diff` or `update`. Markdown is cut to fit a pull request, from the least important end. */
export function formatDiff(difference: ApiDiff, format: ReportFormat = "text"): string {
  const { changes } = difference;
  if (format === "json") return `${plainJson({ counts: countByImpact(changes), ...difference })}\n`;
  const most = format === "markdown" ? MAX_MARKDOWN : Infinity;
  return withinLength(most, changes.length, (count) => render(difference, count, MARKUP[format]));
}

function render({ versions, changes }: ApiDiff, count: number, markup: Markup): string {
  const counts = countByImpact(changes);
  const tally = IMPACTS.map((impact) => `${counts[impact]} ${HEADINGS[impact].toLowerCase()}`).join(", ");
  const summary = changes.length > 0 ? `${counted(changes.length, "change")}: ${tally}.` : "The API has not changed.";
  const section = (heading: string, lines: readonly string[]) =>
    lines.length > 0 ? [...markup.heading(heading), ...lines] : [];
  const shown = changes.slice(0, count);
  return joinSections([
    [...markup.title("Changes in the elements' API"), summary],
    section(
      "Versions",
      versions.map((version) => markup.item(0, versionText(version, markup))),
    ),
    ...IMPACTS.map((impact) => {
      const own = shown.filter((change) => change.impact === impact).map(ungroupWholeElement);
      return section(
        HEADINGS[impact],
        listByTag(own, (change) => changeText(change, markup), markup),
      );
    }),
    count < changes.length
      ? [`${counted(changes.length - count, "more change")} didn't fit. The text and JSON formats list all.`]
      : [],
  ]);
}

/** An element that came or went has no other changes to stand among. */
function ungroupWholeElement(change: Change): Change {
  return change.kind === "element" && change.action !== "changed" ? { ...change, tag: undefined } : change;
}

function versionText({ component, before, after }: VersionChange, { quote }: Markup): string {
  const side = (version: string | undefined): string => (version ? quote(version) : "none");
  return `${quote(component)}: ${side(before)} → ${side(after)}`;
}

function changeText({ tag, kind, name, summary, before, after }: Change, markup: Markup): string {
  const subject =
    kind !== "element" ? subjectText(kind, name, markup) : tag ? "the element" : `element ${markup.quote(`<${name}>`)}`;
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
