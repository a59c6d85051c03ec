import type { ElementExtras, Signature, Members, TypeParameter } from "../../src/model/members.ts";
import type { TypeRef } from "../../src/model/type-ref.ts";

export type TypePrinter = (type: TypeRef) => string;

/** `<T extends Item = Item>`, or "" if there are none. */
export function printTypeParameters(parameters: readonly TypeParameter[] | undefined, print: TypePrinter): string {
  const printed = (parameters ?? []).map(({ name, constraint, default: fallback }) => {
    return `${name}${constraint ? ` extends ${print(constraint)}` : ""}${fallback ? ` = ${print(fallback)}` : ""}`;
  });
  return printed.length ? `<${printed.join(", ")}>` : "";
}

/** `<T>`, or "" if there are none. */
export function printTypeArguments(parameters: readonly TypeParameter[] | undefined): string {
  return parameters?.length ? `<${parameters.map(({ name }) => name).join(", ")}>` : "";
}

/** `<T>(item: T, index?: number): void`. With " =>" before the result, it is a function type. */
export function printSignature(signature: Signature, print: TypePrinter, beforeResult = ":"): string {
  const { typeParameters, parameters, returns } = signature;
  const lastRequired = parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  const printed = parameters.map(({ name, type, optional, rest }, index) => {
    if (rest) return `...${name}: ${print(type)}`;
    // Comments and default values can make a parameter optional before a required one, which a type can't.
    if (optional && index < lastRequired) return `${name}: ${print(type)} | undefined`;
    return `${name}${optional ? "?" : ""}: ${print(type)}`;
  });
  return `${printTypeParameters(typeParameters, print)}(${printed.join(", ")})${beforeResult} ${print(returns)}`;
}

/** The names that an import must not take, lest a type parameter hide it. */
export function typeParameterNames(
  owner: Members & ElementExtras & { readonly typeParameters?: readonly TypeParameter[] },
): string[] {
  const methods = [...owner.methods, ...(owner.staticMethods ?? [])];
  const generics = [owner, ...methods.flatMap(({ signatures }) => signatures)];
  return generics.flatMap(({ typeParameters = [] }) => typeParameters.map(({ name }) => name));
}
