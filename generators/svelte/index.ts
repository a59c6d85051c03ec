import type { ElementApi } from "../../src/model/library.ts";
import type { Member } from "../../src/model/members.ts";
import { isIdentifier } from "../../src/model/names.ts";
import { componentView, handlersOf, propsName, type ElementProps } from "../bindings/component-view.ts";
import { capitalizedWords, inputsOf, isGlobalAttribute, Names } from "../bindings/element-inputs.ts";
import { ElementModule } from "../bindings/element-module.ts";
import { autonomousElements, folderFiles, PROPS_SUPPORT } from "../bindings/framework-folder.ts";
import { plainTagsFile, type TagSyntax } from "../bindings/plain-tags.ts";
import { docComment, memberKey, objectKey, stringLiteral } from "../shared/text.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";

/** Svelte reads these props itself. */
const RESERVED = /^(children|class|style|slot|this|\$\$.*)$/;

/** Svelte takes a colon for the sign of a directive, so "row:picked" gives `onrowPicked`. */
function handlerProp(event: string): string {
  return `on${event.replace(/:+(.?)/gu, (_, letter: string) => letter.toUpperCase())}`;
}

/** A snippet for each named slot. Where a prop has the name, as `label` often does, the snippet is `labelSlot`. */
function snippetsOf({ slots }: ElementApi, { inputs, handlers }: ElementProps): { prop: string; slot: Member }[] {
  const taken = [...inputs, ...handlers].map(({ prop }) => prop);
  const names = new Names(taken);
  return slots
    .filter(({ name }) => name !== "")
    .map((slot) => {
      const name = capitalizedWords(slot.name).replace(/^./u, (letter) => letter.toLowerCase());
      const isFree = !taken.includes(name) && !RESERVED.test(name) && !isGlobalAttribute(name.toLowerCase());
      const wanted = isFree && isIdentifier(name) ? name : `${name}Slot`;
      return { prop: names.claim(isIdentifier(wanted) ? wanted : `slot${name}`), slot };
    });
}

function propsOf(element: ElementApi): ElementProps {
  const inputs = inputsOf(element, (name) => RESERVED.test(name));
  return { inputs, handlers: handlersOf(element, new Names(inputs.map(({ prop }) => prop)), handlerProp) };
}

const TAGS: TagSyntax = {
  path: "svelte/elements.ts",
  propsOf,
  reserved: RESERVED,
  eventNames: (event) => [`on${event}`, `on:${event}`],
};

function elementFile(element: ElementApi, context: TargetContext): PlannedFile {
  const props = propsName(context.library, element);
  const module = new ElementModule(context, "svelte", element, element.className, {
    declared: [props, "Own", "Bindable"],
    support: "component",
    values: ["createComponent"],
    types: ["Exports", "Props", ...(element.typeParameters?.length ? ["Instance", "Options"] : ["ElementComponent"])],
  });
  const { inputs, handlers } = propsOf(element);
  const bindable = inputs.filter(({ changeEvents }) => changeEvents.length).map(({ prop }) => stringLiteral(prop));
  const snippets = snippetsOf(element, { inputs, handlers });
  const snippetProps = snippets.map(({ prop, slot }) => {
    return {
      doc: docComment(slot),
      key: memberKey(prop),
      type: module.scope.typeName(module.support("component"), "Slot"),
    };
  });
  return module.file("svelte/element", inputs, {
    ...componentView(module, inputs, handlers, snippetProps),
    snippets: snippets.map(({ prop, slot }) => ({ key: objectKey(prop), slot: stringLiteral(slot.name) })),
    propsName: props,
    bindable: bindable.join(" | ") || '""',
  });
}

export const svelte: Target = {
  name: "svelte",
  inputsOf: (element) => propsOf(element).inputs,
  peerDependencies: { svelte: "^5.29.0" },
  files(context) {
    const elements = autonomousElements(
      context,
      "Svelte component",
      "<svelte:element> can't create a customized built-in",
    );
    const support = [...PROPS_SUPPORT, "svelte/component.ts", "svelte/host.svelte"];
    return [
      ...elements.map((element) => elementFile(element, context)),
      ...folderFiles({ folder: "svelte", elements, support, tags: "elements" }, context),
      plainTagsFile(context, TAGS),
    ];
  },
};
