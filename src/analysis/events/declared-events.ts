import ts from "typescript";
import type { TypeRef } from "../../model/type-ref.ts";
import { NO_ARGUMENTS, type Argument, type DeclaredType, type TypeArguments } from "../../types/declared-members.ts";
import { TypeReader } from "../../types/type-reader.ts";
import type { VendorTypes } from "../../types/vendor-types.ts";

export interface DeclaredEvent {
  readonly name: string;
  readonly node: ts.Node;
  /** Read on demand: a library's map may list hundreds. */
  readonly type: () => TypeRef;
}

/** The events that a vendor's `addEventListener` overloads name, one by one or through an event map. */
export function declaredEvents(vendor: VendorTypes, declared: DeclaredType | undefined): DeclaredEvent[] {
  const { nodes = [], given = new Map() } = declared?.members.get("addEventListener") ?? {};
  return nodes.flatMap((overload): DeclaredEvent[] => {
    if (!ts.isFunctionLike(overload)) return [];
    const [name, listener] = overload.parameters.map(({ type }) => type);
    const event =
      listener && ts.isFunctionTypeNode(listener)
        ? listener.parameters.find((each) => each.name.getText() !== "this")?.type
        : undefined;
    if (!name || !event) return [];
    const typeWith = (bound: TypeArguments) => (): TypeRef => new TypeReader(vendor).read(event, bound);
    const literals = (ts.isUnionTypeNode(name) ? name.types : [name]).flatMap((each) =>
      ts.isLiteralTypeNode(each) && ts.isStringLiteral(each.literal)
        ? { name: each.literal.text, node: overload, type: typeWith(given) }
        : [],
    );
    const [key] = overload.typeParameters ?? [];
    if (!key?.constraint || !ts.isTypeOperatorNode(key.constraint)) return literals;
    // The platform's maps resolve to nothing here, and a vendor's global additions to them are not this element's.
    const map = key.constraint.type;
    // In `<K extends keyof M, M extends Events>`, the map is whatever bounds `M`.
    const bounds = (overload.typeParameters ?? []).slice(1).flatMap((parameter): [ts.Node, Argument][] => {
      return parameter.constraint ? [[parameter, { node: parameter.constraint, given }]] : [];
    });
    const inScope = new Map([...given, ...bounds]);
    if (/^(HTMLElement|Document|Element|Window|GlobalEventHandlers)EventMap$/.test(map.getText())) return [];
    return [...vendor.members.ofType(map, inScope).members].map(
      ([
        literal,
        {
          nodes: [node = overload],
        },
      ]) => ({
        name: literal,
        node,
        type: typeWith(new Map([...inScope, [key, { literal }]])),
      }),
    );
  });
}

/** The type that JSX declarations beside the element's give an event's handler. Older Stencil builds have no other. */
export function handledEvent(
  vendor: VendorTypes,
  declared: DeclaredType | undefined,
  tag: string,
  name: string,
): DeclaredEvent | undefined {
  const { symbols, members } = vendor;
  const typeIn = (owner: DeclaredType | undefined, key: string): ts.TypeNode | undefined =>
    owner?.members.get(key)?.nodes.find(ts.isPropertySignature)?.type;
  const tree = declared?.parts.at(-1)?.getSourceFile();
  const tags = tree && symbols.memberOf(symbols.exportOf(tree, "JSX"), "IntrinsicElements");
  const props = typeIn(tags && members.ofSymbol(tags), tag);
  const handler = typeIn(
    props && members.ofType(props, NO_ARGUMENTS),
    `on${name.charAt(0).toUpperCase()}${name.slice(1)}`,
  );
  const event = handler && ts.isFunctionTypeNode(handler) ? handler.parameters[0]?.type : undefined;
  return event && { name, node: event, type: () => new TypeReader(vendor).read(event) };
}

/** The type that a package gives an event for all elements at once. */
export function globalEvent(vendor: VendorTypes, near: string, name: string): DeclaredEvent | undefined {
  const node = vendor.globalEntry(
    near,
    ["GlobalEventHandlersEventMap", "HTMLElementEventMap", "ElementEventMap"],
    name,
  );
  const type = node && ts.isPropertySignature(node) ? node.type : undefined;
  return node && type && { name, node, type: () => new TypeReader(vendor).read(type) };
}
