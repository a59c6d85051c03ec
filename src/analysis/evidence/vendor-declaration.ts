import ts from "typescript";
import type { Layer, Trait } from "../../dialects/dialect.ts";
import type { TypeParameter } from "../../model/members.ts";
import { UNKNOWN, composeType, plainType, type TypeRef } from "../../model/type-ref.ts";
import { nameOf } from "../../evaluator/objects.ts";
import type { Obj } from "../../evaluator/values.ts";
import type { Module } from "../../modules/module.ts";
import type { DeclaredType, TypeArguments } from "../../types/declared-members.ts";
import { declaredTypeParameters } from "../../types/signatures.ts";
import { declaredName, typeParametersOf, type TypeSymbol } from "../../types/symbols.ts";
import { TypeReader } from "../../types/type-reader.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../definitions/discover.ts";

/** What the vendor's TypeScript says of an element. */
export interface VendorDeclaration {
  readonly declared?: DeclaredType;
  /** The vendor's type for an instance, if generated code can name it. */
  readonly vendorType?: TypeRef;
  readonly typeParameters?: readonly TypeParameter[];
  readonly inTagNameMap: boolean;
}

export function exportedName({ graph }: Context, module: Module | undefined, value: Obj): string | undefined {
  const names = module ? [...module.exports.keys()] : [];
  const own = nameOf(value);
  return [...names.filter((name) => name === own), ...names].find(
    (name) => module && graph.exportValue(module, name) === value,
  );
}

/** The declaration of a class, behaviour or mixin: beside its code, or among the types of the package's main entry. */
export function symbolOf(context: Context, value: Obj, alsoIn: readonly Module[] = []): TypeSymbol | undefined {
  const { vendor, graph, workspace } = context;
  const file = (value.naming?.node ?? value.node)?.getSourceFile().fileName;
  if (!file) return undefined;
  for (const module of [graph.loaded(file), ...alsoIn]) {
    const tree = module && vendor.treeBeside(module.file);
    const name = tree && exportedName(context, module, value);
    const symbol =
      tree && (name ? vendor.symbols.exportOf(tree, name) : vendor.symbols.declaredIn(tree, nameOf(value) ?? ""));
    if (symbol) return symbol;
  }
  const name = exportedName(context, graph.loaded(file), value) ?? nameOf(value);
  if (!name || vendor.treeBeside(file)) return undefined;
  const root = vendor.treeOf(workspace.packages.of(file));
  const exported = root && vendor.symbols.exportOf(root, name);
  // Each file has a default export of its own, so that one must also have the same name.
  const inRoot = name !== "default" || declaredName(exported?.[0]) === nameOf(value) ? exported : undefined;
  const mirror = inRoot ? undefined : vendor.mirroredTree(file);
  return inRoot ?? (mirror && vendor.symbols.exportOf(mirror, name));
}

/** Whether TypeScript lets an export be used as a value. Hand-written declarations sometimes have only a type. */
export function isDeclaredAsValue({ vendor }: Context, module: Module, name: string): boolean {
  const tree = vendor.treeBeside(module.file);
  const symbol = tree && vendor.symbols.exportOf(tree, name);
  return !tree || Boolean(symbol?.some((node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)));
}

/** The declarations of traits and of those inside them, highest precedence first. */
export function traitDeclarations(context: Context, traits: readonly Trait[]): DeclaredType[] {
  const all = new Set(traits.toReversed());
  for (const trait of all) for (const inner of trait.traits.toReversed()) all.add(inner);
  return [...all].flatMap((trait) => traitDeclaration(context, trait) ?? []);
}

export function traitDeclaration(context: Context, { kind, value }: Trait): DeclaredType | undefined {
  const { members } = context.vendor;
  const symbol = symbolOf(context, value);
  const declared =
    symbol &&
    (kind === "mixin" && !symbol.some(ts.isInterfaceDeclaration) ? members.ofMixin(symbol) : members.ofSymbol(symbol));
  return declared?.parts.length || declared?.members.size ? declared : undefined;
}

export function elementDeclaration(
  context: Context,
  { tag, registration, entry }: Definition,
  layers: readonly Layer[],
): VendorDeclaration {
  const { vendor } = context;
  const mapped = vendor.tagEntry(registration.module.file, tag);
  const mappedType = mapped && ts.isPropertySignature(mapped) ? mapped.type : undefined;
  let symbol =
    mappedType && ts.isTypeReferenceNode(mappedType) ? vendor.symbols.resolve(mappedType.typeName) : undefined;
  const inTagNameMap = mapped !== undefined;
  let isExact = true;
  for (const { type, members, properties } of symbol ? [] : layers.toReversed()) {
    symbol = type && symbolOf(context, type, [registration.module, entry]);
    if (symbol?.some((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))) break;
    symbol = undefined;
    // A base's declaration knows nothing of what a subclass adds.
    isExact &&= members.slots.size <= 1 && properties.length === 0;
  }
  // A bundle may hold a copy of a dependency's element, and a second entry for its tag would not compile.
  const { file, registrations } = registration.module;
  if (!symbol)
    return { inTagNameMap: inTagNameMap || (registrations.length !== 1 && vendor.isTagOfDependency(file, tag)) };

  const itself = (node: ts.Node): TypeArguments =>
    new Map(typeParametersOf(node).map((parameter) => [parameter, "itself"]));
  const declared = vendor.members.ofSymbol(symbol, itself);
  const generic = symbol.find((node) => typeParametersOf(node).length > 0);
  const reader = new TypeReader(vendor);
  const typeParameters = (
    generic ? declaredTypeParameters(typeParametersOf(generic), reader, itself(generic)) : []
  ).map((parameter) => ({
    ...parameter,
    default: parameter.default ?? parameter.constraint ?? UNKNOWN,
  }));
  const imported = vendor.importOf(symbol);
  const names = typeParameters.map(({ name }) => name).join(", ");
  const named = imported && { members: [[imported]] };
  const vendorType = named
    ? names
      ? composeType`${named}<${names}>`
      : named
    : inTagNameMap && vendor.treeBeside(entry.file)
      ? plainType(`HTMLElementTagNameMap[${JSON.stringify(tag)}]`)
      : undefined;
  return {
    declared: { ...declared, complete: declared.complete && isExact },
    vendorType,
    typeParameters,
    inTagNameMap,
  };
}
