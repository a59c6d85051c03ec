import { failure } from "../../diagnostics/diagnostic.ts";
import { type Observations, OBSERVATIONS_FORMAT } from "./observations.ts";
import { violationInFile } from "./schema.ts";

export interface ObservationsFile extends Observations {
  /** Absolute. */
  readonly file: string;
  /** The line of the value that the keys lead to, or else of the nearest one around it. */
  lineOf(...path: readonly string[]): number;
}

const RESTORE = "Restore it from version control, or delete it and run: wrapsmith observe";

export function parseObservations(text: string, file: string): ObservationsFile {
  const json = parseJson(text, file);
  const lines = linesOfKeys(text);
  const lineOf = (...path: readonly string[]): number =>
    lines.get(path.join("\n")) ?? (path.length > 0 ? lineOf(...path.slice(0, -1)) : 1);

  const format = (json as Partial<Observations> | null)?.formatVersion;
  if (typeof format === "number" && format > OBSERVATIONS_FORMAT) {
    const message = `This file has format ${format}, and this wrapsmith reads format ${OBSERVATIONS_FORMAT}.`;
    const remedy = "Update wrapsmith, or delete the file and run: wrapsmith observe";
    throw failure({ file, line: lineOf("formatVersion") }, message, remedy);
  }
  const violation = violationInFile(json);
  if (violation) {
    const where = violation.path.slice(0, 8).join(" > ").slice(0, 200) || "the top";
    const message = `This file of observations is damaged: at ${where}, there should be ${violation.expected}.`;
    throw failure({ file, line: lineOf(...violation.path) }, message, RESTORE);
  }
  return { ...(json as Observations), file, lineOf };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const conflict = text.search(/^<{7}/m);
    const position = conflict >= 0 ? conflict : Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length);
    const line = text.slice(0, position).split("\n").length;
    const problem = conflict >= 0 ? "it has a merge conflict" : "it is not valid JSON";
    throw failure({ file, line }, `This file of observations is damaged: ${problem}.`, RESTORE);
  }
}

/** For valid JSON, the line of each key, by the keys that lead to it. Only the levels down to a member's fields count. */
function linesOfKeys(text: string): Map<string, number> {
  const MAX_LEVELS = 7;
  const lines = new Map<string, number>();
  const path: string[] = [];
  let line = 1;
  for (const [token, key, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")([ \t]*:)?|[[\]{}\n]/g)) {
    if (token === "\n") line++;
    else if (token === "{" || token === "[") path.push("");
    else if (key === undefined) path.pop();
    else if (colon && path.length <= MAX_LEVELS) {
      path[path.length - 1] = JSON.parse(key) as string;
      lines.set(path.join("\n"), line);
    }
  }
  return lines;
}
