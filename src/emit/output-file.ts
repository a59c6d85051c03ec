import path from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";

export interface OutputFile {
  /** Below the output folder, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** The user's own file at this path takes precedence, and is no error. */
  readonly optional?: boolean;
}

/** Leaves room in the 255 bytes that file systems allow. */
const MAX_NAME_BYTES = 240;

const FORBIDDEN_NAME = /^(|\.git|node_modules|\.wrapsmith.*|.*[. ])$|[\p{Cc}\p{Cs}\u2028\u2029\\:*?"<>|]/iu;

/** Whether the path stays below the output folder and means the same on every system. */
export function isSafePath(file: string): boolean {
  return file.split("/").every((name) => !FORBIDDEN_NAME.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES);
}

/** Throws unless each file has a safe path of its own, also where case doesn't count. */
export function checkPaths(files: readonly { readonly path: string }[], outDir: string): void {
  const place = { file: path.resolve(outDir), line: 1 };
  const seen = new Set<string>();
  for (const file of files) {
    const shown = JSON.stringify(file.path);
    if (!isSafePath(file.path)) {
      const remedy = "Rename the element or template that it comes from, or leave it out with `excludes`.";
      throw failure(place, `${shown} can't be the name of a generated file.`, remedy);
    }
    const key = file.path.normalize().toLowerCase();
    if (seen.has(key)) {
      const remedy = "Rename one of the elements or templates that they come from, or leave it out with `excludes`.";
      throw failure(place, `Two generated files would both be ${shown}.`, remedy);
    }
    seen.add(key);
  }
}
