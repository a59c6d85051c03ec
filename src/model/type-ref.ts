/** A type that a vendor declares, and that generated code imports. */
export interface TypeImport {
  /** A package specifier, or the absolute path of a local module. */
  readonly module: string;
  /** The exported name, or "default". */
  readonly export: string;
  /** What to call it, unless that name is taken. */
  readonly name: string;
  /** `module` is a package of global types, such as "googlepay" for `@types/googlepay`, and `name` is one of them. */
  readonly isGlobal?: true;
}

/** Type syntax in one line, cut at each imported name so that a printer can rename it. */
export type TypeText = readonly (string | TypeImport)[];

/** A union. Most types have one member; none is `never`. A member is safe beside `|`: functions are in parentheses. */
export interface TypeRef {
  readonly members: readonly TypeText[];
  /**
   * The same type with the vendor's aliases and interfaces written out, for use where the vendor's files are not at
   * hand. Classes and recursive types stay as names. Absent when there is nothing to write out.
   */
  readonly expanded?: string;
  /**
   * The vendor's declarations may type this member in a way that only a compiler can follow. Generated code asks the
   * user's compiler for that type, and `members` are what it falls back on.
   */
  readonly statedBy?: { readonly owner: TypeRef; readonly member: string };
}

/** A type that imports nothing. Pass a union's members one by one. */
export function plainType(...members: readonly string[]): TypeRef {
  return { members: members.map((member) => [member]) };
}

export const UNKNOWN: TypeRef = plainType("unknown");

export function printType(type: TypeRef, nameOf: (imported: TypeImport) => string = ({ name }) => name): string {
  const { members } = type;
  if (members.length === 1) return printText(members[0]!, nameOf) || "never";
  return members.map((member) => printText(member, nameOf)).join(" | ") || "never";
}

export function printText(text: TypeText, nameOf: (imported: TypeImport) => string = ({ name }) => name): string {
  if (text.length === 1 && typeof text[0] === "string") return text[0];
  return text.map((part) => (typeof part === "string" ? part : nameOf(part))).join("");
}

export function importsOf(type: TypeRef): TypeImport[] {
  const imports: TypeImport[] = [];
  for (const member of type.members) for (const part of member) if (typeof part !== "string") imports.push(part);
  return imports;
}

export function isUnknown(type: TypeRef): boolean {
  return type.members.some((member) => member.length === 1 && member[0] === "unknown");
}

export function unionOf(...types: readonly TypeRef[]): TypeRef {
  if (types.some(isUnknown)) return UNKNOWN;
  const members = new Map(types.flatMap((type) => type.members).map((member) => [printText(member), member]));
  const expanded =
    types.some((type) => type.expanded) && types.map((type) => type.expanded ?? printType(type)).join(" | ");
  return { members: [...members.values()], ...(expanded && { expanded }) };
}

/** Builds a type around others: composeType`CustomEvent<${detail}>`. Strings go in as they are. */
export function composeType(strings: readonly string[], ...values: readonly (TypeRef | string)[]): TypeRef {
  return concatType(strings.flatMap((string, index) => [string, values[index] ?? ""]));
}

export function concatType(pieces: readonly (TypeRef | string)[]): TypeRef {
  const text: (string | TypeImport)[] = [];
  const append = (part: string | TypeImport): void => {
    const last = text.at(-1);
    if (typeof part === "string" && typeof last === "string") text[text.length - 1] = last + part;
    else if (part !== "") text.push(part);
  };
  for (const piece of pieces) {
    if (typeof piece === "string") append(piece);
    else if (piece.members.length === 0) append("never");
    else piece.members.forEach((member, index) => [index ? " | " : "", ...member].forEach(append));
  }
  if (!pieces.some((piece) => typeof piece !== "string" && piece.expanded)) return { members: [text] };
  const expanded = pieces.map((piece) => (typeof piece === "string" ? piece : (piece.expanded ?? printType(piece))));
  return { members: [text], expanded: expanded.join("") };
}
