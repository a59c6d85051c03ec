import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Files } from "../files/files.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

/** `undefined` if there is no such file. An empty file is an empty object. */
export function readJsonObject(file: string, files: Files): JsonObject | undefined {
  const text = files.read(file);
  if (text === undefined) return undefined;
  let json: unknown;
  try {
    json = text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(String(error))?.[1] ?? 0);
    const place = { file, line: text.slice(0, offset).split("\n").length };
    throw failure(place, "This is not valid JSON.", "Look for a stray comma, a comment or a missing quote.");
  }
  if (json !== objectIn(json)) throw failure({ file, line: 1 }, "The file holds no JSON object.", "Write it as { … }.");
  return objectIn(json);
}

export function objectIn(value: unknown): JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
}

export function textIn(value: unknown): string | undefined {
  return typeof value === "string" && value ? value : undefined;
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
