import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { printText, type TypeRef } from "../../src/model/type-ref.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { printTypeArguments, printTypeParameters, typeParameterNames } from "../shared/signatures.ts";
import { docComment, stringLiteral } from "../shared/text.ts";
import { wrapperModule } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import type { Input } from "./element-inputs.ts";
import { formControlOf, type FormControl } from "./form-control.ts";
import type { ModuleView, SpecView } from "./views.ts";

const LONGEST_DEFAULT = 80;
/** `this` as a type, but not as a parameter or inside a string. */
const THIS_TYPE = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?<![\w$.])this(?![\w$]|\??:)/g;

export function inputDoc(input: Input): string {
  const initial = input.default;
  const isShort = !!initial && initial.length <= LONGEST_DEFAULT && !initial.includes("\n");
  const origin = input.prop === input.name ? undefined : `Sets the element's \`${input.name}\`.`;
  const description = [input.description, origin].filter(Boolean).join("\n\n");
  return docComment({ ...input, description }, [isShort && ["default", initial]]);
}

function propertySpec({ name, prop, attribute, kind, changeEvents }: Input): string {
  const fields = [
    `name: ${stringLiteral(name)}`,
    prop !== name && `alias: ${stringLiteral(prop)}`,
    attribute && `attribute: ${stringLiteral(attribute)}`,
    kind && `kind: "${kind}"`,
    changeEvents.length && `events: [${changeEvents.map(stringLiteral).join(", ")}]`,
  ];
  return `{ ${fields.filter(Boolean).join(", ")} }`;
}

/** The names that a template spells out, and that an element's name must therefore yield to. */
export interface TemplateNames {
  readonly declared: readonly string[];
  /** The support file that the values and types come from. */
  readonly support: string;
  readonly values?: readonly string[];
  readonly types: readonly string[];
}

/** The module that gives one element to one framework, while it is being planned. */
export class ElementModule {
  readonly scope: ModuleScope;
  readonly control: FormControl | undefined;
  readonly typeArguments: string;
  readonly host: string;
  private readonly name: string;
  private readonly path: string;

  constructor(
    private readonly context: TargetContext,
    private readonly folder: string,
    readonly element: ElementApi,
    private readonly exportedName: string,
    { declared, support, values = [], types }: TemplateNames,
  ) {
    this.path = `${folder}/${fileStem(element.tag)}.ts`;
    this.scope = new ModuleScope(context, this.path, [...typeParameterNames(element), ...declared]);
    for (const name of values) this.scope.value(this.support(support), name);
    for (const name of types) this.scope.typeName(this.support(support), name);
    this.name = this.scope.declare(exportedName);
    this.control = formControlOf(element);
    this.typeArguments = printTypeArguments(element.typeParameters);
    const wrapper = this.scope.typeName(wrapperModule(element), element.className, `${element.className}Element`);
    this.host = `${wrapper}${this.typeArguments}`;
  }

  /** A file of the folder's support code, as a `module` for the scope. */
  support(name: string): string {
    return `./${this.folder}/support/${name}.js`;
  }

  type(type: TypeRef): string {
    return this.scope.type(type).replace(THIS_TYPE, (text) => (text === "this" ? this.host : text));
  }

  /**
   * What a two-way binding writes back. Polymer's declarations allow `null` for every property, which would refuse a
   * plain string as a text field's model.
   */
  changed(type: TypeRef): string {
    const members = type.members.filter((member) => !/^(null|undefined)$/.test(printText(member)));
    const isPrimitive =
      members.length > 0 && members.every((member) => /^(string|number|boolean)$/.test(printText(member)));
    return isPrimitive && this.element.framework.startsWith("polymer") ? this.type({ members }) : this.present(type);
  }

  /** What a prop takes. `undefined` is spelled out for `exactOptionalPropertyTypes`. */
  optional(type: TypeRef): string {
    const present = this.present(type);
    return present === "unknown" ? present : `${present} | undefined`;
  }

  /** Without the `undefined` that a property has until it is first set. */
  present(type: TypeRef): string {
    return this.type({ members: type.members.filter((member) => printText(member) !== "undefined") });
  }

  file(template: string, inputs: readonly Input[], own: object): PlannedFile {
    const { element, scope, name, exportedName, host, typeArguments } = this;
    const view: ModuleView = {
      doc: docComment(element),
      name,
      exportedName,
      renamed: name !== exportedName,
      typeParameters: printTypeParameters(element.typeParameters, (type) => scope.type(type)),
      typeArguments,
      host,
      spec: this.spec(inputs),
      imports: scope.imports(),
    };
    return { path: this.path, from: [this.context.componentOf(element)], template, data: { ...view, ...own, element } };
  }

  private spec(inputs: readonly Input[]): SpecView {
    const { element, control } = this;
    const standIn = `./${this.folder}/server/${fileStem(element.tag)}.js`;
    return {
      tag: stringLiteral(element.tag),
      extends: element.extends && stringLiteral(element.extends),
      wrapper: this.scope.value(standIn, element.className, `${element.className}Wrapper`),
      properties: inputs.map(propertySpec),
      control: control && stringLiteral(control.property.name),
      radio: !!control?.radioValue,
    };
  }
}
