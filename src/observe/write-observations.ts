import { isDeepStrictEqual } from "node:util";
import { failure } from "../diagnostics/diagnostic.ts";
import { plainJson } from "../diagnostics/plain-text.ts";
import { replaceFile } from "../files/replace-file.ts";
import { compareText } from "../model/names.ts";
import { type ComponentObservation, type Observations, OBSERVATIONS_FORMAT } from "../model/observed/observations.ts";

/** The file, a component and an element are blocks, as are their maps. Each member then takes one line. */
const BLOCK_KEYS = new Set(["components", "elements", "properties", "methods", "events"]);

/** Writes the file whole or not at all. One with the same content stays as the user's formatter has left it. */
export function writeObservations(
  file: string,
  components: ReadonlyMap<string, ComponentObservation>,
  earlier: Observations | undefined,
): boolean {
  const sorted = Object.fromEntries([...components].sort(([a], [b]) => compareText(a, b)));
  const text = `${block({ formatVersion: OBSERVATIONS_FORMAT, components: sorted }, 0)}\n`;
  if (earlier && isDeepStrictEqual((JSON.parse(text) as Observations).components, earlier.components)) return false;
  try {
    replaceFile(file, text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw failure(
      { file, line: 1 },
      `The file can't be written (${code}).`,
      "Check the folder's permissions and free space.",
    );
  }
  return true;
}

/** Even levels have wrapsmith's keys, and odd levels have names. */
function block(value: object, level: number): string {
  const indent = "  ".repeat(level);
  const lines = Object.entries(value).map(([key, each]) => {
    const isBlock = level % 2 === 0 ? BLOCK_KEYS.has(key) : level < 5;
    return `${indent}  ${plainJson(key)}: ${isBlock ? block(each, level + 1) : inline(each)}`;
  });
  return lines.length > 0 ? `{\n${lines.join(",\n")}\n${indent}}` : "{}";
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return plainJson(value);
  const pairs = Object.entries(value).flatMap(([key, each]) =>
    each === undefined ? [] : `${plainJson(key)}: ${inline(each)}`,
  );
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
