import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import type { Member } from "../../src/model/members.ts";
import { printType } from "../../src/model/type-ref.ts";
import { ModuleScope } from "../shared/module-scope.ts";
import { printTypeArguments, printTypeParameters, typeParameterNames } from "../shared/signatures.ts";
import { docComment, memberKey, stringLiteral, type DocTag } from "../shared/text.ts";
import { eventMapName, RUNTIME } from "../shared/wrapper-names.ts";
import type { PlannedFile, TargetContext } from "../target.ts";
import { importCall, registerCall } from "./descriptors.ts";
import type { Heritage } from "./heritage.ts";
import { elementMembers, platformBase, redefinesElement } from "./platform-base.ts";
import { staticsCalls, staticViews } from "./statics.ts";
import type { ElementView } from "./views.ts";

function elementDoc(element: ElementApi): string {
  const tags = (tag: string, members: readonly Member[]): DocTag[] =>
    members.map(({ name, description }) => [tag, [name, description && `- ${description}`].filter(Boolean).join(" ")]);
  return docComment(element, [
    ...tags("slot", element.slots),
    ...tags("csspart", element.cssParts),
    ...tags("cssprop", element.cssProperties),
  ]);
}

function hasGenericEvents({ events, typeParameters = [] }: ElementApi): boolean {
  const words = new Set(events.flatMap(({ type }) => printType(type).split(/[^\p{ID_Continue}$]+/u)));
  return typeParameters.some(({ name }) => words.has(name));
}

export function elementFile(element: ElementApi, context: TargetContext, heritage: Heritage): PlannedFile {
  const path = `${fileStem(element.tag)}.ts`;
  const scope = new ModuleScope(context, path, typeParameterNames(element));
  const name = scope.declare(element.className);
  const mapName = element.events.length ? scope.declare(eventMapName(context.library, element)) : undefined;
  const decorators = [
    registerCall(element, scope),
    importCall(element, context, scope),
    ...staticsCalls(element, scope),
  ];
  const nativeElement = scope.value(RUNTIME, "NativeElement");

  const typeParameters = printTypeParameters(element.typeParameters, (type) => scope.type(type));
  const typeArguments = printTypeArguments(element.typeParameters);
  const self = `${name}${typeArguments}`;
  const members = elementMembers(element);
  const isMapGeneric = hasGenericEvents(element);
  const eventsType = mapName && `${mapName}${isMapGeneric ? typeArguments : ""}`;
  const platform = platformBase(element, members, self, scope);
  const baseArguments = platform ? `<${eventsType ?? "unknown"}, ${platform}>` : eventsType ? `<${eventsType}>` : "";

  const data: Omit<ElementView, "imports"> = {
    doc: elementDoc(element),
    name,
    exportedName: element.className,
    renamed: name !== element.className,
    tag: stringLiteral(element.tag),
    typeParameters,
    base: `${nativeElement}${baseArguments}`,
    decorators,
    callDecorators: context.callDecorators,
    statics: staticViews(element, scope),
    ...heritage.membersView(members, element.behaviors, scope),
    ...(typeParameters && {
      createType:
        `(${typeParameters}(properties?: ${scope.typeName(RUNTIME, "Properties")}<${self}>) => ${self})` +
        ` & typeof ${nativeElement}.create`,
    }),
    ...(mapName && {
      eventMap: {
        name: mapName,
        typeParameters: isMapGeneric ? typeParameters : "",
        events: element.events.map((event) => {
          return { doc: docComment(event), key: memberKey(event.name), type: scope.type(event.type) };
        }),
      },
    }),
    ...(!element.inTagNameMap &&
      !element.extends && {
        tagMapType: redefinesElement(members) ? `${scope.typeName(RUNTIME, "AsElement")}<${name}>` : name,
      }),
  };
  const from = [context.componentOf(element)];
  return { path, from, template: "wrappers/element", data: { ...data, imports: scope.imports(), element } };
}
