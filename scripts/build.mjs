import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { buildCatalogShell } from "./build/catalog.mjs";
import { chunkScript, IN_SCRIPT, refuseMutableExports } from "./build/chunk-scripts.mjs";
import { compiler, withParserOnly } from "./build/compiler.mjs";
import { withFlatMapAsLoop } from "./build/flat-map.mjs";
import { licencesOf } from "./build/licences.mjs";
import { lazyChildProcess, withCommonChunk, withLazyBuiltins } from "./build/start-up.mjs";
import { withPrecompiledTemplates } from "./build/templates.mjs";

const rewriting = (...steps) => ({
  name: "rewrite-sources",
  setup(plugin) {
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      return { contents: steps.reduce((text, step) => step(text, path), fs.readFileSync(path, "utf8")), loader: "ts" };
    });
  },
});
const fasterImports = rewriting(
  refuseMutableExports,
  withFlatMapAsLoop,
  withParserOnly,
  withLazyBuiltins,
  withCommonChunk,
  withPrecompiledTemplates,
);

const shared = { bundle: true, splitting: true, format: "esm", logLevel: "warning" };

for (const entry of fs.existsSync("dist") ? fs.readdirSync("dist") : []) {
  if (entry !== "types") fs.rmSync(`dist/${entry}`, { recursive: true });
}
// Dependencies are bundled, since Node takes longer to find and load their hundreds of files than to run them.
const { metafile, outputFiles } = await build({
  ...shared,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", "printer-thread": "src/emit/printer-thread.ts" },
  outdir: "dist/chunks",
  entryNames: "[name]-[hash]",
  write: false,
  define: IN_SCRIPT,
  platform: "node",
  target: "node20.19",
  external: ["prettier"],
  // The package's main file also brings source maps, and a hook for `require`.
  alias: { handlebars: "handlebars/dist/handlebars.js" },
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 160,
  logOverride: { "ignored-bare-import": "silent" },
  metafile: true,
  plugins: [fasterImports, lazyChildProcess, compiler],
});
fs.mkdirSync("dist/chunks", { recursive: true });
const chunks = Object.entries(metafile.outputs).map(([file, output]) => ({ name: path.basename(file), ...output }));
for (const { path: file, text } of outputFiles) {
  fs.writeFileSync(file, chunkScript(text, chunks.find(({ name }) => name === path.basename(file)).imports));
}

const chunkOf = (entry) => chunks.find(({ name }) => new RegExp(`^${entry}-\\w+\\.js$`).test(name));
const LOADER = 'import { loadEntry } from "./src/start/chunk-loader.ts";';
const COMMAND = `#!/usr/bin/env node\nimport { startCommand } from "./src/start/start-command.ts"; startCommand`;
const STARTERS = {
  // The installed command is CommonJS, since Node's loader for ES modules takes a tenth of a run with nothing to do.
  "cli.cjs": COMMAND,
  // Users' scripts may start the command by this path.
  "cli.js": COMMAND,
  "index.js": `${LOADER} export const { ${chunkOf("index").exports} } = loadEntry`,
  "printer-thread.js": `${LOADER} loadEntry`,
};
const AS_COMMONJS = {
  format: "cjs",
  define: IN_SCRIPT,
  banner: { js: '"use strict"; const $url = require("node:url").pathToFileURL(__filename).href;' },
};
for (const [file, start] of Object.entries(STARTERS)) {
  await build({
    ...shared,
    stdin: { contents: `${start}("./${chunkOf(path.parse(file).name).name}");`, resolveDir: "." },
    outfile: `dist/${file}`,
    platform: "node",
    target: "node20.19",
    splitting: false,
    plugins: [rewriting(withLazyBuiltins)],
    ...(file.endsWith(".cjs") && AS_COMMONJS),
  });
}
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
