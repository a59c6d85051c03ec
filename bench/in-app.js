import { buildSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "./libraries.js";

/** The runtime that wrappers use, with the compiler's helper for decorators. */
const RUNTIME = `
  export { NativeElement, NpmImport, PolymerRegister, Register } from "wrapsmith/runtime";
  @decorator export class Decorated {}`;

/** The gzipped bytes of the runtime, and those that each wrapper adds to it. The vendor's own code is left out. */
export function bundleBytes({ folder, packages }, tags) {
  const bytesOf = (contents) => {
    const { outputFiles } = buildSync({
      stdin: { contents, loader: "ts", resolveDir: folder },
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      external: packages,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      logLevel: "error",
    });
    return gzipSync(outputFiles[0].contents).length;
  };
  const runtime = bytesOf(RUNTIME);
  return { runtime, wrappers: tags.map((tag) => bytesOf(`${RUNTIME}\nexport * from "./out/${tag}.ts";`) - runtime) };
}

/** The process in which tsc checks an app of one file, which has this text. */
export function tscJob({ folder }, name, text) {
  fs.writeFileSync(path.join(folder, `${name}.ts`), `${text}\n`);
  const flags = "--noEmit --strict --skipLibCheck --target es2022 --module preserve".split(" ");
  return { cwd: folder, args: [path.join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, `${name}.ts`] };
}
