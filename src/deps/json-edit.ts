import fs from "node:fs";
import ts from "typescript";
import type { Place } from "../diagnostics/diagnostic.ts";
import { decode } from "../files/decode.ts";
import { replaceFile } from "../files/replace-file.ts";
import { compareText } from "../model/names.ts";

/** Entries for each top-level field, such as `dependencies`. */
export type Additions = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** Adds to a package.json or bower.json, and leaves every byte that it had. `initial` is the text if there is no file. */
export function addToJsonFile(file: string, additions: Additions, initial: object): void {
  const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
  const text = decode(bytes, file);
  const edited = addToJson(text.trim() ? text : `${JSON.stringify(initial, null, 2)}\n`, additions);
  const mark = bytes[0] === 0xef ? "\ufeff" : "";
  replaceFile(file, mark + (bytes.includes("\r") ? edited.replaceAll("\n", "\r\n") : edited));
}

export function addToJson(text: string, additions: Additions): string {
  let result = text;
  for (const [field, entries] of Object.entries(additions)) {
    for (const [name, value] of Object.entries(entries)) {
      if (!propertyOf(rootOf(result), field)) result = insert(result, rootOf(result), field, "{}", 1);
      const { initializer } = propertyOf(rootOf(result), field) as ts.PropertyAssignment;
      result = ts.isObjectLiteralExpression(initializer)
        ? insert(result, initializer, name, JSON.stringify(value), 2)
        : result.slice(0, initializer.getStart()) + JSON.stringify({ [name]: value }) + result.slice(initializer.end);
    }
  }
  return result;
}

/** Where the file lists a package under a field. */
export function placeInJson(file: string, text: string, field: string, name: string): Place {
  const list = propertyOf(rootOf(text), field)?.initializer;
  const entry = list && ts.isObjectLiteralExpression(list) ? propertyOf(list, name) : undefined;
  return { file, line: text.slice(0, entry?.getStart() ?? 0).split("\n").length };
}

function rootOf(text: string): ts.ObjectLiteralExpression {
  const tree = ts.createSourceFile("file.json", text, ts.ScriptTarget.JSON, true, ts.ScriptKind.JSON);
  return (tree.statements[0] as ts.ExpressionStatement).expression as ts.ObjectLiteralExpression;
}

function keyOf(property: ts.ObjectLiteralElement): string {
  return (property.name as ts.StringLiteral).text;
}

function propertyOf(object: ts.ObjectLiteralExpression, key: string): ts.PropertyAssignment | undefined {
  return object.properties.filter(ts.isPropertyAssignment).findLast((property) => keyOf(property) === key);
}

/** A sorted list of packages stays sorted. Anything else grows at its end. */
function insert(text: string, object: ts.ObjectLiteralExpression, key: string, value: string, depth: number): string {
  const { properties } = object;
  const entry = `${JSON.stringify(key)}: ${value}`;
  const unit = /\n([ \t]+)"/.exec(text)?.[1] ?? "  ";
  const last = properties.at(-1);
  if (!last) {
    const isCompact = depth > 1 && !text.trim().includes("\n");
    const body = isCompact ? ` ${entry} ` : `\n${unit.repeat(depth)}${entry}\n${unit.repeat(depth - 1)}`;
    return `${text.slice(0, object.getStart())}{${body}}${text.slice(object.end)}`;
  }
  const keys = properties.map(keyOf);
  const isSorted = depth > 1 && keys.every((each, index) => compareText(keys[index - 1] ?? "", each) <= 0);
  const next = isSorted ? properties.find((property) => keyOf(property) > key) : undefined;
  const gap = text.slice(last.pos, last.getStart()).replace(/^\s*\n/, "\n");
  return next
    ? `${text.slice(0, next.getStart())}${entry},${gap}${text.slice(next.getStart())}`
    : `${text.slice(0, last.end)},${gap}${entry}${text.slice(last.end)}`;
}
