import ts from "typescript";
import type { Layer, Trait } from "../../dialects/dialect.ts";
import type { TypeParameter } from "../../model/members.ts";
import { UNKNOWN, composeType, plainType, type TypeRef } from "../../model/type-ref.ts";
import { nameOf } from "../../evaluator/objects.ts";
import type { Obj } from "../../evaluator/values.ts";
import type { Module } from "../../modules/module.ts";
import { NO_ARGUMENTS, type DeclaredType, type TypeArguments } from "../../types/declared-type.ts";
import { declaredTypeParameters } from "../../types/signatures.ts";
import { declaredName, typeParametersOf, type TypeSymbol } from "../../types/symbols.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { operand } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../definitions/discover.ts";
import { matchingClass } from "./vendor-class.ts";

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

/** The declaration of the last class that has one, and whether the classes after it add nothing. */
function classDeclaration(
  context: Context,
  { tag, registration, entry }: Definition,
  layers: readonly Layer[],
): { symbol?: TypeSymbol; isExact: boolean } {
  const modules = [registration.module, entry];
  let isExact = true;
  for (const { type, members, properties } of layers.toReversed()) {
    const symbol = type && symbolOf(context, type, modules);
    if (symbol?.some((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))) {
      const own = isExact ? undefined : matchingClass(context, tag, layers, modules);
      return { symbol: own ?? symbol, isExact };
    }
    // A base's declaration knows nothing of what a subclass adds.
    isExact &&= members.slots.size <= 1 && properties.length === 0 && !type?.fields?.length;
  }
  // A likeness is enough to take types from, and not enough to call the other members private.
  return { symbol: matchingClass(context, tag, layers, modules), isExact: false };
}

/** The tag's entry as a type, if the compiler meets that entry on its way from the module that the wrapper imports. */
function typeInTagNameMap(
  { vendor }: Context,
  { tag, entry }: Definition,
  mapped: ts.Node | undefined,
): TypeRef | undefined {
  const start = mapped && vendor.treeBeside(entry.file)?.fileName;
  const isKnown = start && vendor.leadsTo(start, mapped.getSourceFile().fileName);
  return isKnown ? plainType(`HTMLElementTagNameMap[${JSON.stringify(tag)}]`) : undefined;
}

export function elementDeclaration(
  context: Context,
  definition: Definition,
  layers: readonly Layer[],
): VendorDeclaration {
  const { vendor } = context;
  const { tag, registration } = definition;
  const mapped = vendor.tagEntry(registration.module.file, tag);
  const mappedType = mapped && ts.isPropertySignature(mapped) ? mapped.type : undefined;
  const inTagNameMap = mapped !== undefined;
  const reader = new TypeReader(vendor);
  const named = mappedType && namedBy(context, mappedType);
  // Such as `InstanceType<typeof X>` or `HTMLElement & Props`.
  const computed = mappedType && !named ? vendor.members.ofType(mappedType, NO_ARGUMENTS) : undefined;
  if (mappedType && computed && (computed.members.size || computed.needsCompiler)) {
    const type = reader.read(mappedType);
    const vendorType = reader.lossy ? typeInTagNameMap(context, definition, mapped) : operand(type);
    return { declared: computed, vendorType, inTagNameMap };
  }
  const { symbol, isExact } = named ? { symbol: named, isExact: true } : classDeclaration(context, definition, layers);
  // A bundle may hold a copy of a dependency's element, and a second entry for its tag would not compile.
  const { file, registrations } = registration.module;
  if (!symbol)
    return { inTagNameMap: inTagNameMap || (registrations.length !== 1 && vendor.isTagOfDependency(file, tag)) };

  const itself = (node: ts.Node): TypeArguments =>
    new Map(typeParametersOf(node).map((parameter) => [parameter, "itself"]));
  const declared = vendor.members.ofSymbol(symbol, itself);
  const generic = symbol.find((node) => typeParametersOf(node).length > 0);
  const typeParameters = (
    generic ? declaredTypeParameters(typeParametersOf(generic), reader, itself(generic)) : []
  ).map((parameter) => ({
    ...parameter,
    default: parameter.default ?? parameter.constraint ?? UNKNOWN,
  }));
  const imported = vendor.importOf(symbol);
  const names = typeParameters.map(({ name }) => name).join(", ");
  const own = imported && { members: [[imported]] };
  return {
    declared: { ...declared, complete: declared.complete && isExact },
    vendorType: own
      ? names
        ? composeType`${own}<${names}>`
        : own
      : typeInTagNameMap(context, definition, named && mapped),
    typeParameters,
    inTagNameMap,
  };
}

/** The class, interface or alias that a type is no more than the name of. */
function namedBy({ vendor: { symbols } }: Context, type: ts.TypeNode): TypeSymbol | undefined {
  if (ts.isImportTypeNode(type)) return type.isTypeOf ? undefined : symbols.resolveImportType(type, type);
  return ts.isTypeReferenceNode(type) ? symbols.resolve(type.typeName) : undefined;
}
