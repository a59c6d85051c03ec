import path from "node:path";
import type { BuildFailure, BuildOptions, Plugin } from "esbuild";
import { OWN_ROOT } from "../files/own-package.ts";
import type { Tools } from "./tools.ts";

const RUNTIME = path.join(OWN_ROOT, "dist/browser/runtime/index.js");

/** Styles and pictures have no bearing on an element's API. */
const IGNORED = [".css", ".png", ".jpg", ".gif", ".svg", ".webp", ".woff", ".woff2", ".ttf"];

/** A module that exports `wrapper` and `runtime`, or the reason why there is none. */
export type Bundle = { readonly code: Uint8Array } | { readonly error: string };

/** One bundle for each wrapper, with nothing shared: each must define its element without help from another. */
export async function bundleWrappers(files: readonly string[], folder: string, tools: Tools): Promise<Bundle[]> {
  try {
    const { outputFiles = [] } = await tools.esbuild.build(optionsFor(files, folder));
    const byName = new Map(outputFiles.map((output) => [path.basename(output.path), output.contents]));
    return files.map((_, index) => ({ code: byName.get(`${index}.js`) ?? new Uint8Array() }));
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    if (files.length === 1) {
      const place = first.location?.namespace === "entry" ? undefined : first.location;
      return [{ error: place ? `${place.file}:${place.line}: ${first.text}` : first.text }];
    }
    // One fault fails the whole build, so halve the list until it stands alone.
    const middle = files.length >> 1;
    const halves = [files.slice(0, middle), files.slice(middle)];
    return (await Promise.all(halves.map((half) => bundleWrappers(half, folder, tools)))).flat();
  }
}

function optionsFor(files: readonly string[], folder: string): BuildOptions {
  const entries: Plugin = {
    name: "wrapsmith-verify",
    setup(build) {
      build.onResolve({ filter: /^wrapsmith\/runtime$/ }, () => ({ path: RUNTIME }));
      build.onResolve({ filter: /^wrapsmith-entry:/ }, (entry) => ({
        path: entry.path.split(":")[1],
        namespace: "entry",
      }));
      // esbuild has no loader for CSS module scripts.
      build.onLoad({ filter: /\.css$/ }, (file) =>
        file.with.type === "css" ? { contents: "export default new CSSStyleSheet();" } : undefined,
      );
      build.onLoad({ filter: /./, namespace: "entry" }, (entry) => ({
        contents: `export * as runtime from "wrapsmith/runtime";
          export * as wrapper from ${JSON.stringify(files[Number(entry.path)])};`,
        resolveDir: folder,
      }));
    },
  };
  return {
    entryPoints: files.map((_, index) => ({ in: `wrapsmith-entry:${index}`, out: String(index) })),
    absWorkingDir: folder,
    outdir: "bundles",
    write: false,
    bundle: true,
    format: "esm",
    target: "es2022",
    loader: { ".html": "text", ...Object.fromEntries(IGNORED.map((extension) => [extension, "empty" as const])) },
    logLevel: "silent",
    plugins: [entries],
  };
}
