import path from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import { buildOptions, errorText, EXPORT_RUNTIME } from "../browser/bundle.ts";
import type { Way } from "../browser/page/loader.ts";
import type { Tools } from "../browser/tools.ts";
import { disk } from "../files/files.ts";

/** Each round of errors can uncover another, as resolving comes before linking. */
const MAX_BUILDS = 6;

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
  const broken = new Map<string, string>();
  const standIns: Plugin = {
    name: "broken-files",
    setup(build) {
      // CommonJS satisfies every named import.
      build.onLoad({ filter: /./, namespace: "file" }, (file) => {
        const error = broken.get(file.path);
        return error
          ? { contents: `module.exports = {}; throw new Error(${JSON.stringify(error)});`, loader: "js" }
          : undefined;
      });
    },
  };
  const options = buildOptions([sourceOf(ways, { mayBeMissing: true })], folder);
  for (let count = 1; ; count++) {
    try {
      const plugins = [standIns, ...(options.plugins ?? [])];
      const { outputFiles = [], metafile } = await tools.esbuild.build({ ...options, plugins, metafile: true });
      const { contents, text } = outputFiles.find((output) => output.path.endsWith(".js"))!;
      return { code: contents, fileAt: fileFinder(text, new Set(Object.keys(metafile.inputs)), folder) };
    } catch (thrown) {
      const { errors = [] } = thrown as Partial<BuildFailure>;
      if (!errors[0]) throw thrown;
      const before = broken.size;
      for (const error of errors) {
        const file = error.location && path.resolve(disk.realPath(folder), error.location.file);
        if (file && !broken.has(file)) broken.set(file, `It can't be bundled: ${errorText(error)}`);
      }
      if (broken.size === before || count === MAX_BUILDS) return { error: errorText(errors[0]) };
    }
  }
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
