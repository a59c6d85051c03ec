import type { ElementApi } from "../../src/model/library.ts";
import type { Property } from "../../src/model/members.ts";
import { componentView, handlersOf, propsName } from "../bindings/component-view.ts";
import { ElementModule } from "../bindings/element-module.ts";
import { inputsOf, Names, type Input } from "../bindings/element-inputs.ts";
import { folderFiles } from "../bindings/framework-folder.ts";
import type { FieldView } from "../bindings/views.ts";
import { docComment, memberKey } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";

/** Vue reads these props itself, refuses those that start with "$", and takes the dashes out of the rest. */
const RESERVED = /^(key|ref|ref_for|ref_key|class|style|modelValue|modelModifiers|onVnode.*|onUpdate:.*|\$.*|.*-.*|)$/s;

const vueInputs = (element: ElementApi): Input[] => inputsOf(element, (name) => RESERVED.test(name));

/** The prop that Vue's compiler makes of `@name` on a component. */
function handlerProp(event: string): string {
  const camelized = event.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return `on${camelized.charAt(0).toUpperCase()}${camelized.slice(1)}`;
}

/** The props that `v-model` and `v-model:property` turn into. */
function modelProps(module: ElementModule, inputs: readonly Input[], names: Names): FieldView[] {
  const pair = (model: string, modifiers: string, { type }: Property): FieldView[] => {
    const modifiersType = `${module.scope.typeName(module.support("component"), "Modifiers")} | undefined`;
    const listener = `((value: ${module.changed(type)}) => void) | undefined`;
    return [
      { doc: "", key: memberKey(names.claim(`onUpdate:${model}`)), type: listener },
      { doc: "", key: memberKey(names.claim(modifiers)), type: modifiersType },
    ];
  };
  const named = inputs.flatMap(({ prop, property }) => {
    return property?.changeEvents.length ? pair(prop, `${prop}Modifiers`, property) : [];
  });
  if (!module.control) return named;
  const { property, radioValue } = module.control;
  const model = radioValue ?? property;
  const meaning = radioValue ? "The button is checked while this is its `value`." : `Bound to \`${property.name}\`.`;
  const modelValue = {
    doc: `/** ${meaning} */`,
    key: "modelValue",
    type: module.optional(model.setterType ?? model.type),
  };
  return [modelValue, ...pair("modelValue", "modelModifiers", model), ...named];
}

function slotViews(module: ElementModule): FieldView[] {
  const slot = `${module.scope.typeName(module.support("component"), "Slot")} | undefined`;
  const { slots } = module.element;
  const named = slots.filter(({ name }) => name !== "" && name !== "default");
  const unnamed = { ...slots.find(({ name }) => name === ""), name: "default" };
  const views = [unnamed, ...named].map((each) => ({
    doc: docComment(each),
    key: `${memberKey(each.name)}?`,
    type: slot,
  }));
  // A library that documents no slots may still have some.
  return slots.length > 0 ? views : [...views, { doc: "", key: "[name: string]", type: slot }];
}

function elementFile(element: ElementApi, context: TargetContext): PlannedFile {
  const props = propsName(context.library, element);
  const module = new ElementModule(context, "vue", element, element.className, {
    declared: [props, "Own", "Slots"],
    support: "component",
    values: ["createComponent"],
    types: ["Instance", "Props"],
  });
  const inputs = vueInputs(element);
  const names = new Names(inputs.map(({ prop }) => prop));
  const models = modelProps(module, inputs, names);
  return module.file("vue/element", inputs, {
    ...componentView(module, inputs, handlersOf(element, names, handlerProp), models),
    propsName: props,
    slots: slotViews(module),
  });
}

export const vue: Target = {
  name: "vue",
  inputsOf: vueInputs,
  peerDependencies: { vue: "^3.4.0" },
  files(context) {
    const { elements } = context.library;
    return [
      ...elements.map((element) => elementFile(element, context)),
      ...folderFiles({ folder: "vue", elements, support: ["vue/slots.ts", "vue/component.ts"] }, context),
    ];
  },
};
