import ts from "typescript";
import { platformName } from "../../evaluator/builtins/browser.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Slot, type Value } from "../../evaluator/values.ts";
import { propertyKey } from "../../model/names.ts";
import { UNKNOWN, composeType, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { docOf, tagOf } from "../../syntax/comments.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { commentType } from "../../types/comment-types.ts";
import { withoutAny } from "../../types/signatures.ts";
import { typeParametersOf } from "../../types/symbols.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { arrayOf, objectType } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { SentEvent } from "../evidence/code-scan.ts";
import { usesIn } from "./member-uses.ts";
import { statesAbsence } from "../evidence/reassignment-view.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { symbolOf } from "../evidence/vendor-declaration.ts";
import type { Properties } from "../merge/properties.ts";

/** A value, with the code that put it where it is. */
type Held = Pick<Slot, "value" | "node">;

const MAX_DEPTH = 3;
const NULL = plainType("null");

const isLiteralObject = (value: Value): value is Obj =>
  value instanceof Obj &&
  value.constructor === Obj &&
  !value.proto?.proto &&
  !value.fallback &&
  ownNames(value).length > 0;

function expressionOf(node: ts.Node | undefined): ts.Expression | undefined {
  if (!node) return undefined;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  const given = ts.isBinaryExpression(node) ? node.right : (node as ts.PropertyAssignment).initializer;
  return given && unwrap(given);
}

/** A helper is also seen on its own, where nothing is known of what it is given. Its callers say more. */
function withoutUncalled(sites: readonly SentEvent[]): SentEvent[] {
  const isCalledIn = ({ path = [] }: SentEvent, { path: other = [] }: SentEvent): boolean =>
    other.length > path.length && path.every((call, index) => call === other.at(index - path.length));
  return sites.filter((site) => !sites.some((other) => isCalledIn(site, other)));
}

/** Types an event from the places that send it. What one of them leaves unknown is unknown, whatever the others send. */
export class Payloads {
  constructor(
    private readonly context: Context,
    private readonly evidence: Evidence,
    private readonly typing: Properties,
  ) {}

  typeOf(all: readonly SentEvent[]): TypeRef {
    const events: TypeRef[] = [];
    const details: Held[] = [];
    const empty: TypeRef[] = [];
    for (const { event, detail } of withoutUncalled(all)) {
      const stated = event && this.#statedType(event);
      const held = event ? (event.slots.get("detail") ?? {}) : (detail ?? {});
      const expression = expressionOf((held as Held).node);
      if (stated) events.push(stated);
      else if (held.value != null || (expression && !statesAbsence(expression))) details.push(held);
      // Polymer's `fire` puts an empty object in place of a missing detail.
      else empty.push(!event && this.evidence.reading.framework.startsWith("polymer") ? plainType("object") : NULL);
    }
    const given = [...(details.length ? [this.#typeOfAny(details, 0)] : []), ...empty];
    const custom = given.length ? [composeType`CustomEvent<${unionOf(...given)}>`] : [];
    return unionOf(...events, ...custom);
  }

  /** The type of any event but a bare `CustomEvent`, which only its detail can type. */
  #statedType(event: Obj): TypeRef | undefined {
    const type = event.proto?.own("constructor");
    // What `document.createEvent` makes has a detail only if it was given one.
    if (event.slots.has("initEvent") && event.own("detail") === undefined) return plainType("Event");
    if (platformName(type) !== "CustomEvent") return this.#typeOfClass(event, type);
    const [written] = event.node && ts.isNewExpression(event.node) ? (event.node.typeArguments ?? []) : [];
    const isGeneric = ts.findAncestor(written, (node) => ts.isFunctionLike(node) && node.typeParameters !== undefined);
    const detail = written && !isGeneric ? withoutAny(new TypeReader(this.context.vendor).read(written)) : UNKNOWN;
    return isUnknown(detail) ? undefined : composeType`CustomEvent<${detail}>`;
  }

  /** A platform event, or the vendor's subclass: by its name if that can be imported, and otherwise by its fields. */
  #typeOfClass(event: Obj, type: Value): TypeRef {
    const { vendor } = this.context;
    const platform = this.typing.typeOfValue(event, true);
    if (!(type instanceof Fn) || type.native) return platform;
    const symbol = symbolOf(this.context, type);
    const isGeneric = symbol?.some((node) => typeParametersOf(node).some((parameter) => !parameter.default));
    if (symbol && vendor.importOf(symbol) && !isGeneric)
      return new TypeReader(vendor).named(symbol, undefined, new Map());
    const declared = symbol && vendor.members.ofSymbol(symbol).members;
    const fieldType = (name: string): TypeRef => {
      const slot = [name, `#${name}`, `_${name}`].map((key) => event.slots.get(key)).find(Boolean);
      const own = type.node && ts.isClassLike(type.node) ? type.node.members : [];
      const nodes = [...(declared?.get(name)?.nodes ?? []), ...own.filter((each) => literalName(each.name) === name)];
      const stated = [...nodes, ...(slot?.node ? [slot.node] : [])].map((node) => this.#annotation(node));
      return stated.find((each) => !isUnknown(each)) ?? this.#typeOfAny([slot ?? { value: new Unknown() }], 0);
    };
    const isCustom = printType(platform).startsWith("CustomEvent");
    const base = isCustom
      ? composeType`CustomEvent<${event.slots.has("detail") ? fieldType("detail") : NULL}>`
      : platform;
    const getters = ownNames(event.proto, true).filter((name) => event.proto?.slots.get(name)?.get);
    const fields = [...new Set([...ownNames(event), ...getters])]
      .filter((name) => !/^[_#]/.test(name) && !(isCustom && name === "detail"))
      .map((name) => composeType`readonly ${propertyKey(name)}: ${fieldType(name)}`);
    return fields.length ? composeType`${base} & ${objectType(fields)}` : base;
  }

  /** The type that a field's declaration or comment states. */
  #annotation(node: ts.Node): TypeRef {
    const { vendor } = this.context;
    const { type, questionToken } = node as ts.PropertyDeclaration;
    if (!type) return commentType(vendor, tagOf(docOf(node), "type", "returns", "return")?.type, node);
    const read = withoutAny(new TypeReader(vendor).read(type));
    return questionToken ? unionOf(read, plainType("undefined")) : read;
  }

  /** Objects with the same keys become one type, whose members are unions. */
  #typeOfAny(given: readonly Held[], depth: number): TypeRef {
    const shapes = new Map<string, Obj[]>();
    const types: TypeRef[] = [];
    for (const { value, node } of given) {
      const other = this.#otherSide(value, expressionOf(node));
      if (other) types.push(other);
      if (isLiteralObject(value) && depth < MAX_DEPTH) {
        const key = String([value.gap !== undefined, ...ownNames(value).toSorted()]);
        shapes.set(key, [...(shapes.get(key) ?? []), value]);
      } else types.push(this.#typeOfOne(value, depth));
    }
    const objects = [...shapes.values()].map((all) => {
      const members = ownNames(all[0]).map((name) => {
        const slots = all
          .map((each) => each.slots.get(name))
          .map((slot) => (!slot || slot.get ? { value: new Unknown() } : slot));
        return composeType`${propertyKey(name)}: ${this.#typeOfAny(slots, depth + 1)}`;
      });
      return objectType(all[0]?.gap ? [...members, plainType("[key: string]: unknown")] : members);
    });
    return unionOf(...objects, ...types);
  }

  /** The evaluator gives one value where code may have another: what state held at the start, or one side of a choice. */
  #otherSide(value: Value, node: ts.Expression | undefined): TypeRef | undefined {
    if (!node || value instanceof Unknown) return undefined;
    if (value == null) return statesAbsence(node) ? undefined : UNKNOWN;
    if (ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)$/.test(node.operatorToken.getText())) {
      return typeof value === "boolean" && /^[!(]|[<>=]=?/.test(node.left.getText()) ? undefined : UNKNOWN;
    }
    if (!ts.isConditionalExpression(node) || !(value instanceof Obj)) return undefined;
    const absent = [node.whenTrue, node.whenFalse].find((side) => /^(null|undefined|void 0)$/.test(side.getText()));
    return absent ? plainType(absent.getText() === "null" ? "null" : "undefined") : UNKNOWN;
  }

  #typeOfOne(value: Value, depth: number): TypeRef {
    if (value instanceof List) {
      // A list that an unknown one was spread into, or that code builds, may hold more than the evaluator saw.
      const isWhole =
        depth < MAX_DEPTH && !value.gap && value.items.length > 0 && !value.items.some((item) => item == null);
      return arrayOf(
        isWhole
          ? this.#typeOfAny(
              value.items.map((item) => ({ value: item })),
              depth + 1,
            )
          : UNKNOWN,
      );
    }
    const type = this.typing.typeOfValue(value, false);
    return isUnknown(type) && value instanceof Unknown && value.node ? this.#typeOfVariable(value.node) : type;
  }

  /** A method's parameter has its declared type. Any variable fits the property that the same function stores it in. */
  #typeOfVariable(node: ts.Node): TypeRef {
    const owner = ts.findAncestor(node, ts.isFunctionLike);
    const isInitializer = ts.isVariableDeclaration(node.parent) && node.parent.initializer === node;
    const variable = ts.isParameter(node) ? node : isInitializer ? (node.parent as ts.VariableDeclaration) : undefined;
    const name = literalName(variable?.name);
    const isOwn = this.evidence.layers.some((layer) =>
      ts.findAncestor(node, (each) => each === (layer.type ?? layer.members).node),
    );
    if (!owner || !name || !isOwn) return UNKNOWN;
    const method = ts.isParameter(node) && this.evidence.declarations[0]?.members.get(literalName(owner.name) ?? "");
    const [signature, overload] = method ? method.nodes.flatMap((each) => (ts.isFunctionLike(each) ? each : [])) : [];
    const parameter =
      !overload && !signature?.typeParameters && signature?.parameters[owner.parameters.indexOf(node as never)];
    const declared = parameter ? this.#annotation(parameter) : UNKNOWN;
    if (!isUnknown(declared)) return declared;
    const stored = usesIn(owner).uses.find(({ kind, isOwn, node: write }) => {
      const isPlain =
        kind === "write" && isOwn && ts.isBinaryExpression(write) && write.operatorToken.getText() === "=";
      return isPlain && write.right.getText() === name;
    });
    return stored ? this.typing.typeOf(stored.name) : UNKNOWN;
  }
}
