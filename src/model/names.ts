const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/**
 * `\p{…}` follows the Unicode of whichever Node runs, while TypeScript 5 and 6 stop at 15.1. These are the letters that
 * have come since, and the planes where nearly all new ones go.
 */
const TOO_NEW =
  /[\u0897\u1acf-\u1aeb\u088f\u0c5c\u0cdc\u1c89\u1c8a\ua7cb-\ua7cf\ua7d2\ua7d4\ua7da-\ua7dc\ua7f1\u{10000}-\u{10ffff}]/u;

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
  return IDENTIFIER.test(name) && !TOO_NEW.test(name);
}

/** Whether it can name a variable. */
export function isIdentifier(name: string): boolean {
  return isPropertyName(name) && !RESERVED_WORDS.has(name);
}

/** A member's name as it stands in a class or an object type. */
export function propertyKey(name: string): string {
  return isPropertyName(name) && name !== "new" ? name : JSON.stringify(name);
}

/** Always a valid identifier: "paper-button" gives "PaperButton", "2d-view" gives "_2dView". */
export function pascalCase(name: string): string {
  const words = name.split(TOO_NEW).flatMap((part) => part.split(/[^\p{ID_Continue}$]+|_+/u));
  const capital = (letter: string): string => (TOO_NEW.test(letter.toUpperCase()) ? letter : letter.toUpperCase());
  const joined = words.map((word) => word.replace(/^./u, capital)).join("");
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
