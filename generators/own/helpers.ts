import type { Documented, Signature } from "../../src/model/members.ts";
import { camelCase, dashCase, isIdentifier, pascalCase } from "../../src/model/names.ts";
import { printType, type TypeRef } from "../../src/model/type-ref.ts";
import { specifierOf } from "../shared/module-scope.ts";
import { printSignature } from "../shared/signatures.ts";
import { commentLine, docComment, memberKey, stringLiteral } from "../shared/text.ts";
import type { TargetContext } from "../target.ts";

function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'`{}[\]\\|*_]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function variableName(text: string): string {
  const name = pascalCase(text).replace(/^[A-Z]/, (letter) => letter.toLowerCase());
  return isIdentifier(name) ? name : `_${name}`;
}

function requireShape<Value>(helper: string, value: Value, key: string): Value {
  if (typeof value === "object" && value && key in value) return value;
  throw new Error(`The helper "${helper}" was given something that is not a ${helper}`);
}

/** The helpers that every template can use, for the file at this path. */
export function helpersFor(context: TargetContext, file: string): Record<string, (...args: never[]) => unknown> {
  const print = (type: TypeRef): string =>
    printType(
      type,
      ({ module, export: name }) => `import(${stringLiteral(specifierOf(context, file, module))}).${name}`,
    );
  const onText = (change: (text: string) => string) => (text: unknown) => change(String(text ?? ""));
  // No helper is named like a field of the data (`type`, `doc`, `key`), as Handlebars would prefer it to the field.
  return {
    printType: (type: TypeRef) => print(requireShape("type", type, "members")),
    typeText: (type: TypeRef) => printType(requireShape("type", type, "members")),
    printSignature: (signature: Signature) => printSignature(requireShape("signature", signature, "returns"), print),
    docComment: (item: Documented | undefined) => docComment(item ?? {}),
    commentLine: onText(commentLine),
    stringLiteral: onText(stringLiteral),
    memberKey: onText(memberKey),
    escapeMarkup: onText(escapeMarkup),
    pascalCase: onText(pascalCase),
    variableName: onText(variableName),
    camelCase: onText(camelCase),
    dashCase: onText(dashCase),
    toJson: (value: unknown) => JSON.stringify(value ?? null),
    equals: (a: unknown, b: unknown) => a === b,
  };
}
