import type { ElementApi, Library } from "../../src/model/library.ts";
import type { CssProperty } from "../../src/model/members.ts";
import { compareText } from "../../src/model/names.ts";
import { publicAttributes, type PublicAttribute } from "../bindings/public-attributes.ts";
import { code, elementSummary, paragraphs, prose } from "./markdown.ts";

const VERSION = 1.1;
/** The HTML language service completes an attribute of this set without `=""`. */
const NO_VALUE = "v";

function markdown(value: string): object | undefined {
  return value ? { kind: "markdown", value } : undefined;
}

function attributeData(attribute: PublicAttribute): object {
  const { name, type, isBoolean, values } = attribute;
  const text = paragraphs(
    prose(attribute),
    type && `Type: ${code(type)}`,
    attribute.default && `Default: ${code(attribute.default)}`,
  );
  return {
    name,
    description: markdown(text),
    ...(isBoolean ? { valueSet: NO_VALUE } : { values: values?.map((value) => ({ name: value })) }),
  };
}

/** VS Code's custom data for HTML. */
export function htmlCustomData({ elements }: Library): object {
  const named = (element: ElementApi): object => ({
    name: element.tag,
    description: markdown(elementSummary(element)),
  });
  const builtIns = elements.filter((element) => element.extends);
  return {
    version: VERSION,
    tags: elements
      .filter((element) => !element.extends)
      .map((element) => ({ ...named(element), attributes: publicAttributes(element).map(attributeData) })),
    ...(builtIns.length > 0 && { globalAttributes: [{ name: "is", values: builtIns.map(named) }] }),
  };
}

export interface SharedCssName {
  readonly name: string;
  /** What each element says of it. */
  readonly text: string;
  readonly isDeprecated: boolean;
}

/** A style sheet has one namespace, so a name that many elements use is listed once. */
export function sharedCssNames(
  elements: readonly ElementApi[],
  membersOf: (element: ElementApi) => readonly CssProperty[],
): SharedCssName[] {
  const uses = new Map<string, { tag: string; member: CssProperty }[]>();
  for (const element of elements) {
    for (const member of membersOf(element)) {
      uses.set(member.name, [...(uses.get(member.name) ?? []), { tag: element.tag, member }]);
    }
  }
  return [...uses]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, all]) => {
      const tagsByText = new Map<string, string[]>();
      for (const { tag, member } of all) {
        const text = paragraphs(prose(member), member.default && `Default: ${code(member.default)}`);
        tagsByText.set(text, [...(tagsByText.get(text) ?? []), code(`<${tag}>`)]);
      }
      const texts = [...tagsByText].map(([text, tags]) => paragraphs(tags.join(", "), text));
      return { name, text: paragraphs(...texts), isDeprecated: all.every(({ member }) => member.deprecated) };
    });
}

/** VS Code's custom data for CSS. */
export function cssCustomData({ elements }: Library): object {
  const entry = ({ name, text, isDeprecated }: SharedCssName): object => ({
    name,
    description: markdown(text),
    ...(isDeprecated && { status: "obsolete" }),
  });
  const parts = sharedCssNames(elements, ({ cssParts }) => cssParts);
  return {
    version: VERSION,
    properties: sharedCssNames(elements, ({ cssProperties }) => cssProperties).map(entry),
    pseudoElements: parts.map((part) => entry({ ...part, name: `::part(${part.name})` })),
  };
}
