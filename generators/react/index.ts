import type { ElementApi } from "../../src/model/library.ts";
import { componentView, propsName } from "../bindings/component-view.ts";
import { ElementModule } from "../bindings/element-module.ts";
import { capitalizedWords, type Input } from "../bindings/element-inputs.ts";
import { folderFiles } from "../bindings/framework-folder.ts";
import type { FieldView } from "../bindings/views.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import { jsxFile } from "./jsx.ts";
import { propsOf } from "./props.ts";

/** `defaultValue` or `defaultChecked`, for a form control that has no such property of its own. */
function defaultProp(module: ElementModule, inputs: readonly Input[]): FieldView | undefined {
  const control = inputs.find(({ name }) => name === module.control?.property.name);
  const key = `default${capitalizedWords(control?.name ?? "")}`;
  if (!control || inputs.some(({ prop }) => prop === key)) return undefined;
  const doc = `/** The first \`${control.name}\` of an uncontrolled element. */`;
  return { doc, key, type: module.optional(control.type) };
}

function elementFile(element: ElementApi, context: TargetContext): PlannedFile {
  const props = propsName(context.library, element);
  const module = new ElementModule(context, "react", element, element.className, {
    declared: [props, "Own", "ReactElement"],
    support: "component",
    values: ["createComponent"],
    types: ["Props"],
  });
  const { inputs, handlers } = propsOf(element);
  const initial = defaultProp(module, inputs);
  return module.file("react/element", inputs, {
    ...componentView(module, inputs, handlers, initial ? [initial] : []),
    propsName: props,
    defaultProp: initial && stringLiteral(initial.key),
  });
}

export const react: Target = {
  name: "react",
  inputsOf: (element) => propsOf(element).inputs,
  peerDependencies: { react: "^18.0.0 || ^19.0.0" },
  files(context) {
    const { elements } = context.library;
    return [
      ...elements.map((element) => elementFile(element, context)),
      ...folderFiles({ folder: "react", elements, support: ["react/binding.ts", "react/component.ts"] }, context),
      jsxFile(context),
    ];
  },
};
