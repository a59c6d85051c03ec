import { build } from "esbuild";
import { installed } from "./components.ts";

/** A production build with the framework inside it, as packages publish their elements. */
export async function minified(contents: string, resolveDir = installed) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir, loader: "ts" },
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    define: { "process.env.NODE_ENV": '"production"', ngDevMode: "false", ngJitMode: "false" },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
  });
  return outputFiles[0].text;
}
