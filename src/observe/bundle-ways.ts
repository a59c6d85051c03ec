import path from "node:path";
import { buildOptions, EXPORT_RUNTIME } from "../browser/bundle.ts";
import type { Way } from "../browser/page/loader.ts";
import { buildTolerantly } from "../browser/tolerant-build.ts";
import type { Tools } from "../browser/tools.ts";
import { disk } from "../files/files.ts";

/** A module with a function for each way, which loads that way's files and no others. */
export function sourceOf(ways: readonly Way[], { mayBeMissing = false } = {}): string {
  // esbuild leaves an import that it can't resolve to the browser if its failure is handled.
  const handler = mayBeMissing ? ".catch((error) => Promise.reject(error))" : "";
  const imports = ways.map(({ import: { format, path: file } }) =>
    format === "html" ? "async () => ({})" : `() => import(${JSON.stringify(file)})${handler}`,
  );
  return `${EXPORT_RUNTIME}\nexport const imports = [\n${imports.join(",\n")}\n];`;
}

export interface JointBundle {
  readonly code: Uint8Array;
  /** The file that a line of the bundle came from. */
  fileAt(line: number): string | undefined;
}

/** One bundle for all the ways. A file that can't be bundled throws its error when it is loaded, and spoils no other. */
export async function bundleTogether(
  ways: readonly Way[],
  folder: string,
  tools: Tools,
): Promise<JointBundle | { error: string }> {
  const built = await buildTolerantly(buildOptions([sourceOf(ways, { mayBeMissing: true })], folder), tools);
  if ("error" in built) return built;
  const { contents, text } = built.outputFiles.find((output) => output.path.endsWith(".js"))!;
  return { code: contents, fileAt: fileFinder(text, new Set(Object.keys(built.metafile.inputs)), folder) };
}

/** esbuild starts each file's code with a comment that has its path. */
function fileFinder(bundle: string, inputs: ReadonlySet<string>, folder: string): JointBundle["fileAt"] {
  const starts = bundle
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .flatMap((text, index) =>
      text.startsWith("// ") && inputs.has(text.slice(3)) ? { line: index + 1, file: text.slice(3) } : [],
    );
  return (line) => {
    const file = starts.findLast((start) => start.line < line)?.file;
    return file === undefined || file.startsWith("entry:") ? undefined : path.resolve(disk.realPath(folder), file);
  };
}
