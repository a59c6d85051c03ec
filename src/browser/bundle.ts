import path from "node:path";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import { OWN_ROOT } from "../files/own-package.ts";
import type { Tools } from "./tools.ts";

export const RUNTIME_FILE = path.join(OWN_ROOT, "dist/browser/runtime/index.js");

export const EXPORT_RUNTIME = 'export * as runtime from "wrapsmith/runtime";';

/** Styles and pictures have no bearing on an element's API. */
const IGNORED = [".css", ".png", ".jpg", ".gif", ".svg", ".webp", ".woff", ".woff2", ".ttf"];

/** A module's code, or the reason why there is none. */
export type Bundle = { readonly code: Uint8Array } | { readonly error: string };

type Bundler = Pick<Tools, "esbuild">;

/** For each wrapper, a module that exports `wrapper` and `runtime`. Each must define its element without help. */
export function bundleWrappers(files: readonly string[], folder: string, tools: Bundler): Promise<Bundle[]> {
  const sources = files.map((file) => `${EXPORT_RUNTIME}\nexport * as wrapper from ${JSON.stringify(file)};`);
  return bundleEach(sources, folder, tools);
}

/** One bundle for each source text, with nothing shared. Their imports start at `folder`. */
export async function bundleEach(sources: readonly string[], folder: string, tools: Bundler): Promise<Bundle[]> {
  try {
    const { outputFiles = [] } = await tools.esbuild.build(buildOptions(sources, folder));
    const byName = new Map(outputFiles.map((output) => [path.basename(output.path), output.contents]));
    return sources.map((_, index) => ({ code: byName.get(`${index}.js`) ?? new Uint8Array() }));
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    if (sources.length === 1) return [{ error: errorText(first) }];
    // One fault fails the whole build, so halve the list until it stands alone.
    const middle = sources.length >> 1;
    const halves = [sources.slice(0, middle), sources.slice(middle)];
    return (await Promise.all(halves.map((half) => bundleEach(half, folder, tools)))).flat();
  }
}

export function errorText({ location, text }: Message): string {
  return location && !location.file.startsWith("entry:") ? `${location.file}:${location.line}: ${text}` : text;
}

export function buildOptions(sources: readonly string[], folder: string): BuildOptions {
  const entries: Plugin = {
    name: "wrapsmith",
    setup(build) {
      build.onResolve({ filter: /^wrapsmith\/runtime$/ }, () => ({ path: RUNTIME_FILE }));
      build.onResolve({ filter: /^wrapsmith-entry:/ }, (entry) => ({
        path: entry.path.split(":")[1],
        namespace: "entry",
      }));
      // esbuild has no loader for CSS module scripts.
      build.onLoad({ filter: /\.css$/ }, (file) =>
        file.with.type === "css" ? { contents: "export default new CSSStyleSheet();" } : undefined,
      );
      build.onLoad({ filter: /./, namespace: "entry" }, (entry) => ({
        contents: sources[Number(entry.path)],
        resolveDir: folder,
      }));
    },
  };
  return {
    entryPoints: sources.map((_, index) => ({ in: `wrapsmith-entry:${index}`, out: String(index) })),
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
