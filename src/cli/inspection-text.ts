import { plainText } from "../diagnostics/plain-text.ts";
import type { BehaviorApi, DefineStep, ElementApi, ImportTarget } from "../model/library.ts";
import type { Documented, Member, Property, Signature, Source, Members } from "../model/members.ts";
import { printType } from "../model/type-ref.ts";
import type { Inspection } from "../operations/inspect.ts";
import { counted, type Paint, relativePath } from "./terminal.ts";

export interface TextOptions {
  readonly sources: boolean;
  readonly paint: Paint;
}

type Note = string | false | undefined;

interface Row {
  readonly member: Member & { readonly typeSource?: Source };
  readonly text: string;
  readonly notes?: readonly Note[];
}

const MAX_DEFAULT_LENGTH = 40;

/** For the fields that an observation may set, where the field's own name is not the word for it. */
const FACT_NAMES: Readonly<Record<string, string>> = {
  changeEvents: "change events",
  define: "define step",
  domType: "base class",
  formAssociated: "form association",
  reflects: "reflection",
  writable: "writability",
};

export function inspectionText({ library, fileOf }: Inspection, { sources, paint }: TextOptions): string[] {
  const place = (source: Source): string => {
    const file = fileOf(source);
    return `${file ? relativePath(file) : `${source.package}/${source.file}`}:${source.line}`;
  };
  const line = (indent: string, text: string, notes: readonly Note[]): string => {
    const aside = notes.filter(Boolean).join(", ");
    return plainText(indent + text) + (aside && paint("dim", `  ${plainText(aside)}`));
  };
  const origin = (indent: string, { source, typeSource, observed }: Documented & { typeSource?: Source }): string[] => {
    const facts = observed?.facts?.map((fact) => FACT_NAMES[fact] ?? fact).join(", ");
    const places = [
      source && (!observed || facts) && `at ${place(source)}`,
      observed && `${facts ? `${facts} ` : ""}observed at ${place(observed.source)}`,
      typeSource && `typed at ${place(typeSource)}`,
    ];
    return sources ? places.flatMap((text) => (text ? paint("dim", indent + plainText(text)) : [])) : [];
  };
  const block = (title: string, holder: ElementApi | BehaviorApi, facts: readonly Note[]): string[] => {
    const names = holder.behaviors.map((id) => library.behaviors.find((each) => each.id === id)?.name ?? id);
    const summary = holder.description
      ?.trim()
      .split(/\n\s*\n/)[0]
      ?.replace(/\s+/g, " ");
    return [
      paint("bold", plainText(title)),
      ...origin("  ", holder),
      ...[summary, deprecation(holder), ...facts, names.length > 0 && `with ${names.join(", ")}`].flatMap((text) => {
        return text ? plainText(`  ${text}`) : [];
      }),
      ...Object.entries(rowsOf(holder)).flatMap(([heading, rows]) => [
        ...(rows.length > 0 ? [`  ${paint("bold", heading)}`] : []),
        ...rows.flatMap(({ member, text, notes = [] }) => [
          line("    ", text, [...notes, deprecation(member), member.inheritedFrom && `from ${member.inheritedFrom}`]),
          ...origin("      ", member),
        ]),
      ]),
      "",
    ];
  };

  // An element lists what it inherits, so only the behaviours that nothing here uses are news.
  const used = new Set([...library.elements, ...library.behaviors].flatMap(({ behaviors }) => behaviors));
  const { elements, behaviors, assets } = library;
  return [
    ...elements.flatMap((element) => {
      const { tag, className, framework, domType, define, formAssociated } = element;
      const title = `<${element.extends ? `${element.extends} is="${tag}"` : tag}>  ${className}`;
      const kind = `${framework}, extends ${domType}${formAssociated ? ", form-associated" : ""}`;
      return block(title, element, [kind, importText(element.import, define)]);
    }),
    ...behaviors.filter(({ id }) => !used.has(id)).flatMap((each) => block(`${each.kind} ${each.name}`, each, [])),
    ...assets.flatMap((asset) => [
      paint("bold", plainText(asset.className)),
      `  ${plainText(importText(asset.import))}`,
      "",
    ]),
    [
      counted(elements.length, "element"),
      ...(behaviors.length > 0 ? [counted(behaviors.length, "behaviour")] : []),
      ...(assets.length > 0 ? [`${counted(assets.length, "file")} without an element`] : []),
    ].join(", "),
  ];
}

function importText({ path }: ImportTarget, define?: DefineStep): string {
  const from = `import ${/^(\/|[a-z]:[\\/])/i.test(path) ? relativePath(path) : path}`;
  if (!define) return from;
  if (define.kind === "class") return `${from}, then define its export ${define.export}`;
  if (define.kind === "register") return `${from}, then ${define.provider}().register(${define.export}())`;
  return `${from}, then ${define.export}${define.method ? `.${define.method}` : ""}()`;
}

function deprecation({ deprecated }: Documented): Note {
  return deprecated && (deprecated === true ? "deprecated" : `deprecated: ${deprecated.replace(/\s+/g, " ")}`);
}

function rowsOf(members: Members): Record<string, Row[]> {
  const properties = members.properties.filter(({ privacy }) => privacy === "public");
  const shown = new Set(properties.map(({ attribute }) => attribute));
  const attributes = members.attributes.filter(({ name }) => !shown.has(name));
  return {
    Properties: properties.map((member) => ({ member, text: propertyText(member), notes: propertyNotes(member) })),
    Methods: members.methods.flatMap((member) =>
      member.signatures.map((each) => ({ member, text: member.name + signatureText(each) })),
    ),
    Events: members.events.map((member) => ({ member, text: `${member.name}: ${printType(member.type)}` })),
    "Other attributes": attributes.map((member) => ({
      member,
      text: member.name + (member.type ? `: ${printType(member.type)}` : ""),
    })),
    Slots: members.slots.map((member) => ({ member, text: member.name || "(default)" })),
    "CSS parts": members.cssParts.map((member) => ({ member, text: member.name })),
    "CSS properties": members.cssProperties.map((member) => ({
      member,
      text: member.name + defaultText(member.default),
    })),
  };
}

function propertyText({ name, type, default: value }: Property): string {
  return `${name}: ${printType(type)}${defaultText(value)}`;
}

function defaultText(value: string | undefined): string {
  const text = value?.replace(/\s+/g, " ");
  return text ? ` = ${text.length > MAX_DEFAULT_LENGTH ? `${text.slice(0, MAX_DEFAULT_LENGTH - 1)}…` : text}` : "";
}

function propertyNotes({ writable, setterType, attribute, reflects, changeEvents }: Property): Note[] {
  return [
    !writable && "read-only",
    setterType && `takes ${printType(setterType)}`,
    attribute && `${reflects ? "reflected " : ""}attribute ${attribute}`,
    changeEvents.length > 0 && `changes on ${changeEvents.join(" or ")}`,
  ];
}

function signatureText({ typeParameters, parameters, returns }: Signature): string {
  const generics = typeParameters?.length ? `<${typeParameters.map(({ name }) => name).join(", ")}>` : "";
  const list = parameters.map(
    ({ name, type, optional, rest }) => `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${printType(type)}`,
  );
  return `${generics}(${list.join(", ")}): ${printType(returns)}`;
}
