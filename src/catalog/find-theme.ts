import path from "node:path";
import { disk } from "../files/files.ts";

const MAX_DEPTH = 3;
/** A sheet with fewer is a reset or a demo's. */
const MIN_TOKENS = 10;
const OTHER_PURPOSE = /contrast|demo|example|test|docs|node_modules|^\./i;
const DOCUMENT = /:root|(?<![\w.#-])html/;
const DARK_CLASS = /(?<=\.)[\w-]*dark[\w-]*/;

export interface Theme {
  /** Absolute paths. */
  readonly files: readonly string[];
  readonly darkClass?: string;
}

/**
 * A package's default theme, without which the elements of many design systems have no colour and no size. It is the
 * sheet that sets the most custom properties on the document, with the one that sets the most under a "dark" class.
 */
export function findTheme(folder: string): Theme | undefined {
  const sheets = styleSheetsIn(folder, MAX_DEPTH).map((file) => {
    const text = disk.read(file) ?? "";
    const rules = text.split("}").map((rule) => rule.split("{").slice(-2) as [selector: string, body?: string]);
    return { file, size: text.length, rules, isDark: /dark/i.test(path.relative(folder, file)) };
  });
  const richest = (candidates: typeof sheets, selector: RegExp) =>
    candidates
      .map((sheet) => {
        const rules = sheet.rules.filter((rule) => selector.test(rule[0]) && rule[1]?.includes("--"));
        const tokens = new Set(rules.flatMap(([, body]) => body!.match(/--[\w-]+(?=\s*:)/g) ?? [])).size;
        return { ...sheet, tokens, selector: selector.exec(rules[0]?.[0] ?? "")?.[0] };
      })
      .sort((a, b) => b.tokens - a.tokens || a.size - b.size)
      .find(({ tokens }) => tokens >= MIN_TOKENS);

  const light = richest(
    sheets.filter(({ isDark }) => !isDark),
    DOCUMENT,
  );
  if (!light) return undefined;
  // A dark sheet that also styles the plain document would be dark in both themes.
  const isOptional = ({ rules }: (typeof sheets)[number]): boolean =>
    rules.every(([selector]) => !DOCUMENT.test(selector) || DARK_CLASS.test(selector));
  const dark = richest([light], DARK_CLASS) ?? richest(sheets.filter(isOptional), DARK_CLASS);
  return { files: [...new Set([light.file, dark?.file ?? light.file])], darkClass: dark?.selector };
}

function styleSheetsIn(folder: string, depth: number): string[] {
  return disk.list(folder).flatMap(({ name, kind }) => {
    if (OTHER_PURPOSE.test(name)) return [];
    if (kind === "folder") return depth > 0 ? styleSheetsIn(path.join(folder, name), depth - 1) : [];
    return name.endsWith(".css") ? path.join(folder, name) : [];
  });
}
