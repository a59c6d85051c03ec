import path from "node:path";
import { disk } from "../files/files.ts";

const MAX_DEPTH = 3;
/** A sheet with fewer is a reset or a demo's. */
const MIN_TOKENS = 10;
const OTHER_PURPOSE = /dark|contrast|demo|example|test|docs|node_modules|^\./i;

/**
 * A package's default theme: the smallest of the style sheets that set the most custom properties on the document.
 * Without those, the elements of many design systems have no colour and no size.
 */
export function findTheme(folder: string): string | undefined {
  const sheets = styleSheetsIn(folder, MAX_DEPTH).map((file) => {
    const text = disk.read(file) ?? "";
    const rules = text.split("}").filter((rule) => /(:root|(?<![\w.#-])html)[^{]{0,200}\{/.test(rule));
    return { file, size: text.length, tokens: new Set(rules.join("").match(/--[\w-]+(?=\s*:)/g)).size };
  });
  const [best] = sheets.sort((a, b) => b.tokens - a.tokens || a.size - b.size);
  return best && best.tokens >= MIN_TOKENS ? best.file : undefined;
}

function styleSheetsIn(folder: string, depth: number): string[] {
  return disk.list(folder).flatMap(({ name, kind }) => {
    if (OTHER_PURPOSE.test(name)) return [];
    if (kind === "folder") return depth > 0 ? styleSheetsIn(path.join(folder, name), depth - 1) : [];
    return name.endsWith(".css") ? path.join(folder, name) : [];
  });
}
