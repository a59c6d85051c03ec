import { build } from "esbuild";
import fs from "node:fs";

// Node scans a CommonJS module for its export names before an `import` of it. For the compiler's 9 MB that
// costs as much as loading it, and `require` skips the scan.
const requireCompiler = {
  name: "require-compiler",
  setup(plugin) {
    plugin.onResolve({ filter: /^typescript$/ }, () => ({ path: "typescript", namespace: "required" }));
    plugin.onLoad({ filter: /./, namespace: "required" }, () => ({
      contents: `import { createRequire } from "node:module"; export default createRequire(import.meta.url)("typescript");`,
    }));
  },
};

const existing = (entries) => Object.fromEntries(Object.entries(entries).filter(([, file]) => fs.existsSync(file)));
const shared = { bundle: true, splitting: true, format: "esm", packages: "external", logLevel: "warning" };

for (const entry of fs.existsSync("dist") ? fs.readdirSync("dist") : []) {
  if (entry !== "types") fs.rmSync(`dist/${entry}`, { recursive: true });
}
await build({
  ...shared,
  entryPoints: existing({
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    "printer-thread": "src/emit/printer-thread.ts",
  }),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  platform: "node",
  target: "node20.19",
  plugins: [requireCompiler],
});
await build({
  ...shared,
  entryPoints: existing({
    "runtime/index": "src/runtime/index.ts",
    "runtime/polymer/index": "src/runtime/polymer/index.ts",
    // Its own chunk runs before Polymer's modules do, which is the only time to explain a clash of generations.
    "runtime/polymer/generation": "src/runtime/polymer/generation.ts",
    "runtime/lit/index": "src/runtime/lit/index.ts",
  }),
  outdir: "dist/browser",
  chunkNames: "chunks/[name]-[hash]",
  target: "es2022",
});
