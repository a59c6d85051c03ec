import { printType, type TypeRef } from "../model/type-ref.ts";

/** The texts that a type takes, where it takes only some. */
export interface AcceptedValues {
  readonly literals: readonly string[];
  readonly anyNumber: boolean;
}

const MEMBER = /\s*\|?\s*(?:"([^"\\]*)"|'([^'\\]*)'|(-?\d[\d.]*)|(number|null|undefined)\b)\s*(?=\||$)/gy;

/** `undefined` unless the type is a union of nothing but literals, `number`, `null` and `undefined`. */
export function acceptedValues(type: TypeRef | undefined): AcceptedValues | undefined {
  const text = (type ? (type.expanded ?? printType(type)) : "").replace(/(?<=^|\|)\s*\(+|\)+\s*(?=\||$)/g, "");
  const members = [...text.matchAll(MEMBER)];
  if (members.map(([whole]) => whole).join("") !== text) return undefined;
  const literals = members.flatMap(([, double, single, number]) => double ?? single ?? number ?? []);
  const anyNumber = members.some(([, , , , keyword]) => keyword === "number");
  return literals.length > 0 || anyNumber ? { literals: [...new Set(literals)], anyNumber } : undefined;
}

export function accepts({ literals, anyNumber }: AcceptedValues, value: string): boolean {
  const number = Number(value);
  if (literals.includes(value)) return true;
  return !Number.isNaN(number) && (anyNumber || literals.some((literal) => literal && Number(literal) === number));
}
