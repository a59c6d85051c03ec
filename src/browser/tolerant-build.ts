import path from "node:path";
import type { BuildFailure, BuildOptions, Metafile, OutputFile, Plugin } from "esbuild";
import { disk } from "../files/files.ts";
import { errorText } from "./bundle.ts";
import type { Tools } from "./tools.ts";

/** Each round of errors can uncover another, as resolving comes before linking. */
const MAX_BUILDS = 6;

export interface TolerantBuild {
  readonly outputFiles: readonly OutputFile[];
  readonly metafile: Metafile;
  /** By absolute path, why a file can't be bundled. */
  readonly broken: ReadonlyMap<string, string>;
}

/** A script that can't be bundled throws its error when it is loaded, and spoils no other. Such a style sheet is empty. */
export async function buildTolerantly(
  options: BuildOptions,
  { esbuild }: Pick<Tools, "esbuild">,
): Promise<TolerantBuild | { error: string }> {
  const broken = new Map<string, string>();
  const standIns: Plugin = {
    name: "broken-files",
    setup(build) {
      build.onLoad({ filter: /./, namespace: "file" }, (file) => {
        const error = broken.get(file.path);
        if (!error) return undefined;
        if (file.path.endsWith(".css") && file.with.type !== "css") return { contents: "", loader: "css" };
        // CommonJS satisfies every named import.
        const thrown = JSON.stringify(`It can't be bundled: ${error}`);
        return { contents: `module.exports = {}; throw new Error(${thrown});`, loader: "js" };
      });
    },
  };
  const plugins = [standIns, ...(options.plugins ?? [])];
  for (let count = 1; ; count++) {
    try {
      const { outputFiles = [], metafile } = await esbuild.build({ ...options, plugins, metafile: true });
      return { outputFiles, metafile, broken };
    } catch (thrown) {
      const { errors = [] } = thrown as Partial<BuildFailure>;
      if (!errors[0]) throw thrown;
      const before = broken.size;
      for (const error of errors) {
        const file = error.location && path.resolve(disk.realPath(options.absWorkingDir!), error.location.file);
        if (file && !broken.has(file)) broken.set(file, errorText(error));
      }
      if (broken.size === before || count === MAX_BUILDS) return { error: errorText(errors[0]) };
    }
  }
}
