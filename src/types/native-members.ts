import ts from "typescript";
import { domMembers } from "../platform/dom.ts";
import { memoize } from "../syntax/memoize.ts";
import { placeOf } from "../syntax/syntax.ts";
import { EMPTY, NO_ARGUMENTS, mapMembers, ownMembers, type DeclaredType } from "./declared-type.ts";

const declarationsAt = memoize((_: ts.Node) => new Map<string, DeclaredType>());

/**
 * What a platform interface such as `HTMLVideoElement` adds to `HTMLElement`, as declarations that stand at the node
 * which names it. Parsing these few lines is much faster than parsing the compiler's DOM library.
 */
export function nativeMembers(interfaceName: string, at: ts.Node): DeclaredType {
  if (!/^HTML\w+Element$/.test(interfaceName)) return EMPTY;
  const known = declarationsAt(at).get(interfaceName);
  if (known) return known;
  const common = domMembers("HTMLElement");
  const lines = [...domMembers(interfaceName)]
    // An accessor's text doesn't say whether it is the getter's or the setter's.
    .filter(([name, text]) => !common.has(name) && (!text.startsWith("(") || text.includes("): ")))
    .map(([name, text]) => `${JSON.stringify(name)}${text}`);
  const { file, line } = placeOf(at);
  const source = `${"\n".repeat(line - 1)}interface Native { ${lines.join(" ")} }`;
  const [statement] = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS).statements;
  const own = ownMembers((statement as ts.InterfaceDeclaration).members, NO_ARGUMENTS);
  const type = mapMembers(own, (member) => ({ ...member, isNative: true }));
  declarationsAt(at).set(interfaceName, type);
  return type;
}

/** An element with all of the members on the left stands in for the platform's element on the right. */
const IMITATIONS = [
  [["play", "pause", "paused", "currentTime", "duration"], "HTMLVideoElement"],
  [["validity", "checkValidity"], "HTMLFieldSetElement"],
] as const;

/** The platform interface that an element with these members imitates, if any. */
export function imitatedInterface(has: (name: string) => boolean): string | undefined {
  return IMITATIONS.find(([names]) => names.every(has))?.[1];
}
