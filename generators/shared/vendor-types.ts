import { printType, type TypeImport, type TypeRef } from "../../src/model/type-ref.ts";
import { stringLiteral } from "./text.ts";
import { RUNTIME } from "./wrapper-names.ts";

const VENDOR_MEMBER: TypeImport = { module: RUNTIME, export: "VendorMember", name: "VendorMember" };

/** Prints a type for generated code, where the user's compiler can be asked for the vendor's own. */
export function printWithVendor(type: TypeRef, nameOf: (imported: TypeImport) => string): string {
  const own = printType(type, nameOf);
  if (!type.statedBy) return own;
  const { owner, member } = type.statedBy;
  return `${nameOf(VENDOR_MEMBER)}<${printType(owner, nameOf)}, ${stringLiteral(member)}, ${own}>`;
}

/** What makes a package of global types known. Since TypeScript 6, being installed is not enough. */
export function referenceDirective(types: string): string {
  return `/// <reference types=${stringLiteral(types)} preserve="true" />`;
}
