const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

const RESERVED_TAGS = /^(annotation-xml|color-profile|font-face(-(src|uri|format|name))?|missing-glyph)$/;
const TAG =
  /^[a-z][-._0-9a-z\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}]*$/u;

/** Whether every browser takes this as a custom element's name. Such a name is also a safe file name. */
export function isTagName(name: string): boolean {
  return TAG.test(name) && name.includes("-") && !RESERVED_TAGS.test(name);
}

/** Whether it can follow a dot. */
export function isPropertyName(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** Whether it can name a variable. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name) && !RESERVED_WORDS.has(name);
}

/** A member's name as it stands in a class or an object type. */
export function propertyKey(name: string): string {
  return isPropertyName(name) && name !== "new" ? name : JSON.stringify(name);
}

/** Always a valid identifier: "paper-button" gives "PaperButton", "2d-view" gives "_2dView". */
export function pascalCase(name: string): string {
  const words = name.split(/[^\p{ID_Continue}$]+|_+/u);
  const joined = words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join("");
  return isIdentifier(joined) ? joined : `_${joined}`;
}

/** Polymer's rule: a dash before each capital, so "innerHTML" gives "inner-h-t-m-l". */
export function dashCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** Code-unit order, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
