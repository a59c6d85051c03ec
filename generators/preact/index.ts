import { folderFiles, PROPS_SUPPORT } from "../bindings/framework-folder.ts";
import { jsxComponentFile, jsxPropsOf, type JsxFramework } from "../bindings/jsx-component.ts";
import { plainTagsFile, type TagSyntax } from "../bindings/plain-tags.ts";
import type { Target } from "../target.ts";

const PREACT: JsxFramework = {
  folder: "preact",
  reserved: /^(key|ref|children|class|className|style|dangerouslySetInnerHTML|__self|__source)$/,
  isControlled: true,
  types: ["Props", "Rendered"],
};

const TAGS: TagSyntax = {
  path: "preact/jsx.ts",
  propsOf: (element) => jsxPropsOf(element, PREACT),
  reserved: PREACT.reserved,
  // Preact listens for whatever follows "on", in lower case if that starts with a capital.
  eventNames: (event) => (/^[a-z]/.test(event) ? [`on${event}`] : []),
};

export const preact: Target = {
  name: "preact",
  inputsOf: (element) => jsxPropsOf(element, PREACT).inputs,
  peerDependencies: { preact: "^10.28.0 || ^11.0.0" },
  files(context) {
    const { elements } = context.library;
    const support = [...PROPS_SUPPORT, "preact/component.ts"];
    return [
      ...elements.map((element) => jsxComponentFile(element, context, PREACT)),
      ...folderFiles({ folder: "preact", elements, support, tags: "jsx" }, context),
      plainTagsFile(context, TAGS),
    ];
  },
};
