import type { ElementApi, Library } from "../../src/model/library.ts";
import type { ElementEvent } from "../../src/model/members.ts";
import { docComment, memberKey, objectKey, stringLiteral } from "../shared/text.ts";
import { inputDoc, type ElementModule } from "./element-module.ts";
import { eventsOf, type Input, type Names } from "./element-inputs.ts";
import type { ComponentView, FieldView } from "./views.ts";

export interface Handler {
  readonly prop: string;
  readonly event: ElementEvent;
}

export interface ElementProps {
  readonly inputs: Input[];
  readonly handlers: Handler[];
}

/** The name of the type of a component's props. The index exports it beside every component. */
export function propsName({ elements }: Library, { className }: ElementApi): string {
  let name = `${className}Props`;
  while (elements.some((element) => element.className === name)) name += "_";
  return name;
}

export function handlersOf(element: ElementApi, names: Names, propOf: (event: string) => string): Handler[] {
  return eventsOf(element).map((event) => ({ prop: names.claim(propOf(event.name)), event }));
}

/** What the frameworks' components have in common. */
export function componentView(
  module: ElementModule,
  inputs: readonly Input[],
  handlers: readonly Handler[],
  otherProps: readonly FieldView[],
): Pick<ComponentView, "displayName" | "props" | "events"> {
  const handlerProp = ({ prop, event }: Handler): FieldView => {
    const handler = module.scope.typeName(module.support("component"), "Handler");
    const type = `${handler}<${module.host}, ${module.type(event.type)}> | undefined`;
    return { doc: docComment(event), key: memberKey(prop), type };
  };
  const inputProp = (input: Input): FieldView => {
    return { doc: inputDoc(input), key: memberKey(input.prop), type: module.optional(input.type) };
  };
  return {
    displayName: stringLiteral(module.element.className),
    props: [...inputs.map(inputProp), ...otherProps, ...handlers.map(handlerProp)],
    events: handlers.map(({ prop, event }) => ({ key: objectKey(prop), event: stringLiteral(event.name) })),
  };
}
