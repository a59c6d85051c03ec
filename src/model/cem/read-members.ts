import type {
  Documented,
  ElementExtras,
  Member,
  Method,
  Parameter,
  Property,
  Signature,
  Members,
  TypeParameter,
} from "../members.ts";
import { compareText } from "../names.ts";
import { composeType, printType, type TypeImport, type TypeRef, UNKNOWN } from "../type-ref.ts";
import { type Json, objectOf, objectsOf, textOf, textsOf } from "./read-json.ts";

type Named = Json & { readonly name: string };

/** The members of a declaration and of its ancestors, nearest first. The nearest of a name wins. */
export function readMembers(lineage: readonly Json[]): Members & ElementExtras {
  /** For each name, the entries of the declaration that wins: a method has one for each overload. */
  function entries(key: string, isStatic = false): [Named, ...Named[]][] {
    const byName = new Map<string, [Named, ...Named[]]>();
    for (const declaration of lineage) {
      const inherited = new Set(byName.keys());
      for (const entry of objectsOf(declaration[key])) {
        // Some tools leave the default slot's name out.
        const name = key === "slots" ? (textOf(entry.name) ?? "") : textOf(entry.name);
        if (name === undefined || inherited.has(name) || (entry.static === true) !== isStatic) continue;
        byName.set(name, [...(byName.get(name) ?? []), { ...entry, name }]);
      }
    }
    return [...byName.values()].sort(([a], [b]) => compareText(a.name, b.name));
  }
  const firsts = (key: string): Named[] => entries(key).map(([first]) => first);
  const side = (isStatic: boolean): Pick<Members, "properties" | "methods"> => {
    const members = entries("members", isStatic);
    return {
      properties: members.flatMap(([entry]) => (entry.kind === "method" ? [] : [readProperty(entry)])),
      methods: members.filter(([entry]) => entry.kind === "method" && privacyOf(entry) === "public").map(readMethod),
    };
  };
  const { properties, methods: staticMethods } = side(true);
  const staticProperties = properties.filter(({ privacy }) => privacy === "public");
  const cssStates = firsts("cssStates").map(readMember);

  return {
    ...side(false),
    events: firsts("events").map((entry) => ({ ...readMember(entry), type: typeOf(entry) ?? UNKNOWN })),
    attributes: firsts("attributes").map((entry) => ({
      ...readMember(entry),
      property: textOf(entry.fieldName),
      type: typeOf(entry),
      values: textsOf(objectOf(entry.wrapsmith).values),
    })),
    slots: firsts("slots").map(readMember),
    cssParts: firsts("cssParts").map(readMember),
    cssProperties: firsts("cssProperties").map((entry) => ({ ...readMember(entry), default: textOf(entry.default) })),
    ...(cssStates.length > 0 && { cssStates }),
    ...(staticProperties.length > 0 && { staticProperties }),
    ...(staticMethods.length > 0 && { staticMethods }),
  };
}

export function readDocumentation({ summary, description, deprecated }: Json): Documented {
  return {
    description: [textOf(summary), textOf(description)].filter(Boolean).join("\n\n") || undefined,
    deprecated: deprecated === true ? true : textOf(deprecated),
  };
}

export function readTypeParameters(list: unknown): TypeParameter[] {
  return objectsOf(list).map((entry) => ({ name: textOf(entry.name) ?? "", constraint: readType(entry.constraint) }));
}

function readMember(entry: Named): Member {
  return { name: entry.name, ...readDocumentation(entry) };
}

function privacyOf({ name, privacy }: Named): Property["privacy"] {
  if (privacy === "public" || privacy === "protected" || privacy === "private") return privacy;
  return /^[#_]/.test(name) ? "private" : "public";
}

function readProperty(entry: Named): Property {
  const own = objectOf(entry.wrapsmith);
  return {
    ...readMember(entry),
    type: typeOf(entry) ?? UNKNOWN,
    setterType: readType(own.setterType),
    privacy: privacyOf(entry),
    writable: entry.readonly !== true,
    default: textOf(entry.default),
    attribute: textOf(entry.attribute),
    reflects: entry.reflects === true,
    changeEvents: textsOf(own.changeEvents) ?? [],
    mayBeAbsent: own.mayBeAbsent === true,
  };
}

function readMethod(entries: [Named, ...Named[]]): Method {
  const all = objectsOf(objectOf(entries[0].wrapsmith).signatures);
  return { ...readMember(entries[0]), signatures: (all.length > 0 ? all : entries).map(readSignature) };
}

function readSignature(entry: Json): Signature {
  return {
    typeParameters: readTypeParameters(entry.typeParameters),
    parameters: objectsOf(entry.parameters).map(readParameter),
    returns: typeOf(objectOf(entry.return)) ?? UNKNOWN,
  };
}

function readParameter(entry: Json, index: number): Parameter {
  const name = textOf(entry.name) ?? `argument${index + 1}`;
  const type = typeOf(entry) ?? UNKNOWN;
  if (entry.rest !== true) return { name, type, optional: entry.optional === true || entry.default !== undefined };
  // JSDoc gives a rest parameter the type of one argument.
  const isOneArgument = /^(unknown|any|string|number|boolean|object)$/.test(printType(type));
  return { name, type: isOneArgument ? composeType`${type}[]` : type, rest: true };
}

function typeOf(entry: Json): TypeRef | undefined {
  const type = readType(entry.type);
  // Analyzer plugins write a type's aliases out under one of these keys.
  const expanded = textOf(objectOf(entry.parsedType ?? entry.expandedType).text);
  return type && expanded ? { ...type, expanded } : type;
}

/** The text stays in one piece: only the checker needs to know its union's members. */
function readType(value: unknown): TypeRef | undefined {
  const { text: written, references, wrapsmith } = objectOf(value);
  const text = textOf(written);
  if (!text) return undefined;
  const parts: (string | TypeImport)[] = [];
  let position = 0;
  for (const { start, end, name, package: from, module } of objectsOf(references)) {
    if (typeof start !== "number" || typeof end !== "number" || start < position || end <= start) continue;
    if (from === "global:") continue;
    const imported = { module: textOf(from ?? module) ?? "", export: textOf(name) ?? "", name: text.slice(start, end) };
    parts.push(text.slice(position, start), imported);
    position = end;
  }
  return { members: [[...parts, text.slice(position)]], expanded: textOf(objectOf(wrapsmith).expanded) };
}
