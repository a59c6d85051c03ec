import path from "node:path";
import type { Diagnostic, Place } from "../diagnostics/diagnostic.ts";
import { plainJson, plainText } from "../diagnostics/plain-text.ts";

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const isOn = FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : stream.isTTY && !NO_COLOR && TERM !== "dumb";
  return (style, text) => (isOn && text ? `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m` : text);
}

export function relativePath(file: string, from: string = process.cwd()): string {
  const relative = path.relative(from, file);
  // Far from here, the absolute path is the shorter and the clearer.
  return (relative.length > file.length ? file : relative).replaceAll(path.sep, "/") || ".";
}

export function placeText({ file, line, column }: Place): string {
  return plainText(`${relativePath(file)}:${line}${column ? `:${column}` : ""}`);
}

export { counted } from "../diagnostics/plain-text.ts";

/** Further lines are indented, so that none can pass for a message of its own. */
export function formatDiagnostic({ severity, message, remedy, place }: Diagnostic, paint: Paint): string {
  const [first, ...details] = message.split("\n").map(plainText);
  const label = paint(severity === "error" ? "red" : "yellow", severity);
  return [
    `${place ? `${paint("bold", placeText(place))}  ` : ""}${label}  ${first}`,
    ...details.map((line) => `    ${line}`),
    ...remedy.split("\n").map((line) => `  ${plainText(line)}`),
  ].join("\n");
}

/** A workflow command that GitHub shows beside the file. */
export function formatAnnotation({ severity, message, remedy, place }: Diagnostic, workspace: string): string {
  const data = (text: string): string =>
    text.split("\n").map(plainText).join("\n").replace(/[%\n]/g, encodeURIComponent);
  const properties = Object.entries({
    file: place && relativePath(place.file, workspace),
    line: place?.line,
    col: place?.column,
    title: "wrapsmith",
  }).flatMap(([key, value]) => (value ? `${key}=${data(String(value)).replace(/[:,]/g, encodeURIComponent)}` : []));
  // The log shows only the message, so it names the place too.
  return `::${severity} ${properties.join(",")}::${data(`${place ? `${placeText(place)}  ` : ""}${message}\n${remedy}`)}`;
}

/** Always to stderr, which leaves stdout to the command's result. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE = process.cwd() } = process.env;
  const paint = painterFor(process.stderr);
  for (const diagnostic of diagnostics) {
    const text =
      GITHUB_ACTIONS === "true" ? formatAnnotation(diagnostic, GITHUB_WORKSPACE) : formatDiagnostic(diagnostic, paint);
    process.stderr.write(`${text}\n`);
  }
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function printJson(value: unknown): void {
  printLines([plainJson(value)]);
}
