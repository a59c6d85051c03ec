import { standaloneText } from "../../generators/bindings/value-kind.ts";
import type { Json } from "../model/observed/observations.ts";
import type { TypeRef } from "../model/type-ref.ts";
import type { Control } from "./site-data.ts";

const STRING = /^(string|\(?string & .*|`.*`)$/;
const NOT_DATA =
  /^\(*(new )?(<.*>)?\(.*\) =>|^(Function|Node|Element|EventTarget|Window|Promise<.*|(HTML|SVG)\w*Element)$/;

/** The control that can give a property any value of its type. */
export function controlFor(type: TypeRef): Control {
  const members = unionMembers(standaloneText(type)).filter((each) => each !== "null" && each !== "undefined");
  const literals = members.flatMap((each) => (each === "boolean" ? [true, false] : literalOf(each)));
  const others = members.filter((each) => each !== "boolean" && literalOf(each).length === 0);
  if (members.length === 0) return { kind: "json" };
  if (others.length === 0) {
    const isBoolean = literals.every((each) => typeof each === "boolean");
    return isBoolean ? { kind: "checkbox" } : { kind: "select", options: [...new Set(literals)] };
  }
  if (others.some((each) => STRING.test(each))) {
    const suggestions = literals.filter((each) => typeof each === "string");
    return { kind: "text", ...(suggestions.length > 0 && { suggestions }) };
  }
  if (others.every((each) => each === "number") && literals.every((each) => typeof each === "number")) {
    return { kind: "number" };
  }
  return { kind: literals.length === 0 && others.every((each) => NOT_DATA.test(each)) ? "code" : "json" };
}

function literalOf(text: string): Json[] {
  if (/^(true|false|-?\d+(\.\d+)?)$/.test(text)) return [JSON.parse(text) as Json];
  const content = /^(["'])((?:\\.|(?!\1)[^\\])*)\1$/.exec(text)?.[2];
  return content === undefined ? [] : [content.replace(/\\(["'\\])/g, "$1")];
}

/** Splits at each `|` outside brackets and quotes. */
function unionMembers(text: string): string[] {
  const members = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/(["'`])(?:\\.|(?!\1)[^\\])*\1|=>|[^]/g)) {
    if (/^[([{<]$/.test(token)) depth++;
    if (/^[)\]}>]$/.test(token)) depth--;
    if (token === "|" && depth === 0) members.push("");
    else members[members.length - 1] += token;
  }
  return members.map((member) => member.trim()).filter(Boolean);
}
