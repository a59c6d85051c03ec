import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { propsName } from "../bindings/component-view.ts";
import { publicAttributes, type PublicAttribute } from "../bindings/public-attributes.ts";
import type { FieldView, JsxView } from "../bindings/views.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { docComment, memberKey, stringLiteral } from "../shared/text.ts";
import { wrapperModule } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import { propsOf, RESERVED } from "./props.ts";

const PATH = "react/jsx.ts";

function attributeType({ isBoolean, values }: PublicAttribute): string {
  const members = isBoolean ? ["boolean", `""`] : (values?.map(stringLiteral) ?? ["string", "number", "boolean"]);
  return [...members, "undefined"].join(" | ");
}

function tagView(element: ElementApi, context: TargetContext, scope: ModuleScope): JsxView["tags"][number] {
  const props = scope.typeName(`./react/${fileStem(element.tag)}.js`, propsName(context.library, element));
  const { inputs, handlers } = propsOf(element);
  const shared = inputs.filter(({ property, prop, name }) => property && prop === name).map(({ name }) => name);
  const own = new Map<string, Omit<FieldView, "key">>();
  for (const attribute of publicAttributes(element)) {
    if (RESERVED.test(attribute.name) || attribute.name in Object.prototype) continue;
    own.set(attribute.name, { doc: docComment(attribute), type: attributeType(attribute) });
  }
  // React 19 listens for whatever follows "on", as it is written.
  for (const { prop, event } of handlers) {
    own.set(`on${event.name}`, { doc: docComment(event), type: `${props}[${stringLiteral(prop)}]` });
  }
  for (const name of shared) own.delete(name);
  return {
    doc: docComment(element),
    key: stringLiteral(element.tag),
    host: scope.typeName(wrapperModule(element), element.className),
    shared: `Pick<${props}, ${shared.map(stringLiteral).join(" | ") || "never"}>`,
    props: [...own].map(([name, view]) => ({ ...view, key: memberKey(name) })),
  };
}

/** Types for the tags themselves, where no component is used. */
export function jsxFile(context: TargetContext): PlannedFile {
  const scope = new ModuleScope(context, PATH, ["Key", "TagProps", "CustomTags", "JSX", "Host", "Own"]);
  scope.typeName("./react/support/component.js", "Props");
  const elements = context.library.elements.filter((element) => !element.extends);
  const data: JsxView = { tags: elements.map((element) => tagView(element, context, scope)), imports: scope.imports() };
  return { path: PATH, from: context.library.components, template: "react/jsx", data };
}
