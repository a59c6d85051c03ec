import type { ElementApi } from "../../src/model/library.ts";
import { stringLiteral } from "../shared/text.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import { componentView, handlersOf, propsName, type ElementProps } from "./component-view.ts";
import { capitalizedWords, inputsOf, Names, type Input } from "./element-inputs.ts";
import { ElementModule } from "./element-module.ts";
import type { FieldView } from "./views.ts";

/** How the frameworks that use JSX differ. */
export interface JsxFramework {
  readonly folder: string;
  /** The props that the framework reads itself. */
  readonly reserved: RegExp;
  /** A value is controlled, so a form control also takes `defaultValue` or `defaultChecked`. */
  readonly isControlled: boolean;
  /** The names that its template declares, and the types that it takes from the support code. */
  readonly declared?: readonly string[];
  readonly types: readonly string[];
}

export function jsxPropsOf(element: ElementApi, { reserved }: JsxFramework): ElementProps {
  const inputs = inputsOf(element, (name) => reserved.test(name));
  const names = new Names(inputs.map(({ prop }) => prop));
  return { inputs, handlers: handlersOf(element, names, (event) => `on${capitalizedWords(event) || "Event"}`) };
}

/** `defaultValue` or `defaultChecked`, for a form control that has no such property of its own. */
function defaultProp(module: ElementModule, inputs: readonly Input[]): FieldView | undefined {
  const control = inputs.find(({ name }) => name === module.control?.property.name);
  const key = `default${capitalizedWords(control?.name ?? "")}`;
  if (!control || inputs.some(({ prop }) => prop === key)) return undefined;
  const doc = `/** The first \`${control.name}\` of an uncontrolled element. */`;
  return { doc, key, type: module.optional(control.type) };
}

export function jsxComponentFile(element: ElementApi, context: TargetContext, framework: JsxFramework): PlannedFile {
  const { folder, declared = [], types } = framework;
  const props = propsName(context.library, element);
  const module = new ElementModule(context, folder, element, element.className, {
    declared: [props, "Own", ...declared],
    support: "component",
    values: ["createComponent"],
    types,
  });
  const { inputs, handlers } = jsxPropsOf(element, framework);
  const initial = framework.isControlled ? defaultProp(module, inputs) : undefined;
  return module.file(`${folder}/element`, inputs, {
    ...componentView(module, inputs, handlers, initial ? [initial] : []),
    propsName: props,
    defaultProp: initial && stringLiteral(initial.key),
  });
}
