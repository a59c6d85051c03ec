import fs from "node:fs";
import path from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { RUNTIME_FILE } from "../browser/bundle.ts";
import { buildTolerantly, type TolerantBuild } from "../browser/tolerant-build.ts";
import type { Tools } from "../browser/tools.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { disk } from "../files/files.ts";
import { MODULE_SCHEME, PREVIEW_FOLDER } from "./site-data.ts";

/** Where the modules that exist only in memory seem to be, below the manifest's folder. */
const VIRTUAL = ".wrapsmith-catalog";
const MEDIA = ".avif .eot .gif .jpeg .jpg .otf .png .svg .ttf .webp .woff .woff2".split(" ");

export interface BundleRequest {
  /** The manifest's folder, where the imports of all sources start. */
  readonly folder: string;
  /** TypeScript by file name. One imports another as "virtual:NAME". */
  readonly sources: ReadonlyMap<string, string>;
  /** The names of those that a frame loads. */
  readonly entries: readonly string[];
}

export interface Bundled {
  readonly module: string;
  readonly styles: readonly string[];
  /** Why one of its files can't be bundled. */
  readonly fault?: string;
}

export interface Bundles {
  /** The text of each, by its path in the site. */
  readonly files: ReadonlyMap<string, string>;
  readonly entries: ReadonlyMap<string, Bundled>;
  /** The absolute paths of the files that went in. */
  readonly inputs: readonly string[];
}

/** One build for all, split so that each entry loads only the code that it imports, and no module exists twice. */
export async function bundlePreviews(request: BundleRequest, tools: Pick<Tools, "esbuild">): Promise<Bundles> {
  const folder = disk.realPath(request.folder);
  const built = await buildTolerantly(
    {
      absWorkingDir: folder,
      entryPoints: request.entries.map((name) => ({ in: `virtual:${name}`, out: path.parse(name).name })),
      outdir: PREVIEW_FOLDER,
      // A fixed start keeps a vendor's file name from being one that static hosts hide.
      entryNames: "load-[name]",
      chunkNames: "chunk-[hash]",
      publicPath: MODULE_SCHEME + PREVIEW_FOLDER,
      bundle: true,
      splitting: true,
      format: "esm",
      target: "es2022",
      // Some elements take their tag from their class's name, so names stay.
      minifyWhitespace: true,
      // A module runs from a blob, whose URL can't be the base of another.
      define: { "import.meta.url": "document.baseURI", "process.env.NODE_ENV": '"production"' },
      loader: { ".html": "text", ...Object.fromEntries(MEDIA.map((extension) => [extension, "dataurl" as const])) },
      plugins: [inMemory(request.sources, folder)],
      write: false,
      logLevel: "silent",
    },
    tools,
  );
  if ("error" in built) {
    const remedy = "List the file under `excludes`, or install what it imports.";
    throw failure(undefined, `The elements can't be bundled: ${built.error}`, remedy);
  }
  const pathOf = (file: string): string => path.relative(folder, file).replaceAll(path.sep, "/");
  const outputs = new Map(Object.entries(built.metafile.outputs).map(([file, { entryPoint }]) => [entryPoint, file]));
  const entries = request.entries.map((name): [string, Bundled] => {
    const module = outputs.get(`${VIRTUAL}/${name}`)!;
    const { cssBundle } = built.metafile.outputs[module]!;
    return [
      name,
      { module, styles: cssBundle ? [cssBundle] : [], fault: faultIn(`${VIRTUAL}/${name}`, built, folder) },
    ];
  });
  return {
    files: new Map(built.outputFiles.map(({ path: file, text }) => [pathOf(file), text])),
    entries: new Map(entries),
    inputs: Object.keys(built.metafile.inputs).map((file) => path.resolve(folder, file)),
  };
}

function inMemory(sources: ReadonlyMap<string, string>, folder: string): Plugin {
  return {
    name: "in-memory",
    setup(build) {
      build.onResolve({ filter: /^wrapsmith\/runtime$/ }, () => ({ path: RUNTIME_FILE }));
      build.onResolve({ filter: /^virtual:/ }, (module) => ({
        path: path.join(folder, VIRTUAL, module.path.slice("virtual:".length)),
        sideEffects: true,
      }));
      build.onLoad({ filter: /\.wrapsmith-catalog[\\/]/ }, (file) => ({
        contents: sources.get(path.basename(file.path)),
        loader: "ts",
        resolveDir: folder,
      }));
      // esbuild has no loader for CSS module scripts.
      build.onLoad({ filter: /\.css$/ }, (file) => {
        if (file.with.type !== "css") return undefined;
        const text = JSON.stringify(fs.readFileSync(file.path, "utf8"));
        return { contents: `const sheet = new CSSStyleSheet(); sheet.replaceSync(${text}); export default sheet;` };
      });
    },
  };
}

function faultIn(entry: string, { broken, metafile }: TolerantBuild, folder: string): string | undefined {
  if (broken.size === 0) return undefined;
  const reached = new Set([entry]);
  for (const file of reached) {
    const fault = broken.get(path.resolve(folder, file));
    if (fault) return fault.replace(/^\.wrapsmith-catalog\/\S+ /, "");
    const imports: Metafile["inputs"][string]["imports"] = metafile.inputs[file]?.imports ?? [];
    // A library's optional parts are imported on demand, and may never be.
    for (const each of imports) if (each.kind !== "dynamic-import" || file.startsWith(VIRTUAL)) reached.add(each.path);
  }
  return undefined;
}
