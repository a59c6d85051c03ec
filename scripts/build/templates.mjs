// Compiling the built-in templates on every run would take as long as rendering a small library.
import { transformSync } from "esbuild";
import Handlebars from "handlebars";
import fs from "node:fs";
import path from "node:path";

const TABLE = path.resolve("src/emit/precompiled-templates.ts");
const { code } = transformSync(fs.readFileSync(TABLE, "utf8"), { loader: "ts" });
const { COMPILE_OPTIONS } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

export function withPrecompiledTemplates(source, file) {
  if (file !== TABLE) return source;
  const templates = fs.readdirSync("generators", { recursive: true }).filter((name) => name.endsWith(".hbs"));
  const texts = templates.map((name) =>
    fs.readFileSync(path.join("generators", name), "utf8").replaceAll("\r\n", "\n"),
  );
  const entries = [...new Set(texts)]
    .sort()
    .map((text) => `[${JSON.stringify(text)}, ${Handlebars.precompile(text, { ...COMPILE_OPTIONS })}]`);
  return source.replace("new Map([])", () => `new Map([${entries}])`);
}
