import { expect, test } from "@jest/globals";
import { buildSync } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { OWN_ROOT } from "../../src/files/own-package.ts";

/** The runtime as it is published, with the compiler's helper for decorators. */
const RUNTIME = `
  export { bind, NativeElement, NpmImport, PolymerRegister } from "wrapsmith/runtime";
  @decorator export class Decorated {}`;

/** A minified bundle, without the vendor's own code. */
function bundle(contents: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: "ts", resolveDir: OWN_ROOT },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    external: ["@polymer/*"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0]!.text;
}

const runtime = bundle(RUNTIME);

test("an app that uses create and bind gets at most 2 KB of runtime, with no loader for HTML", () => {
  expect(gzipSync(runtime).length).toBeLessThanOrEqual(2048);
  expect(runtime).not.toContain("polyfill");
});

const wrappers = fs.readdirSync(path.join(OWN_ROOT, "out")).filter((file) => /-.*\.ts$/.test(file));

test.each(wrappers)("%s adds at most 300 bytes, and imports one module of the vendor's", (file) => {
  const withWrapper = bundle(`${RUNTIME}\nexport * from "./out/${file}";`);
  expect(gzipSync(withWrapper).length - gzipSync(runtime).length).toBeLessThanOrEqual(300);
  expect(withWrapper.match(/(import|from) ?"@polymer/g)).toHaveLength(1);
});
