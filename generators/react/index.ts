import { folderFiles } from "../bindings/framework-folder.ts";
import { jsxComponentFile, jsxPropsOf, type JsxFramework } from "../bindings/jsx-component.ts";
import { plainTagsFile, type TagSyntax } from "../bindings/plain-tags.ts";
import type { Target } from "../target.ts";

export const REACT: JsxFramework = {
  folder: "react",
  reserved: /^(key|ref|children|className|style|dangerouslySetInnerHTML|suppress\w+Warning|__self|__source)$/,
  isControlled: true,
  declared: ["ReactElement"],
  types: ["Props"],
};

const TAGS: TagSyntax = {
  path: "react/jsx.ts",
  baseType: "Props",
  propsOf: (element) => jsxPropsOf(element, REACT),
  reserved: REACT.reserved,
  // React 19 listens for whatever follows "on", as it is written.
  eventNames: (event) => [`on${event}`],
};

export const react: Target = {
  name: "react",
  inputsOf: (element) => jsxPropsOf(element, REACT).inputs,
  peerDependencies: { react: "^18.0.0 || ^19.0.0" },
  files(context) {
    const { elements } = context.library;
    return [
      ...elements.map((element) => jsxComponentFile(element, context, REACT)),
      ...folderFiles({ folder: "react", elements, support: ["react/binding.ts", "react/component.ts"] }, context),
      plainTagsFile(context, TAGS),
    ];
  },
};
