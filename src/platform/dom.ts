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

interface GlobalType {
  readonly typeParameters: string;
  readonly bases: string[];
  readonly bodies: string[];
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
  for (const match of text.matchAll(DECLARATION)) {
    const [line, keyword = "", name = "", rest = ""] = match;
    if (keyword !== "interface" && !keyword.endsWith("type")) {
      values.add(name);
      continue;
    }
    const typeParameters = /^<(.*?)>(?: extends | \{| =)/.exec(rest)?.[1] ?? "";
    const type = types.get(name) ?? { typeParameters, bases: [], bodies: [] };
    types.set(name, type);
    if (keyword !== "interface") continue;
    const bases = /^(?:<.*?>)? extends (.*) \{/.exec(rest)?.[1] ?? "";
    type.bases.push(...(bases.replace(/<.*?>/g, "").match(/\w+/g) ?? []));
    if (!rest.includes("}")) type.bodies.push(text.slice(match.index + line.length, text.indexOf("\n}", match.index)));
  }
}

const memberCache = new Map<string, ReadonlyMap<string, string>>();

/** The members of a platform interface, inherited ones included, each with the text that follows its name. */
export function domMembers(interfaceName: string): ReadonlyMap<string, string> {
  const cached = memberCache.get(interfaceName);
  if (cached) return cached;
  const type = platform().types.get(interfaceName);
  const members = new Map((type?.bases ?? []).flatMap((base) => [...domMembers(base)]));
  for (const body of type?.bodies ?? []) {
    for (const [, name = "", rest = ""] of body.matchAll(MEMBER)) members.set(name, rest.trimEnd());
  }
  memberCache.set(interfaceName, members);
  return members;
}

/** The interface that this one extends, not counting mixins. */
export function domBase(interfaceName: string): string | undefined {
  return platform().types.get(interfaceName)?.bases[0];
}

export function domMemberKind(interfaceName: string, member: string): "method" | "readonly" | "writable" | undefined {
  const { bodies = [], bases = [] } = platform().types.get(interfaceName) ?? {};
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
  const text = platform().types.get(name)?.typeParameters;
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
