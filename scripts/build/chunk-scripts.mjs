// Turns esbuild's ES modules into the scripts that src/start/chunk-loader.ts runs.
import path from "node:path";

/** For esbuild's `define`: a script has no `import.meta`. */
export const IN_SCRIPT = { "import.meta.url": "$url" };

const IMPORT = /^\s*import\s*(?:\{([^}]*)\}\s*from\s*)?"([^"]+)";/;
const EXPORT = /export\s*\{([^}]*)\};\s*(\/\*![^]*)?$/;

/** `imports` are the chunk's, from esbuild's metafile. esbuild writes the static ones first and the exports last. */
export function chunkScript(code, imports) {
  let [head, body] = ["", code];
  for (let match; (match = IMPORT.exec(body)); body = body.slice(match[0].length)) {
    const [, names, from] = match;
    const value = `${from.startsWith("./") ? "$load" : "require"}("${from}");\n`;
    head += names ? `const {${names.replace(/\s+as\s+/g, ":")}}=${value}` : value;
  }
  for (const { path: target, kind, external } of imports) {
    const specifier = external ? target : `./${path.basename(target)}`;
    const isStatic = kind === "import-statement";
    if (isStatic && (!head.includes(`("${specifier}")`) || (external && !target.startsWith("node:"))))
      throw new Error(`A chunk can't import "${target}" statically. Use import().`);
    // An import of a computed name stays as it is, since some functions are sent to a browser as text.
    const call = new RegExp(`(?<![\\w$.])import\\(\\s*"${specifier.replaceAll(".", "\\.")}"`, "g");
    if (kind === "dynamic-import") body = body.replace(call, () => `$import("${specifier}"`);
  }
  const exported = (_, names, notices = "") =>
    `return {${names.replace(/([\w$]+)\s+as\s+([\w$]+)/g, "$2:$1")}};${notices}`;
  const start = '(function($load,$import,$url){"use strict";const require=process.getBuiltinModule;';
  return `${start}\n${head}${body.replace(EXPORT, exported)}\nreturn {}})`;
}

/** An importing chunk copies a value once, and would miss a later assignment. */
export function refuseMutableExports(source, file) {
  if (/^export (let|var) /m.test(source)) throw new Error(`${file} exports a variable. Export a function instead.`);
  return source;
}
