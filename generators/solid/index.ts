import { dashCase } from "../../src/model/names.ts";
import { folderFiles, PROPS_SUPPORT } from "../bindings/framework-folder.ts";
import { jsxComponentFile, jsxPropsOf, type JsxFramework } from "../bindings/jsx-component.ts";
import { plainTagsFile, type TagSyntax } from "../bindings/plain-tags.ts";
import { stringLiteral } from "../shared/text.ts";
import type { Target } from "../target.ts";

const SOLID: JsxFramework = {
  folder: "solid",
  reserved: /^(ref|children|class|className|classList|style)$/,
  isControlled: false,
  types: ["Props", "Rendered"],
};

const TAGS = {
  path: "solid/jsx.ts",
  propsOf: (element) => jsxPropsOf(element, SOLID),
  reserved: SOLID.reserved,
} satisfies Partial<TagSyntax>;

/** Solid 1 sets a property for a bare name, which it turns from dash case to camel case. */
const TAGS_1: TagSyntax = {
  ...TAGS,
  propertyNames: (name) => [`prop:${name}`, dashCase(name)].filter((each) => !SOLID.reserved.test(each)),
  attributeNames: ({ name, isBoolean }) => [`${isBoolean ? "bool" : "attr"}:${name}`],
  eventNames: (event) => [`on:${event}`],
};

/** Solid 2 sets an attribute for a bare name. It has no `on:`, and turns a handler's name to lower case. */
const TAGS_2: TagSyntax = {
  ...TAGS,
  propertyNames: (name) => [`prop:${name}`],
  eventNames: (event) => (/^[a-z][^A-Z:]*$/.test(event) ? [`on${event[0]!.toUpperCase()}${event.slice(1)}`] : []),
};

export const solid: Target = {
  name: "solid",
  inputsOf: (element) => jsxPropsOf(element, SOLID).inputs,
  peerDependencies: ({ solid: major }) =>
    major === 1 ? { "solid-js": "^1.9.0" } : { "solid-js": "^2.0.0", "@solidjs/web": "^2.0.0" },
  files(context) {
    const { elements } = context.library;
    const isSolid1 = context.solid === 1;
    const support = [...PROPS_SUPPORT, "solid/component.ts"];
    const jsxModule = stringLiteral(isSolid1 ? "solid-js" : "@solidjs/web");
    return [
      ...elements.map((element) => jsxComponentFile(element, context, SOLID)),
      ...folderFiles({ folder: "solid", elements, support, tags: "jsx" }, context),
      { path: "solid/support/renderer.ts", template: isSolid1 ? "solid/renderer.ts" : "solid/renderer-2", data: {} },
      plainTagsFile(context, isSolid1 ? TAGS_1 : TAGS_2, { jsxModule }),
    ];
  },
};
