import ts from "typescript";
import { MAX_LENGTH, type Machine } from "./machine.ts";
import { get, ownSlot, prototypeOf, toKey } from "./objects.ts";
import {
  Fn,
  List,
  MAX_OPTIONS,
  Obj,
  SOME_BOOLEAN,
  SOME_NUMBER,
  SOME_STRING,
  UNKNOWN_VALUE,
  Unknown,
} from "./values.ts";
import { isPrimitive, optionsOf, type Primitive, type Value } from "./values.ts";

const Kind = ts.SyntaxKind;

type Arithmetic = (a: number, b: number) => number;
type Comparison = (a: number, b: number) => boolean;

const ARITHMETIC: Partial<Record<ts.SyntaxKind, Arithmetic>> = {
  [Kind.MinusToken]: (a, b) => a - b,
  [Kind.AsteriskToken]: (a, b) => a * b,
  [Kind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [Kind.SlashToken]: (a, b) => a / b,
  [Kind.PercentToken]: (a, b) => a % b,
  [Kind.AmpersandToken]: (a, b) => a & b,
  [Kind.BarToken]: (a, b) => a | b,
  [Kind.CaretToken]: (a, b) => a ^ b,
  [Kind.LessThanLessThanToken]: (a, b) => a << b,
  [Kind.GreaterThanGreaterThanToken]: (a, b) => a >> b,
  [Kind.GreaterThanGreaterThanGreaterThanToken]: (a, b) => a >>> b,
};

const COMPARISONS: Partial<Record<ts.SyntaxKind, Comparison>> = {
  [Kind.LessThanToken]: (a, b) => a < b,
  [Kind.LessThanEqualsToken]: (a, b) => a <= b,
  [Kind.GreaterThanToken]: (a, b) => a > b,
  [Kind.GreaterThanEqualsToken]: (a, b) => a >= b,
};

const EQUALITIES: Partial<Record<ts.SyntaxKind, (a: unknown, b: unknown) => boolean>> = {
  [Kind.EqualsEqualsEqualsToken]: (a, b) => a === b,
  [Kind.ExclamationEqualsEqualsToken]: (a, b) => a !== b,
  [Kind.EqualsEqualsToken]: looselyEqual,
  [Kind.ExclamationEqualsToken]: (a, b) => !looselyEqual(a, b),
};

function looselyEqual(a: unknown, b: unknown): boolean {
  return a instanceof Obj || b instanceof Obj ? a === b : a == b;
}

const isScalar = (value: Value): value is Exclude<Primitive, symbol> => isPrimitive(value) && typeof value !== "symbol";

/** Every binary operator that evaluates both of its sides. */
export function applyOperator(machine: Machine, operator: ts.SyntaxKind, a: Value, b: Value): Value {
  if (operator === Kind.PlusToken) return add(machine, a, b);
  const equality = EQUALITIES[operator];
  if (equality) return a instanceof Unknown || b instanceof Unknown ? SOME_BOOLEAN : equality(a, b);
  if (operator === Kind.InstanceOfKeyword) return isInstance(machine, a, b);
  if (operator === Kind.InKeyword) return has(b, a);
  const comparison = COMPARISONS[operator];
  const compute = comparison ?? ARITHMETIC[operator];
  if (!compute) return UNKNOWN_VALUE;
  return isScalar(a) && isScalar(b) ? compute(a as number, b as number) : comparison ? SOME_BOOLEAN : SOME_NUMBER;
}

export function add(machine: Machine, a: Value, b: Value): Value {
  if (isScalar(a) && isScalar(b)) {
    const sum = (a as string) + (b as string);
    if (typeof sum === "string") machine.step(sum.length >> 12);
    return typeof sum === "string" && sum.length > MAX_LENGTH ? SOME_STRING : sum;
  }
  const isText = [a, b].some(
    (side) => typeof side === "string" || (side instanceof Unknown && side.primitive === "string"),
  );
  if (!isText) return UNKNOWN_VALUE;
  const [lefts = [], rights = []] = [a, b].map((side) =>
    optionsOf(side)
      .filter(isScalar)
      .filter((option) => option != null),
  );
  const options = lefts.flatMap((left) => rights.map((right) => `${left}${right}`));
  return new Unknown({
    primitive: "string",
    options: options
      .filter(({ length }) => length < MAX_LENGTH)
      .slice(0, Math.max(MAX_OPTIONS, lefts.length, rights.length)),
  });
}

function isInstance(machine: Machine, value: Value, type: Value): Value {
  if (isPrimitive(value)) return false;
  // The evaluator made this object, so it is no instance of a platform class that the evaluator can't make.
  if (value instanceof Obj && type instanceof Unknown) return value.gap ? SOME_BOOLEAN : false;
  if (!(value instanceof Obj) || !(type instanceof Fn)) return SOME_BOOLEAN;
  // `HTMLElement` has no bases here, so that what polyfills do to those reaches no element.
  const isBaseOfElements = type.native && /^(Element|Node|EventTarget)$/.test(String(type.own("name")));
  const element = isBaseOfElements && get(machine, machine.realm.global, "HTMLElement");
  const root = element instanceof Fn ? prototypeOf(machine, element) : undefined;
  return value.inherits(prototypeOf(machine, type)) || (root !== undefined && (value === root || value.inherits(root)));
}

export function has(target: Value, name: Value): Value {
  const key = toKey(name);
  if (key === undefined || !(target instanceof Obj)) return SOME_BOOLEAN;
  if (ownSlot(target, key) ?? target.find(key) ?? (target instanceof List && key === "length")) return true;
  for (let owner: Obj | null = target; owner; owner = owner.proto)
    if (owner.fallback) return owner.fallback(key) !== undefined;
  return target.gap ? SOME_BOOLEAN : false;
}

export function typeOf(value: Value): Value {
  // FAST asks whether a template is a function, and takes another path if that is not known.
  if (value instanceof Unknown && value.node && ts.isTaggedTemplateExpression(value.node)) return "object";
  if (value instanceof Unknown) return (!value.nullable && value.primitive) || (value.isData ? "object" : SOME_STRING);
  return value instanceof Fn ? "function" : typeof value;
}

export function applyPrefix(operator: ts.SyntaxKind, value: Value): Value {
  if (operator === Kind.ExclamationToken) return value instanceof Unknown ? SOME_BOOLEAN : !value;
  if (!isScalar(value)) return SOME_NUMBER;
  return operator === Kind.MinusToken ? -Number(value) : operator === Kind.TildeToken ? ~Number(value) : Number(value);
}
