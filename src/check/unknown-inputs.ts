import { ancestorsOf, type Binding, type ElementUse } from "../app-uses/element-use.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { dashCase } from "../model/names.ts";
import type { Mistake } from "./finding.ts";
import { isUnwrapped, type Knowledge } from "./knowledge.ts";
import { withPrefixes } from "./mentioned-names.ts";
import * as platform from "./platform-names.ts";
import { listing, question } from "./remedies.ts";
import type { WrappedElement } from "./wrapped-elements.ts";

/** An attribute or a property in the markup that its element lacks. */
interface Input extends Binding {
  readonly use: ElementUse;
  readonly element: WrappedElement;
  /** Its name as an attribute. */
  readonly attribute: string;
  /** Polymer's way to set a property looks like an attribute, and people use it for both. */
  readonly mayBeAttribute: boolean;
}

/** `undefined` if the attribute or property has a meaning although the wrapper lacks it. */
export function unknownInput(
  binding: Binding,
  use: ElementUse,
  element: WrappedElement,
  knowledge: Knowledge,
): Mistake | undefined {
  const { kind, name, offset } = binding;
  const isProperty = kind === "property";
  const attribute = isProperty ? dashCase(name) : name;
  const input = { ...binding, use, element, attribute, mayBeAttribute: !isProperty || use.syntax === "polymer" };
  if (isOfPlatform(input)) return undefined;

  const own = isProperty ? publicProperties(element) : element.attributes.map((each) => each.name);
  const meant = nearest(name, own) ?? (input.mayBeAttribute ? nearest(name, platform.GLOBAL_ATTRIBUTES, 1) : undefined);
  // Any other name may be one of the framework's directives.
  if (use.syntax === "framework" && (meant === undefined || meant === nearest(name, own, 0))) return undefined;
  // A layout reads attributes such as `colspan` on its children, and one without a wrapper may read any.
  if (meant === undefined && !isProperty && isUnwrapped(use.parent?.tag ?? "", knowledge)) return undefined;
  if (isNamedByAncestor(attribute, use, knowledge) || isUsedByCode(input, knowledge)) return undefined;

  const noun = isProperty ? "property" : "attribute";
  const message = `<${element.tag}> has no ${noun} "${name}".`;
  return { rule: `unknown-${noun}`, offset, message, remedy: remedyFor(input, meant, own) };
}

function publicProperties({ properties }: WrappedElement): string[] {
  return properties.filter(({ privacy }) => privacy === "public").map(({ name }) => name);
}

function isOfPlatform({ kind, name, element, attribute, mayBeAttribute }: Input): boolean {
  if (mayBeAttribute && platform.isPlatformAttribute(attribute, element)) return true;
  return kind !== "attribute" && (platform.isPlatformProperty(name, element) || name.startsWith("_"));
}

/** A list is told which attribute of its items to go by, as in `attr-for-selected="name"`. */
function isNamedByAncestor(attribute: string, use: ElementUse, { library }: Knowledge): boolean {
  const isAboutAttributes = (name: string): boolean => /attr(?!ibution)/i.test(name);
  return ancestorsOf(use).some(
    ({ tag, bindings }) =>
      bindings.some(({ name, literal }) => isAboutAttributes(name) && dashCase(literal ?? attribute) === attribute) ||
      library.elements
        .get(tag)
        ?.properties.some((each) => isAboutAttributes(each.name) && each.default?.slice(1, -1) === attribute),
  );
}

function isUsedByCode({ kind, name, attribute, use, element }: Input, knowledge: Knowledge): boolean {
  const { library, code } = knowledge;
  if (kind !== "attribute" && code.vendorMentions(element, "property", name)) return true;
  if (kind === "property") return false;
  const around = [use, ...ancestorsOf(use)];
  // An element without a wrapper may have any wrapped one in its shadow tree, such as a dialog around its content.
  const readers = around.some(({ tag }) => isUnwrapped(tag, knowledge))
    ? [...library.elements.values()]
    : around.flatMap(({ tag }) => library.elements.get(tag) ?? []);
  return withPrefixes(attribute).some(
    (each) =>
      readers.some((reader) => code.vendorMentions(reader, "attribute", each)) || code.appMentions("attribute", each),
  );
}

function remedyFor({ kind, name, attribute, use, element }: Input, meant: string | undefined, own: string[]): string {
  const isPolymer = use.syntax === "polymer";
  const spell = (each: string): string => (kind === "property" && isPolymer ? dashCase(each) : each);
  if (meant !== undefined) return question(`"${spell(meant)}"`);
  if (kind === "property") {
    return element.attributes.some((each) => each.name === attribute)
      ? `It has an attribute of that name. Write ${attribute}${isPolymer ? "$" : ""}= to set it.`
      : listing("properties", own.map(spell));
  }
  const property = nearest(name, publicProperties(element), 0);
  return property ? `Its property "${property}" has no attribute, so set the property.` : listing("attributes", own);
}
