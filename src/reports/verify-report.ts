import { counted, plainJson } from "../diagnostics/plain-text.ts";
import type { VerifyReport } from "../verify/verify-report.ts";
import { isOverride, type Mismatch, type Override, overridesFor } from "../verify/mismatch.ts";
import {
  joinSections,
  listByTag,
  MARKUP,
  type Markup,
  type ReportFormat,
  subjectText,
  withinLength,
} from "./markup.ts";

const MAX_MARKDOWN = 15_000;

/** The report of `verify`, with the overrides that fix its mismatches. */
export function formatVerification(report: VerifyReport, format: ReportFormat = "text"): string {
  if (format === "json") return `${plainJson(report)}\n`;
  // In the workflow it follows another report.
  const [start, most] = format === "markdown" ? ["\n", MAX_MARKDOWN] : ["", Infinity];
  return start + withinLength(most, report.mismatches.length, (count) => render(report, count, MARKUP[format]));
}

function render(report: VerifyReport, count: number, markup: Markup): string {
  const { elements, confirmed, undecided, mismatches, toObserve } = report;
  const outcome = `${mismatches.length || "no"} ${mismatches.length === 1 ? "mismatch" : "mismatches"}`;
  const checks = `${counted(confirmed, "check")} passed${undecided.length > 0 ? `, ${undecided.length} undecided` : ""}`;
  const summary = [
    ...markup.title("The wrappers in Chromium"),
    `${counted(elements, "element")}: ${outcome} (${checks}).`,
  ];
  if (mismatches.length === 0) return joinSections([summary]);

  const shown = mismatches.slice(0, count);
  const overrides = [...overridesFor(shown)].flatMap(([component, override]) => [
    `- name: ${yamlText(component)}`,
    "  overrides:",
    ...yamlLines(override, "    "),
  ]);
  return joinSections([
    summary,
    [...markup.heading("Mismatches"), ...listByTag(shown, (mismatch) => mismatchText(mismatch, markup), markup)],
    count < mismatches.length
      ? [`${mismatches.length - count} more didn't fit. The text and JSON formats list all.`]
      : [],
    toObserve
      ? [
          ...markup.heading("To correct the wrappers from the running elements, run"),
          ...markup.block("sh", [`wrapsmith observe ${toObserve.map(shellWord).join(" ")}`, "wrapsmith generate"]),
        ]
      : [],
    [
      ...markup.heading(
        `${toObserve ? "Or" : "To fix them,"} add this to the manifest's components and generate again`,
      ),
      ...markup.block("yaml", overrides),
    ],
  ]);
}

function mismatchText({ kind, name, problem, evidence }: Mismatch, markup: Markup): string {
  const memberKind = kind === "method" || kind === "attribute" ? kind : "property";
  const subject = kind === "tag" ? "the element" : subjectText(memberKind, name, markup);
  return `${subject} ${problem}${evidence ? `: ${markup.quote(evidence)}` : ""}`;
}

/** A mapping of mappings is a block, and the innermost takes one line. */
function yamlLines(override: Override, indent: string): string[] {
  return Object.entries(override).flatMap(([key, value]) => {
    const isBlock = isOverride(value) && Object.values(value).some(isOverride);
    const start = `${indent}${yamlText(key)}:`;
    return isBlock ? [start, ...yamlLines(value, `${indent}  `)] : [`${start} ${yamlFlow(value)}`];
  });
}

function yamlFlow(value: Override[string]): string {
  if (typeof value === "boolean") return String(value);
  if (!isOverride(value)) return `[${value.map(yamlText).join(", ")}]`;
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${yamlText(key)}: ${yamlFlow(inner)}`)
    .join(", ")} }`;
}

function yamlText(text: string): string {
  return /^(?!(null|true|false)$)[a-z$_][\w$-]*$/i.test(text) ? text : JSON.stringify(text);
}

function shellWord(text: string): string {
  return /^[\w@./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
