import path from "node:path";
import { compact } from "../compact.ts";
import type {
  Documented,
  ElementExtras,
  Member,
  Method,
  Property,
  Signature,
  Source,
  Members,
  TypeParameter,
} from "../members.ts";
import { importsOf, printType, type TypeRef } from "../type-ref.ts";
import type * as Cem from "./write-schema.ts";

export interface WriteContext {
  readonly relativePath: (absolute: string) => string;
  readonly sources: boolean;
  /** Where the manifest declares the behaviour of this name, if it does. */
  readonly referenceTo: (name: string) => Cem.CemReference;
}

export function locationOf(specifier: string, context: WriteContext): Omit<Cem.CemReference, "name"> {
  if (path.isAbsolute(specifier)) return { module: context.relativePath(specifier) };
  const [, name = specifier, module] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return compact({ package: name, module });
}

function writeType(type: TypeRef, context: WriteContext): Cem.CemType {
  if (!type.expanded && importsOf(type).length === 0) return { text: printType(type) };
  const references: NonNullable<Cem.CemType["references"]>[number][] = [];
  let text = "";
  for (const part of type.members.flatMap((member, index) => [index ? " | " : "", ...member])) {
    const start = text.length;
    text += typeof part === "string" ? part : part.name;
    if (typeof part === "string") continue;
    const location = part.isGlobal ? { package: "global:" } : locationOf(part.module, context);
    references.push({ name: part.export, ...location, start, end: text.length });
  }
  return compact({
    text: text || "never",
    references: references.length ? references : undefined,
    wrapsmith: type.expanded ? { expanded: type.expanded } : undefined,
  });
}

export function writeTypeParameters(
  parameters: readonly TypeParameter[] | undefined,
  context: WriteContext,
): Cem.CemTypeParameter[] | undefined {
  if (!parameters?.length) return undefined;
  return parameters.map(({ name, constraint, default: fallback }) =>
    compact({
      name,
      constraint: constraint && writeType(constraint, context),
      default: fallback && writeType(fallback, context),
    }),
  );
}

export function writeSources(
  { source, typeSource }: Documented & { readonly typeSource?: Source },
  context: WriteContext,
): Cem.CemSources {
  return context.sources ? compact({ source, typeSource }) : {};
}

function writeMember<Fields extends object, Extra extends object>(
  member: Member,
  context: WriteContext,
  fields: Fields,
  extra?: Extra,
): Cem.CemMember<Extra> & Fields {
  const wrapsmith = compact({ ...(extra as Extra), ...writeSources(member, context) });
  return compact({
    name: member.name,
    ...fields,
    description: member.description,
    deprecated: member.deprecated,
    inheritedFrom: member.inheritedFrom === undefined ? undefined : context.referenceTo(member.inheritedFrom),
    wrapsmith: Object.keys(wrapsmith).length ? wrapsmith : undefined,
  });
}

function writeField(property: Property, context: WriteContext): Cem.CemField {
  const { privacy, type, writable, attribute, reflects, setterType, changeEvents, mayBeAbsent } = property;
  return writeMember(
    property,
    context,
    {
      kind: "field" as const,
      privacy,
      type: writeType(type, context),
      readonly: !writable || undefined,
      default: property.default,
      attribute,
      reflects: reflects || undefined,
    },
    {
      setterType: setterType && writeType(setterType, context),
      changeEvents: changeEvents.length ? changeEvents : undefined,
      mayBeAbsent: mayBeAbsent || undefined,
    },
  );
}

function writeSignature({ typeParameters, parameters, returns }: Signature, context: WriteContext): Cem.CemSignature {
  return compact({
    typeParameters: writeTypeParameters(typeParameters, context),
    parameters: parameters.map(({ name, type, optional, rest, description }) =>
      compact({
        name,
        type: writeType(type, context),
        optional: optional || undefined,
        rest: rest || undefined,
        description,
      }),
    ),
    return: { type: writeType(returns, context) },
  });
}

function writeMethod(method: Method, context: WriteContext): Cem.CemMethod {
  const signatures = method.signatures.map((signature) => writeSignature(signature, context));
  const { typeParameters, ...first } = signatures[0] ?? { parameters: [], return: { type: { text: "unknown" } } };
  return writeMember(
    method,
    context,
    { kind: "method" as const, privacy: "public" as const, ...first },
    { signatures: typeParameters || signatures.length > 1 ? signatures : undefined },
  );
}

export function writeMembers(members: Members & ElementExtras, context: WriteContext): Omit<Cem.CemMembers, "mixins"> {
  const properties = new Map(members.properties.map((property) => [property.name, property]));
  return {
    members: [
      ...members.properties.map((property) => writeField(property, context)),
      ...members.methods.map((method) => writeMethod(method, context)),
      ...(members.staticProperties ?? []).map((each) => ({ ...writeField(each, context), static: true as const })),
      ...(members.staticMethods ?? []).map((each) => ({ ...writeMethod(each, context), static: true as const })),
    ],
    attributes: members.attributes.map((attribute) => {
      const property = attribute.property === undefined ? undefined : properties.get(attribute.property);
      const type = attribute.type ?? property?.type;
      const fields = { fieldName: attribute.property, type: type && writeType(type, context) };
      return writeMember(attribute, context, { ...fields, default: property?.default }, { values: attribute.values });
    }),
    events: members.events.map((event) => writeMember(event, context, { type: writeType(event.type, context) })),
    slots: members.slots.map((slot) => writeMember(slot, context, {})),
    cssParts: members.cssParts.map((part) => writeMember(part, context, {})),
    cssProperties: members.cssProperties.map((css) => writeMember(css, context, { default: css.default })),
    ...(members.cssStates && { cssStates: members.cssStates.map((state) => writeMember(state, context, {})) }),
  };
}
