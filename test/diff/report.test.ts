import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parsers } from "prettier/plugins/markdown";
import { parse } from "yaml";
import type { Change } from "../../src/model/diff/change.ts";
import { formatDiff } from "../../src/reports/diff-report.ts";
import type { ReportFormat } from "../../src/reports/markup.ts";
import { formatVerification } from "../../src/reports/verify-report.ts";

interface MarkdownNode {
  type: string;
  value?: string;
  children?: MarkdownNode[];
}

const nodesOf = (node: MarkdownNode): MarkdownNode[] => [node, ...(node.children ?? []).flatMap(nodesOf)];
const parseMarkdown = async (text: string) => nodesOf(await parsers.markdown.parse(text, {} as never));

const change = (facts: Partial<Change>): Change => {
  return {
    impact: "breaking",
    action: "changed",
    tag: "x-y",
    kind: "property",
    name: "p",
    summary: "differs",
    ...facts,
  };
};

/** Both reports, with the text in every place where a third party's can stand. */
function reportsWith(text: string, format: ReportFormat, count = 1) {
  const changes = Array<Change>(count).fill(change({ tag: text, name: text, before: text, after: text }));
  const mismatch = {
    component: text,
    tag: text,
    kind: "property",
    name: text,
    problem: "differs",
    evidence: text,
  } as const;
  const mismatches = Array.from({ length: count }, () => ({ ...mismatch, override: { [text]: { event: [text] } } }));
  return [
    formatDiff({ versions: [{ component: text, before: text, after: text }], changes }, format),
    formatVerification({ elements: 1, confirmed: 0, undecided: [], mismatches, warnings: [] }, format),
  ] as const;
}

const markup = [
  "`",
  "``",
  "```",
  "\n",
  "\r",
  "\n\n# ",
  "<img src=a>",
  "<!--",
  "[a](b)",
  "![",
  "@team",
  "|",
  "\\",
  "*",
  " ",
  '"',
  ": ",
];
const controls = ["\x1b[2J", "\x9b", "\x07", "\u202e", "\u2028", "\n::error::", "##[error]"];
const awkward = fc.string({ unit: fc.constantFrom(...markup, ...controls, "VENDOR"), minLength: 1, maxLength: 6 });
const SEEDED = { seed: 65_536, numRuns: 150 };

test("a third party's text stays inside code in Markdown, and changes nothing around it", async () => {
  const outline = async (text: string) => {
    const nodes = await parseMarkdown(reportsWith(text, "markdown").join(""));
    return nodes.map(({ type, value }) => (type === "text" ? value : type));
  };
  const plain = await outline("a");
  await fc.assert(
    fc.asyncProperty(awkward, async (text) => expect(await outline(text)).toEqual(plain)),
    SEEDED,
  );
});

test.each(["text", "markdown", "json"] as const)(
  "in %s, it adds no line and nothing that a terminal or runner obeys",
  (format) => {
    const lineCount = reportsWith("a", format).join("").split("\n").length;
    fc.assert(
      fc.property(awkward, (text) => {
        const lines = reportsWith(text, format).join("").split("\n");
        expect(lines).toHaveLength(lineCount);
        expect(lines.filter((line) => /[\p{Cc}\u202e\u2028]|^\s*::|##\[/u.test(line))).toEqual([]);
      }),
      SEEDED,
    );
  },
);

test("JSON and the overrides keep the text exactly", async () => {
  await fc.assert(
    fc.asyncProperty(awkward, async (text) => {
      expect(JSON.parse(reportsWith(text, "json")[0]).changes[0].name).toBe(text);
      const block = (await parseMarkdown(reportsWith(text, "markdown")[1])).find(({ type }) => type === "code");
      expect(parse(block!.value!)).toEqual([{ name: text, overrides: { [text]: { [text]: { event: [text] } } } }]);
    }),
    SEEDED,
  );
});

test("both Markdown reports together fit a pull request, and say what they leave out", () => {
  const [changes, mismatches] = reportsWith("a-name-of-usual-length", "markdown", 5000);
  expect((changes + mismatches).length).toBeLessThan(65_536);
  expect(changes).toContain("5000 changes: 5000 breaking");
  expect(changes).toContain(`${5000 - changes.match(/differs/g)!.length} more changes didn't fit`);
  expect(mismatches).toContain(`${5000 - mismatches.match(/differs/g)!.length} more didn't fit`);
});

test("two long types are shown where they differ", () => {
  const start = Array.from({ length: 100 }, (_, index) => `"value-${index}"`).join(" | ");
  const text = formatDiff({
    versions: [],
    changes: [change({ before: `${start} | "old"`, after: `${start} | "new"` })],
  });
  expect(text).toMatch(/: … .*"value-99" \| "old" → … .*"value-99" \| "new"\n/);
});
