// A run with nothing to do spends most of its time loading modules. These steps of the build leave it few to load.
import fs from "node:fs";
import path from "node:path";

/** An `import` of one of Node's modules reads all its exports, and so loads streams for `fs` and Web Crypto for `crypto`. */
export function withLazyBuiltins(source) {
  return source.replace(/^import (?!type )(\w+|\{[\w\s,]+\}) from ("node:[^"]+");/gm, (text, names, module) => {
    if (/\btype /.test(names)) return text;
    return `const ${names.replaceAll(" as ", ": ")} = /* @__PURE__ */ process.getBuiltinModule(${module});`;
  });
}

const loadedAtStart = new Set([path.resolve("src/cli/main.ts")]);
for (const file of loadedAtStart) {
  const imports = fs.readFileSync(file, "utf8").matchAll(/^(?:import|export) (?!type )[^;]*? from "(\.[^"]+)";/gm);
  for (const [, target] of imports) loadedAtStart.add(path.resolve(path.dirname(file), target));
}
const common = [...loadedAtStart].filter((file) => path.basename(path.dirname(file)) !== "cli");

/** esbuild makes a chunk for each set of users that some file has. Files that every module imports share one chunk. */
export function withCommonChunk(source, file) {
  if (common.includes(file)) return source;
  return source + common.map((each) => `import ${JSON.stringify(each)};`).join("");
}

/** Commander loads `child_process` for subcommands that are programs of their own, and there are none. */
export const lazyChildProcess = {
  name: "lazy-child-process",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) => {
      return /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "lazy" } : undefined;
    });
    plugin.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => process.getBuiltinModule("${path}")[name] });`,
    }));
  },
};
