import { build } from "esbuild";
import fs from "node:fs";
import { buildCatalogShell } from "./build/catalog.mjs";
import { compiler, withParserOnly } from "./build/compiler.mjs";
import { licencesOf } from "./build/licences.mjs";
import { lazyChildProcess, withCommonChunk, withLazyBuiltins } from "./build/start-up.mjs";

const fasterImports = {
  name: "faster-imports",
  setup(plugin) {
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const steps = [withParserOnly, withLazyBuiltins, withCommonChunk];
      return { contents: steps.reduce((text, step) => step(text, path), fs.readFileSync(path, "utf8")), loader: "ts" };
    });
  },
};

const shared = { bundle: true, splitting: true, format: "esm", logLevel: "warning" };

for (const entry of fs.existsSync("dist") ? fs.readdirSync("dist") : []) {
  if (entry !== "types") fs.rmSync(`dist/${entry}`, { recursive: true });
}
// Dependencies are bundled, since Node takes longer to find and load their hundreds of files than to run them.
const { metafile } = await build({
  ...shared,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", "printer-thread": "src/emit/printer-thread.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  platform: "node",
  target: "node20.19",
  external: ["prettier"],
  // The package's main file also brings source maps, and a hook for `require`.
  alias: { handlebars: "handlebars/dist/handlebars.js" },
  // For the dependencies in CommonJS, which require only Node's own modules.
  banner: { js: "const require = process.getBuiltinModule;" },
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 160,
  logOverride: { "ignored-bare-import": "silent" },
  metafile: true,
  plugins: [fasterImports, lazyChildProcess, compiler],
});
fs.writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  licencesOf({ inputs: { ...metafile.inputs, ...(await buildCatalogShell()) } }),
);
await build({
  ...shared,
  entryPoints: {
    "runtime/index": "src/runtime/index.ts",
    "runtime/polymer/index": "src/runtime/polymer/index.ts",
    // Its own chunk runs before Polymer's modules do, which is the only time to explain a clash of generations.
    "runtime/polymer/generation": "src/runtime/polymer/generation.ts",
    "runtime/lit/index": "src/runtime/lit/index.ts",
  },
  packages: "external",
  outdir: "dist/browser",
  chunkNames: "chunks/[name]-[hash]",
  target: "es2022",
});
