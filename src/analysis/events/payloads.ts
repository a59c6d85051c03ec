import ts from "typescript";
import { platformName } from "../../evaluator/builtins/browser.ts";
import { ownNames } from "../../evaluator/objects.ts";
import { Fn, List, Obj, Unknown, type Slot, type Value } from "../../evaluator/values.ts";
import { propertyKey } from "../../model/names.ts";
import { UNKNOWN, composeType, isUnknown, plainType, printType, unionOf, type TypeRef } from "../../model/type-ref.ts";
import { literalName, unwrap } from "../../syntax/syntax.ts";
import { ExpressionTypes } from "../../types/expression-types.ts";
import { unchangedVariable } from "../../types/local-variables.ts";
import { withoutAny } from "../../types/signatures.ts";
import { typeParametersOf } from "../../types/symbols.ts";
import { TypeReader } from "../../types/type-reader.ts";
import { arrayOf, objectType } from "../../types/type-syntax.ts";
import type { Context } from "../context.ts";
import type { SentEvent } from "../evidence/code-scan.ts";
import { VariableTypes, annotationOf } from "./variable-types.ts";
import { statesAbsence } from "../evidence/reassignment-view.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { symbolOf } from "../evidence/vendor-declaration.ts";
import type { Properties } from "../merge/properties.ts";

/** A value, with the code that put it where it is. */
type Held = Pick<Slot, "value" | "node"> & { readonly argument?: ts.Expression };

const MAX_DEPTH = 3;
const NULL = plainType("null");

const isLiteralObject = (value: Value): value is Obj =>
  value instanceof Obj &&
  value.constructor === Obj &&
  !value.proto?.proto &&
  !value.fallback &&
  ownNames(value).length > 0;

function expressionOf({ node, argument }: Held): ts.Expression | undefined {
  if (!node) return argument && unwrap(argument);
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
  readonly #variables: VariableTypes;
  readonly #expressions: ExpressionTypes;

  constructor(
    private readonly context: Context,
    private readonly evidence: Evidence,
    private readonly typing: Properties,
  ) {
    this.#variables = new VariableTypes(context.vendor, evidence, typing);
    const classes = evidence.layers.flatMap(({ type, members }) => (type ?? members).node ?? []);
    this.#expressions = new ExpressionTypes(
      classes,
      (name) => typing.typeOf(name),
      (variable) => this.#variables.of(variable),
    );
  }

  typeOf(all: readonly SentEvent[]): TypeRef {
    const events: TypeRef[] = [];
    const details: Held[] = [];
    const empty: TypeRef[] = [];
    for (const { event, detail } of withoutUncalled(all)) {
      const stated = event && this.#statedType(event);
      const held: Held = event ? (event.slots.get("detail") ?? {}) : (detail ?? {});
      const expression = expressionOf(held);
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
      const stated = [...nodes, ...(slot?.node ? [slot.node] : [])].map((node) => annotationOf(vendor, node));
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

  /** Objects with the same keys become one type, whose members are unions. */
  #typeOfAny(given: readonly Held[], depth: number): TypeRef {
    const shapes = new Map<string, Obj[]>();
    const types: TypeRef[] = [];
    for (const held of given) {
      const [{ value }, expression] = [held, expressionOf(held)];
      const written = expression && this.#typeAsWritten(value, expression);
      if (written) {
        types.push(written);
        continue;
      }
      const other = this.#otherSide(value, expression);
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

  /** Where the code's own words say more than its value does: a stated set of literals, or anything at all. */
  #typeAsWritten(value: Value, expression: ts.Expression): TypeRef | undefined {
    const variable = typeof value === "string" ? unchangedVariable(expression) : undefined;
    const stated = variable && this.#variables.stated(variable);
    if (stated && (stated.expanded ?? printType(stated)).includes(JSON.stringify(value))) return stated;
    const evaluated = value instanceof Unknown ? this.#typeOfOne(value, 0) : this.#otherSide(value, expression);
    const isOpen = evaluated !== undefined && isUnknown(evaluated);
    const type = isOpen ? this.#expressions.ofExpression(expression) : UNKNOWN;
    return isUnknown(type) ? undefined : type;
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
    const node = isUnknown(type) && value instanceof Unknown ? value.node : undefined;
    if (node && ts.isParameter(node)) return this.#variables.of(node);
    const owner = node?.parent;
    return owner && ts.isVariableDeclaration(owner) && owner.initializer === node ? this.#variables.of(owner) : type;
  }
}
