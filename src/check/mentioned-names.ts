// Code can give a name a meaning without declaring it: a style sheet selects by an attribute, a parent looks for one on
// its children. Patterns find such names in the text, which also works for minified code.

export type NameKind = "tag" | "attribute" | "property" | "event" | "slot";

const QUOTE = "\\\\?[\"'`]";
const pattern = (source: string, flags = "g"): RegExp => new RegExp(source.replaceAll("'", QUOTE), flags);

/** The stretches of text in which `[name]` is a selector, and not an index or a binding. */
const SELECTORS = [
  /<style\b[^]*?(?:<\/style|$)/gi,
  /\bcss`[^`]*/g,
  /(?::host|:host-context|::slotted|::content|\/deep\/)[^{};]{0,300}/g,
  /["'`][\w\s.#*>:(),-]{0,100}\[[\w-]+[^"'`\n]{0,200}(?:["'][^"'`\n]{0,100}["']\][^"'`\n]{0,200})*/g,
];
const ATTRIBUTE_SELECTOR = /(?<!\[)\[([a-z][\w-]*)\s*(?:\](?!\])|[~|^$*]?=)/gi;

const PATTERNS: Readonly<Record<NameKind, readonly RegExp[]>> = {
  tag: [
    // A tag that is defined, or the name of a file or package that is imported.
    pattern(`(?<!(?:Selector|SelectorAll|createElement|closest)\\()'([a-z]\\w*(?:-\\w+)+)'`),
    pattern(`(?<!<)/([a-z]\\w*(?:-\\w+)+)(?=\\.\\w+'|/|')`),
  ],
  attribute: [
    pattern(`(?:has|get)Attribute\\(\\s*'([\\w-]+)`),
    // A family of names, which is found as its prefix: `getAttributeNames().filter((name) => name.startsWith("meta-"))`.
    pattern(`(?:getAttributeNames\\(|\\.attributes\\b)[^;]{0,200}?\\.startsWith\\(\\s*'([\\w-]+-)'`),
  ],
  property: [/\bthis\.([a-z][\w$]*)/g],
  event: [
    pattern(`(?:fire|emit|dispatch|trigger|Event)\\w*(?:<[^()]{0,200}>)?\\(\\s*(?:[\\w.]+,\\s*)?'([\\w:.-]+)'`, "gi"),
  ],
  slot: [
    pattern(`\\bslot[~|^$*]?=(?:')?([\\w-]+)`),
    // Each name in a short list after the word, as in `new SlotController(this, "label", "help-text")`.
    pattern(`'([\\w-]+)'(?<=slot[^;{}\\n]{0,100})`, "gi"),
  ],
};

/** A library keeps its events' names in constants, where no call shows what they are. */
const COMPOUND_STRING = pattern(`'([a-z]\\w*(?:[-:.][\\w-]+|[A-Z]\\w*))'`);
const COMPUTED_SLOT = [
  /<slot\b[^<>]{0,200}?\sname\$?=\\?["']?[\w-]*(?:\$\{|\[\[|\{\{)/,
  /["']slot["'],\s*\{[^{}]{0,200}?\bname:\s*[^"'\s]/,
  /createElement\(["']slot["']\)/,
];

export function mentionedNames(kind: NameKind, text: string, isStyleSheet = false): Set<string> {
  const names = new Set(PATTERNS[kind].flatMap((each) => captures(text, each)));
  if (kind !== "attribute") return names;
  const selectors = isStyleSheet ? [text] : SELECTORS.flatMap((each) => text.match(each) ?? []);
  const selected = selectors.flatMap((selector) => captures(selector, ATTRIBUTE_SELECTOR));
  return new Set([...names, ...selected].map((name) => name.toLowerCase()));
}

/** "a-b-c" itself, and the prefixes "a-" and "a-b-", under which code may read a whole family of attributes. */
export function withPrefixes(attribute: string): string[] {
  return [attribute, ...Array.from(attribute.matchAll(/-/g), ({ index }) => attribute.slice(0, index + 1))];
}

export function compoundStrings(text: string): string[] {
  return captures(text, COMPOUND_STRING);
}

export function computesSlotNames(text: string): boolean {
  return COMPUTED_SLOT.some((each) => each.test(text));
}

function captures(text: string, expression: RegExp): string[] {
  return Array.from(text.matchAll(expression), ([, name = ""]) => name);
}
