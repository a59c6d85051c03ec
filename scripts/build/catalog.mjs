import { build } from "esbuild";

/** Bundles the page and the frame that every catalog has. Gives the files that went in, for their licences. */
export async function buildCatalogShell() {
  const { metafile } = await build({
    entryPoints: [
      { in: "src/catalog/page/index.html", out: "index" },
      { in: "src/catalog/page/main.ts", out: "page" },
      { in: "src/catalog/page/style.css", out: "page" },
      { in: "src/catalog/frame/preview.html", out: "preview" },
      { in: "src/catalog/frame/main.ts", out: "frame" },
    ],
    outdir: "dist/catalog",
    bundle: true,
    // A frame without an origin can load only a classic script.
    format: "iife",
    target: "es2022",
    minify: true,
    loader: { ".html": "copy" },
    metafile: true,
    logLevel: "warning",
  });
  return metafile.inputs;
}
