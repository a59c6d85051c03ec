import type { ElementApi, Library } from "../../src/model/library.ts";
import type { Member } from "../../src/model/members.ts";
import { standaloneText } from "../bindings/value-kind.ts";
import { publicAttributes, type PublicAttribute } from "../bindings/public-attributes.ts";
import { sharedCssNames } from "./custom-data.ts";
import { code, elementSummary, paragraphs } from "./markdown.ts";

function symbol({ name, description, deprecated }: Member): object {
  return { name, description, deprecated };
}

function attributeSymbol(attribute: PublicAttribute): object {
  const { type, isBoolean, values } = attribute;
  const valueType = isBoolean ? "boolean" : values ? "enum" : type;
  return {
    ...symbol(attribute),
    default: attribute.default,
    value: valueType && { type: valueType },
    values: values?.map((name) => ({ name })),
  };
}

function elementSymbol(element: ElementApi): object {
  const properties = element.properties.filter(({ privacy }) => privacy === "public");
  return {
    ...symbol({ ...element, name: element.tag }),
    attributes: publicAttributes(element).map(attributeSymbol),
    slots: element.slots.map(symbol),
    js: {
      properties: properties.map((property) => ({
        ...symbol(property),
        type: standaloneText(property.type),
        default: property.default,
        ...(!property.writable && { "read-only": true }),
      })),
      events: element.events.map((event) => ({ ...symbol(event), type: standaloneText(event.type) })),
    },
    css: {
      properties: element.cssProperties.map((property) => ({
        ...symbol(property),
        description:
          paragraphs(property.description, property.default && `Default: ${code(property.default)}`) || undefined,
      })),
      parts: element.cssParts.map(symbol),
    },
  };
}

/** JetBrains' web-types. */
export function webTypes({ components, elements }: Library, packageName: string | undefined): object {
  const only = components.length === 1 ? components[0] : undefined;
  const builtIns = elements
    .filter((element) => element.extends)
    .map((element) => ({ name: element.tag, description: elementSummary(element) || undefined }));
  // Custom properties inherit, so they are mostly set in rules that don't name the element.
  const cssProperties = sharedCssNames(elements, (element) => element.cssProperties);
  return {
    $schema: "http://json.schemastore.org/web-types",
    name: packageName ?? only?.name ?? "elements",
    version: only?.version ?? "0.0.0",
    "js-types-syntax": "typescript",
    "description-markup": "markdown",
    contributions: {
      html: {
        elements: elements.filter((element) => !element.extends).map(elementSymbol),
        ...(builtIns.length > 0 && { attributes: [{ name: "is", value: { type: "enum" }, values: builtIns }] }),
      },
      css: { properties: cssProperties.map(({ name, text }) => ({ name, description: text })) },
    },
  };
}
