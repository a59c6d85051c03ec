// Selectors and names stand in style sheets, in `css` templates, in `style` attributes and in the strings of code.
// Patterns find them in all of these alike.
import type { AppFile } from "../app-uses/app-file.ts";
import type { Change, SubjectKind } from "../model/diff/change.ts";
import { type BreakingChanges, type Hit, hitsAt } from "./breaking-changes.ts";

const STYLE_HOOKS: readonly (readonly [SubjectKind, RegExp])[] = [
  ["part", /::part\(\s*([\w\s-]+)\)/g],
  ["css-state", /:state\(\s*([\w-]+)\s*\)/g],
  ["css-property", /(?<![\w-])(--[\w-]+)/g],
];
const ATTRIBUTE_SELECTORS = /(?<![\w-])([a-z]\w*-[\w-]+)[\w.#-]*((?:(?::not\()?\[[^\]\n]{1,200}\]\)?)+)/g;
const WORD = /(?<![\w$-]|<\/)[\w$-]+/g;
const COMMENT = /<!--[^]*?-->|(?<=^|\s)\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g;
/** How far back a selector may start. */
const REACH = 2000;

export function hitsInText(file: AppFile, breaking: BreakingChanges): Hit[] {
  const text = file.text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  return [...styleHits(text, breaking), ...selectorHits(text, breaking), ...nameHits(text, breaking)];
}

function styleHits(text: string, breaking: BreakingChanges): Hit[] {
  return STYLE_HOOKS.flatMap(([kind, pattern]) =>
    [...text.matchAll(pattern)].flatMap(({ 1: names = "", index }) => {
      const changes = names.split(/\s+/).flatMap((name) => breaking.of({ kinds: [kind], name }));
      if (changes.length === 0) return [];
      const tags =
        selectorBefore(text, index, kind)
          .match(WORD)
          ?.filter((word) => breaking.tags.has(word)) ?? [];
      // A rule for a class or for `:root` may reach any element.
      const reached = changes.filter(({ tag = "" }) => tags.length === 0 || tags.includes(tag));
      return hitsAt(index, reached);
    }),
  );
}

/** The compound selector that a pseudo-element ends, or the rule or start tag that a declaration is in. */
function selectorBefore(text: string, index: number, kind: SubjectKind): string {
  const before = text.slice(Math.max(0, index - REACH), index);
  if (kind !== "css-property") return before.split(/[\s,>+~{}]/).at(-1) ?? "";
  const [block, tag] = [before.lastIndexOf("{"), before.lastIndexOf("<")];
  if (tag > block) return /^<([\w-]+)[^>]*$/.exec(before.slice(tag))?.[1] ?? "";
  return (
    before
      .slice(0, Math.max(0, block))
      .split(/[{};`]|<style[^>]*>/)
      .at(-1) ?? ""
  );
}

function selectorHits(text: string, breaking: BreakingChanges): Hit[] {
  return [...text.matchAll(ATTRIBUTE_SELECTORS)].flatMap(({ 1: tag, 2: selectors = "", index }) => {
    const names = Array.from(selectors.matchAll(/\[\s*([\w-]+)/g), ([, name = ""]) => name);
    const changes = names.flatMap((name) => breaking.of({ tag, kinds: ["attribute"], name, access: "reading" }));
    // A selector reads the attribute's text, whatever type the property has.
    return hitsAt(
      index,
      changes.filter(({ before }) => before === undefined),
    );
  });
}

/** Each mention of an element or a behaviour that is gone, and of a class that has another name now. */
function nameHits(text: string, breaking: BreakingChanges): Hit[] {
  const gone = new Map<string, Change>();
  for (const change of breaking.all) {
    const { kind, name, action, before } = change;
    if (kind === "behavior" || (kind === "element" && action === "removed")) gone.set(name, change);
    const className = kind === "element" ? breaking.elements.get(name)?.className : undefined;
    if (className && (action === "removed" || before === className)) gone.set(className, change);
  }
  if (gone.size === 0) return [];
  return [...text.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const change = gone.get(word);
    return change ? { offset: index, change } : [];
  });
}
