import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/**
 * What the platform declares, taken from the compiler's own `lib` files. They are generated in a fixed layout, so
 * patterns read them in a fraction of the time that parsing takes.
 */
interface Platform {
  readonly types: Map<string, GlobalType>;
  readonly values: Set<string>;
}

/** Few of the thousands of types are asked for, so their text is taken apart only then. */
interface GlobalType {
  /** What follows the name on the first line of its first declaration. */
  readonly head: string;
  /** Each declaration of it as an interface, with the offset in its file at which the first line ends. */
  readonly interfaces: { readonly head: string; readonly text: string; readonly start: number }[];
  parts?: TypeParts;
}

interface TypeParts {
  readonly typeParameters: string;
  readonly bases: readonly string[];
  readonly bodies: readonly string[];
}

const LIBS = /^lib\.(es5|es201\d\.\w+|es202[0-2]\.\w+|dom)\.d\.ts$/;
const DECLARATION = /^(interface|type|declare (?:var|function|namespace|type)) (\w+)(.*)$/gm;
const MEMBER = /^ {4}(?:readonly |get |set )?"?([\w$-]+)"?\??([:(<].*)$/gm;

let loaded: Platform | undefined;

function platform(): Platform {
  if (loaded) return loaded;
  loaded = { types: new Map(), values: new Set() };
  const folder = path.dirname(createRequire(import.meta.url).resolve("typescript"));
  for (const file of fs.readdirSync(folder).sort()) {
    if (LIBS.test(file)) addDeclarations(loaded, fs.readFileSync(path.join(folder, file), "latin1"));
  }
  return loaded;
}

function addDeclarations({ types, values }: Platform, text: string): void {
  for (let match; (match = DECLARATION.exec(text));) {
    const { 1: keyword = "", 2: name = "", 3: head = "" } = match;
    if (keyword !== "interface" && !keyword.endsWith("type")) values.add(name);
    else if (!types.has(name)) types.set(name, { head, interfaces: [] });
    if (keyword === "interface") types.get(name)?.interfaces.push({ head, text, start: DECLARATION.lastIndex });
  }
}

function partsOf({ head, interfaces }: GlobalType): TypeParts {
  return {
    typeParameters: /^<(.*?)>(?: extends | \{| =)/.exec(head)?.[1] ?? "",
    bases: interfaces.flatMap((each) => {
      const bases = /^(?:<.*?>)? extends (.*) \{/.exec(each.head)?.[1] ?? "";
      return bases.replace(/<.*?>/g, "").match(/\w+/g) ?? [];
    }),
    bodies: interfaces
      .filter((each) => !each.head.includes("}"))
      .map(({ text, start }) => text.slice(start, text.indexOf("\n}", start))),
  };
}

function globalType(name: string): TypeParts | undefined {
  const type = platform().types.get(name);
  return type && (type.parts ??= partsOf(type));
}

const memberCache = new Map<string, ReadonlyMap<string, string>>();

/** The members of a platform interface, inherited ones included, each with the text that follows its name. */
export function domMembers(interfaceName: string): ReadonlyMap<string, string> {
  const cached = memberCache.get(interfaceName);
  if (cached) return cached;
  const type = globalType(interfaceName);
  const members = new Map((type?.bases ?? []).flatMap((base) => [...domMembers(base)]));
  for (const body of type?.bodies ?? []) {
    for (const [, name = "", rest = ""] of body.matchAll(MEMBER)) members.set(name, rest.trimEnd());
  }
  memberCache.set(interfaceName, members);
  return members;
}

/** The interface that this one extends, not counting mixins. */
export function domBase(interfaceName: string): string | undefined {
  return globalType(interfaceName)?.bases[0];
}

export function domMemberKind(interfaceName: string, member: string): "method" | "readonly" | "writable" | undefined {
  const { bodies = [], bases = [] } = globalType(interfaceName) ?? {};
  const has = (start: string): boolean => bodies.some((body) => body.includes(`\n    ${start}`));
  if (has(`${member}(`) || has(`${member}<`)) return "method";
  if (has(`${member}:`) || has(`${member}?:`) || has(`set ${member}(`)) return "writable";
  if (has(`readonly ${member}:`) || has(`get ${member}(`)) return "readonly";
  return bases.map((base) => domMemberKind(base, member)).find(Boolean);
}

function mappedInterface(map: string, key: string): string | undefined {
  return domMembers(map).get(key)?.match(/\w+/)?.[0];
}

/** `HTMLInputElement` for "input". */
export function domTypeOfTag(tag: string): string | undefined {
  return mappedInterface("HTMLElementTagNameMap", tag);
}

/** `FocusEvent` for "blur"; `undefined` for an event that HTML elements don't have. */
export function domTypeOfEvent(name: string): string | undefined {
  return mappedInterface("HTMLElementEventMap", name);
}

export function isGlobalValue(name: string): boolean {
  return platform().values.has(name);
}

function typeParametersOf(name: string): string[] | undefined {
  const text = globalType(name)?.typeParameters;
  return text ? text.replace(/\(.*?\)|<.*?>|=>/g, "").split(",") : text === undefined ? undefined : [];
}

/** How many type arguments a global type needs and takes; `undefined` if there is no such type. */
export function globalTypeArity(name: string): { readonly least: number; readonly most: number } | undefined {
  const parameters = typeParametersOf(name);
  return parameters && { least: parameters.filter((each) => !each.includes("=")).length, most: parameters.length };
}

/** Whether a global type compiles with `unknown` as that argument: no bound is on it, or refers to it. */
export function takesUnknown(name: string, index: number): boolean {
  const parameters = typeParametersOf(name) ?? [];
  const own = /\w+/.exec(parameters[index] ?? "")?.[0];
  const isBounded = (text: string): boolean => text.includes(" extends ") && !!own && text.split(/\W+/).includes(own);
  return own !== undefined && !parameters.some(isBounded);
}
