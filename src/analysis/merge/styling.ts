import { compact } from "../../model/compact.ts";
import type { CssProperty } from "../../model/members.ts";
import { tagsOf, type Doc } from "../../syntax/comments.ts";
import { namedTag } from "../../types/comment-types.ts";
import type { Context } from "../context.ts";
import type { MarkupFact } from "../evidence/markup.ts";
import type { Evidence } from "../evidence/evidence.ts";

type Kind = MarkupFact["kind"];

const TAGS: Record<Kind, readonly string[]> = {
  slots: ["slot"],
  cssParts: ["csspart", "part"],
  cssProperties: ["cssprop", "cssproperty", "cssvar"],
};

const TABLE_HEADINGS: Record<Kind, RegExp> = {
  slots: /^slots?\b/i,
  cssParts: /^(css |shadow )?parts?\b/i,
  cssProperties: /propert|variable/i,
};

const isValid = (kind: Kind, name: string): boolean =>
  kind === "cssProperties" ? /^--[\w-]+$/.test(name) : kind === "slots" || /^[\w-]+$/.test(name);

/** The rows of the Markdown tables whose first heading names this kind, which is how Polymer's elements list styles. */
function tableRows(description: string, kind: Kind): CssProperty[] {
  const lines = description.includes("|") ? description.split("\n") : [];
  const cellsOf = (line: string): string[] =>
    line
      .trim()
      .replace(/^\||\|$/g, "")
      .split("|")
      .map((cell) => cell.trim());
  const rows: CssProperty[] = [];
  let headings: string[] | undefined;
  lines.forEach((line, index) => {
    if (!line.includes("|")) headings = undefined;
    else if (/^[\s|:-]+$/.test(line)) headings = cellsOf(lines[index - 1] ?? "");
    else if (headings && TABLE_HEADINGS[kind].test(headings[0] ?? "")) {
      const cells = cellsOf(line);
      const column = (heading: RegExp): string | undefined =>
        cells[headings?.findIndex((each) => heading.test(each)) ?? -1] || undefined;
      const name =
        /^`([^`]+)`/.exec(cells[0] ?? "")?.[1] ?? (/^\(?(none|default)/i.test(cells[0] ?? "") ? "" : (cells[0] ?? ""));
      rows.push({ name, description: column(/descr/i), default: column(/default/i)?.replaceAll("`", "") });
    }
  });
  return rows;
}

function documented(doc: Doc, kind: Kind): CssProperty[] {
  const tagged = tagsOf(doc, ...TAGS[kind]).map(({ text }) => namedTag(text));
  const unnamed = (name: string): string => (kind === "slots" && /^\(?(default|unnamed)\)?$/i.test(name) ? "" : name);
  return [
    ...tableRows(doc.description, kind),
    ...tagged.map((tag) => ({
      name: unnamed(tag.name),
      description: tag.description || undefined,
      default: tag.default,
    })),
  ];
}

/** Slots, parts or custom properties: what the templates have, and what the comments and the manifest describe. */
export function buildStyling({ workspace }: Context, evidence: Evidence, kind: Kind): CssProperty[] {
  const found = new Map<string, CssProperty>();
  const add = ({ name, description, default: given, source, inheritedFrom }: CssProperty): void => {
    const before = found.get(name);
    if (!isValid(kind, name)) return;
    const value = kind === "cssProperties" ? (given ?? before?.default) : undefined;
    const origin = before ?? { source, inheritedFrom };
    found.set(
      name,
      compact({
        name,
        description: description ?? before?.description,
        default: value,
        inheritedFrom: origin.inheritedFrom,
        source: origin.source,
      }),
    );
  };
  const addFact = (fact: MarkupFact, inheritedFrom?: string): void => {
    if (fact.kind === kind)
      add({ ...fact, inheritedFrom, source: fact.node ? workspace.sourceOf(fact.node) : evidence.source });
  };
  for (const fact of evidence.markup) addFact(fact);
  for (const layer of evidence.layers)
    for (const fact of evidence.codeOf(layer).markup) addFact(fact, evidence.inheritedFrom(layer));
  for (const { doc, source, layer } of evidence.overviews) {
    for (const entry of documented(doc, kind)) add({ ...entry, source, inheritedFrom: evidence.inheritedFrom(layer) });
  }
  for (const entry of evidence.listed?.[kind] ?? []) add(entry);
  return [...found.values()];
}
