import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { docComment, memberKey, stringLiteral } from "../shared/text.ts";
import { wrapperModule } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import { propsName, type ElementProps } from "./component-view.ts";
import { inputDoc } from "./element-module.ts";
import { publicAttributes, type PublicAttribute } from "./public-attributes.ts";
import type { FieldView, JsxView } from "./views.ts";

/** How a framework's templates spell an element's members on its own tag. */
export interface TagSyntax {
  /** The file to write, in the framework's folder. Its template has the same name. */
  readonly path: string;
  /** The type that the template takes from the support code. `TagProps`, unless given. */
  readonly baseType?: string;
  /** The props of the element's component, which lend their types. */
  propsOf(element: ElementApi): ElementProps;
  /** Names that the framework reads itself. */
  readonly reserved: RegExp;
  /** A property or an attribute goes by its own name, unless these are given. */
  propertyNames?(name: string): string[];
  attributeNames?(attribute: PublicAttribute): string[];
  eventNames(event: string): string[];
}

function attributeType({ isBoolean, values }: PublicAttribute): string {
  const members = isBoolean ? ["boolean", `""`] : (values?.map(stringLiteral) ?? ["string", "number", "boolean"]);
  return [...members, "undefined"].join(" | ");
}

function tagView(element: ElementApi, props: string, host: string, syntax: TagSyntax): JsxView["tags"][number] {
  const { inputs, handlers } = syntax.propsOf(element);
  const own = new Map<string, Omit<FieldView, "key">>();
  const add = (names: readonly string[], doc: string, type: string): void => {
    for (const name of names)
      if (!syntax.reserved.test(name) && !(name in Object.prototype)) own.set(name, { doc, type });
  };
  const typeOf = (prop: string): string => `${props}[${stringLiteral(prop)}]`;
  for (const attribute of publicAttributes(element)) {
    add(syntax.attributeNames?.(attribute) ?? [attribute.name], docComment(attribute), attributeType(attribute));
  }
  for (const { prop, event } of handlers) add(syntax.eventNames(event.name), docComment(event), typeOf(prop));

  const shared: string[] = [];
  for (const input of inputs.filter(({ property }) => property)) {
    const { name, prop } = input;
    if (syntax.propertyNames) add(syntax.propertyNames(name), inputDoc({ ...input, prop: name }), typeOf(prop));
    else if (prop === name) shared.push(name);
  }
  for (const name of shared) own.delete(name);
  return {
    doc: docComment(element),
    key: stringLiteral(element.tag),
    host,
    shared: `Pick<${props}, ${shared.map(stringLiteral).join(" | ") || "never"}>`,
    props: [...own].map(([name, view]) => ({ ...view, key: memberKey(name) })),
  };
}

/** Types for the tags themselves, where no component is used. */
export function plainTagsFile(context: TargetContext, syntax: TagSyntax, more: object = {}): PlannedFile {
  const { path, baseType = "TagProps" } = syntax;
  const [folder] = path.split("/");
  const declared = ["Key", "TagProps", "CustomTags", "JSX", "Host", "Own"].filter((name) => name !== baseType);
  const scope = new ModuleScope(context, path, declared);
  const elements = context.library.elements.filter((element) => !element.extends);
  if (elements.length > 0 || syntax.baseType) scope.typeName(`./${folder}/support/component.js`, baseType);
  const tags = elements.map((element) => {
    const props = scope.typeName(`./${folder}/${fileStem(element.tag)}.js`, propsName(context.library, element));
    return tagView(element, props, scope.typeName(wrapperModule(element), element.className), syntax);
  });
  const data: JsxView = { ...more, tags, imports: scope.imports() };
  return { path, from: context.library.components, template: path.replace(/\.ts$/, ""), data };
}
