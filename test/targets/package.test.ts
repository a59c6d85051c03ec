import { beforeAll, expect, test } from "@jest/globals";
import { build } from "esbuild";
import fs from "node:fs";
import { App, fixture } from "./app.ts";

let app: App;

beforeAll(async () => {
  app = new App(fixture("common"));
  await app.generate("targets: [react, vue, angular]\nemit: js\npackage-name: my-elements");
  app.symlink("node_modules/my-elements", app.path("out"));
}, 300_000);

const IMPORTS = [
  ["react", "PaperInput"],
  ["vue", "PaperInput"],
  ["angular", "PaperInputDirective"],
];
const OTHERS = /paper-slider|sl-input|odd-list|late-note/;

test.each(IMPORTS)("esbuild takes one element from the %s index, and no other", async (target, name) => {
  const contents = `export { ${name} } from "my-elements/${target}";`;
  const external = ["react", "vue", "@angular/*", "rxjs"];
  const options = { bundle: true, format: "esm", write: false, minify: true, logLevel: "error", external } as const;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: app.folder } });
  expect(outputFiles[0]!.text).toContain('is:"paper-input"');
  expect(OTHERS.exec(outputFiles[0]!.text)?.[0]).toBeUndefined();
});

test("so does Vite, into a single file", async () => {
  const imports = IMPORTS.map(([target, name]) => `import { ${name} as ${target} } from "my-elements/${target}";`);
  app.write({ "index.html": `<script type="module">${imports.join("")} console.log(react, vue, angular);</script>` });
  await app.shell("vite build");
  const [file, ...others] = fs.readdirSync(app.path("dist/assets"));
  const text = app.read(`dist/assets/${file}`);
  expect([others, /is:.paper-input/.test(text), OTHERS.exec(text)?.[0]]).toEqual([[], true, undefined]);
});

test("Node renders the package's React and Vue components with no build step", async () => {
  app.write({
    "server.js": `
      import { createElement } from "react";
      import { renderToString } from "react-dom/server";
      import { h } from "vue";
      import { renderToString as renderVue } from "vue/server-renderer";
      import * as react from "my-elements/react";
      import * as vue from "my-elements/vue/paper-input";
      const props = { errorMessage: "No", invalid: true, disabled: false };
      console.log(renderToString(createElement(react.PaperInput, props)));
      console.log(await renderVue(h(vue.PaperInput, props)));`,
  });
  const lines = (await app.shell("node server.js", "development")).trim().split("\n");
  expect(lines).toEqual([
    `<paper-input error-message="No" invalid=""></paper-input>`,
    `<paper-input error-message="No" invalid></paper-input>`,
  ]);
});

test("the frameworks are optional peers of the package", () => {
  const { peerDependenciesMeta } = app.json("out/package.json");
  expect(Object.keys(peerDependenciesMeta)).toEqual(["@angular/core", "@angular/forms", "react", "rxjs", "vue"]);
});
