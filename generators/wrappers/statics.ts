import type { ElementApi } from "../../src/model/library.ts";
import type { Member, Method } from "../../src/model/members.ts";
import type { ModuleScope } from "../shared/module-scope.ts";
import { printSignature } from "../shared/signatures.ts";
import { docComment, memberKey, stringLiteral } from "../shared/text.ts";
import { RUNTIME } from "../shared/wrapper-names.ts";

/** For `wrappers/static.hbs`. */
export interface StaticView {
  readonly doc: string;
  readonly key: string;
  readonly type: string;
  readonly readonly: boolean;
}

/** A class can't declare a method without a body, so it declares a property of the method's type. */
function methodType({ signatures }: Method, scope: ModuleScope): string {
  const printed = (separator: string): string[] =>
    signatures.map((signature) => printSignature(signature, (type) => scope.type(type), separator));
  return signatures.length === 1 ? printed(" =>").join("") : `{ ${printed(":").join("; ")} }`;
}

export function staticViews(
  { staticProperties = [], staticMethods = [] }: ElementApi,
  scope: ModuleScope,
): StaticView[] {
  const view = (member: Member, type: string, readonly: boolean): StaticView => {
    return { doc: docComment(member), key: memberKey(member.name), type, readonly };
  };
  return [
    ...staticProperties.map((property) => view(property, scope.type(property.type), !property.writable)),
    ...staticMethods.map((method) => view(method, methodType(method, scope), true)),
  ];
}

/** The decorator that connects them to the real class; none if there are no static members. */
export function staticsCalls({ staticProperties = [], staticMethods = [] }: ElementApi, scope: ModuleScope): string[] {
  const fields = Object.entries({ properties: staticProperties, methods: staticMethods })
    .filter(([, members]) => members.length)
    .map(([key, members]) => `${key}: [${members.map(({ name }) => stringLiteral(name)).join(", ")}]`);
  return fields.length ? [`${scope.value(RUNTIME, "Statics")}({ ${fields.join(", ")} })`] : [];
}
