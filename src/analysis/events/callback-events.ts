import ts from "typescript";
import { composeType, plainType, type TypeRef } from "../../model/type-ref.ts";
import { memoize } from "../../syntax/memoize.ts";
import type { DeclaredMember, DeclaredType } from "../../types/declared-type.ts";
import { withoutAny } from "../../types/signatures.ts";
import { TypeReader } from "../../types/type-reader.ts";
import type { VendorTypes } from "../../types/vendor-types.ts";
import type { SentEvent } from "../evidence/code-scan.ts";
import type { DeclaredEvent } from "./declared-events.ts";

/** The parameters of a property such as `onSave?: (file: File) => void`, whose type may be an alias. */
function parametersOf(
  { symbols }: VendorTypes,
  member: DeclaredMember | undefined,
): ts.ParameterDeclaration[] | undefined {
  const pending = [(member?.nodes[0] as ts.PropertySignature | undefined)?.type];
  for (const node of pending) {
    if (!node || pending.length > 20) continue;
    if (ts.isFunctionTypeNode(node)) return node.parameters.filter(({ name }) => name.getText() !== "this");
    if (ts.isParenthesizedTypeNode(node)) pending.push(node.type);
    else if (ts.isUnionTypeNode(node)) pending.push(...node.types);
    else if (ts.isTypeReferenceNode(node) && !node.typeArguments)
      pending.push(symbols.resolve(node.typeName)?.find(ts.isTypeAliasDeclaration)?.type);
  }
  return undefined;
}

function soleParameter(vendor: VendorTypes, member: DeclaredMember | undefined): ts.TypeNode | undefined {
  const [parameter, another] = parametersOf(vendor, member) ?? [];
  return another || parameter?.questionToken ? undefined : parameter?.type;
}

const readIn = (vendor: VendorTypes, node: ts.TypeNode, member: DeclaredMember | undefined): TypeRef =>
  withoutAny(new TypeReader(vendor).read(node, member?.given));

const lettersOf = (name: string): string => name.replace(/[^a-z0-9]/gi, "").toLowerCase();

/**
 * The type that a callback such as `onSave` gives the event "save". Either the callback takes the event, or the code
 * gives it the very variable that it sends as the detail.
 */
export function callbackEvent(
  vendor: VendorTypes,
  owner: DeclaredType | undefined,
  name: string,
  sites: readonly SentEvent[],
): DeclaredEvent | undefined {
  const wanted = `on${lettersOf(name)}`;
  const [key, member] =
    [...(owner?.members ?? [])].find(([each]) => /^on/.test(each) && lettersOf(each) === wanted) ?? [];
  const node = soleParameter(vendor, member);
  if (!key || !node) return undefined;
  if (/^CustomEvent\b/.test(node.getText())) return { name, node, type: () => readIn(vendor, node, member) };
  const isShared = ({ path = [] }: SentEvent): boolean =>
    path.some((call) => {
      const variable = /(?:detail:|,)\s*([\w$]+)[\s})]*$/.exec(call.getText())?.[1]?.replaceAll("$", "\\$");
      const code = ts.findAncestor(call, ts.isFunctionLike)?.getText() ?? "";
      return variable && new RegExp(`\\.${key}\\b[^;]{0,80}?\\((?:[\\w$]+,\\s*)?${variable}\\)`).test(code);
    });
  const type = (): TypeRef => composeType`CustomEvent<${readIn(vendor, node, member)}>`;
  return sites.some(isShared) ? { name, node, type } : undefined;
}

/** `el.onSave?.(file), el.dispatchEvent(new CustomEvent("save", { detail: file }))`, however it is compiled. */
const PAIR =
  /\b([\w$]+)\.(on[A-Z][\w$]*)\b[^;{}]{0,60}?\((?:\1,?\s*)?([\w$]*)\)[,;]\s*\1\.dispatchEvent\(new CustomEvent\(["']([^"']+)["'](?:\)|,\s*\{\s*detail:\s*([\w$]+)\s*[,}])/g;

const pairsIn = memoize(({ text }: ts.SourceFile) => [...text.matchAll(PAIR)].filter(([, owner]) => owner !== "this"));

/**
 * The events that are sent together with a call of one of the element's declared callbacks. The callback shows which
 * element is meant, in code that is too far from the element's own for the scan to reach.
 */
export function pairedEvents(
  vendor: VendorTypes,
  declared: DeclaredType | undefined,
  code: ts.Node | undefined,
): DeclaredEvent[] {
  if (!code || ![...(declared?.members.keys() ?? [])].some((name) => /^on[A-Z]/.test(name))) return [];
  return pairsIn(code.getSourceFile()).flatMap(([, , callback = "", argument, name = "", detail]) => {
    const member = declared?.members.get(callback);
    const [node] = member?.nodes ?? [];
    const parameter = detail === argument ? soleParameter(vendor, member) : undefined;
    const typeOfDetail = (): TypeRef =>
      parameter ? readIn(vendor, parameter, member) : plainType(detail ? "unknown" : "null");
    return node ? { name, node, type: () => composeType`CustomEvent<${typeOfDetail()}>` } : [];
  });
}
