import type ts from "typescript";
import type { Layer } from "../../dialects/dialect.ts";
import type { ElementEvent, Property } from "../../model/members.ts";
import { dashCase } from "../../model/names.ts";

import { memoize } from "../../syntax/memoize.ts";
import type { Evidence } from "../evidence/evidence.ts";

/** The properties that hold what a user enters. */
const ENTERED = new Set([
  "value",
  "values",
  "checked",
  "selected",
  "selectedIndex",
  "indeterminate",
  "valueAsNumber",
  "valueAsDate",
  "valueStart",
  "valueEnd",
]);
const OPEN = new Set(["open", "opened", "isOpen", "expanded"]);

/** "ionValueChange" and "sl-value-change" both give ["ion" or "sl", "value", "change"]. */
const wordsOf = (name: string): string[] =>
  dashCase(name)
    .split(/[^a-z0-9]+/)
    .filter(Boolean);

const CONTROL =
  /<[\w-]*(input|textarea|select|field|check|radio|switch|toggle|slider|picker)|["'`](input|textarea|select|change)["'`]|contenteditable/i;

const mentionsControl = memoize(({ text }: ts.SourceFile) => CONTROL.test(text));

/** The whole file counts, as a template often stands beside its class. */
function mayHaveControl({ reading, domType, layers }: Evidence): boolean {
  const hasControl = ({ type, members }: Layer): boolean => {
    const { node } = type ?? members;
    return node !== undefined && mentionsControl(node.getSourceFile());
  };
  return reading.formAssociated === true || domType !== "HTMLElement" || layers.some(hasControl);
}

/** Adds the events after which each property may have a new value, going by their names. */
export function withChangeEvents(
  properties: readonly Property[],
  events: readonly ElementEvent[],
  evidence: Evidence,
): Property[] {
  const { tag, reading } = evidence;
  if (events.length === 0 && !properties.some(({ name }) => ENTERED.has(name))) return [...properties];
  const names = new Set(properties.map(({ name }) => wordsOf(name).join("-")));
  const phrases = events.map(({ name }) => {
    const words = wordsOf(name);
    // A library's prefix is one word, and no property's name: in "value-change" there is none.
    const bare = words.length > 1 && !names.has(words[0] ?? "") ? words.slice(1) : words;
    return { name, phrases: [words.join("-"), bare.join("-")] };
  });
  const matching = (pattern: RegExp): string[] =>
    phrases.filter((each) => each.phrases.some((phrase) => pattern.test(phrase))).map(({ name }) => name);
  const entering = matching(/^(input|change)$/);
  const opening = matching(
    /^(after-|did-)?(show|hide|open|opened|close|closed|toggle|present|dismiss|expand|collapse)$/,
  );

  const [prefix] = wordsOf(tag ?? "");
  const changes = phrases.flatMap(({ name, phrases: [whole = ""] }) => {
    const of = /^(.+)-changed?$/.exec(whole)?.[1];
    return of ? { name, of } : [];
  });

  return properties.map((property) => {
    const { name, changeEvents } = property;
    if (changeEvents.length > 0) return property;
    const own = wordsOf(name).join("-");
    const found = changes.filter(({ of }) => of === own || of === `${prefix}-${own}`).map((event) => event.name);
    if (ENTERED.has(name) && property.writable) {
      // An inner control's `input` leaves the shadow root by itself, so no code of the element mentions it.
      const native =
        reading.framework === "polymer" || !(entering.length > 0 || mayHaveControl(evidence))
          ? []
          : ["input", "change"].filter((kind) => !entering.some((event) => wordsOf(event).at(-1) === kind));
      const hasPrefix = entering.some((event) => wordsOf(event).length > 1);
      found.push(...entering, ...(hasPrefix ? [] : native));
    }
    if (OPEN.has(name)) found.push(...opening);
    return found.length ? { ...property, changeEvents: [...new Set(found)].sort() } : property;
  });
}
