import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { generate } from "../../src/operations/generate.ts";
import { createProject } from "../support/project.ts";

// The sources use the installed compiler, and format in one thread. The bundle has its own cut of the parser.
test("the bundle writes the same bytes, and gives the same warnings, as the sources", async () => {
  const project = createProject({
    "comps.yaml": `targets: [react]
components: ["@polymer/paper-input", "@polymer/paper-dialog", { name: own, ref: "file:./own", includes: ["*"] }]`,
    "own/x-typed.ts": `import { LitElement } from "lit";
      import { customElement, property } from "lit/decorators.js";
      @customElement("x-typed") export class Typed extends LitElement { @property() accessor size: 1 | 2 = 1; }`,
    "own/x-page.html": `<script>Polymer({ is: "x-page", properties: { /** @type {?Array<string>} */ rows: Array } })</script>`,
    "own/x-broken.js": "export class { /[/",
  }).link(["@polymer", "lit"]);
  const bundled = JSON.parse((await project.run(["generate", "--json", "--no-cache"])).stdout);
  expect(bundled.elements).toEqual(expect.arrayContaining(["paper-input", "x-page", "x-typed"]));
  expect(JSON.stringify(bundled.warnings)).toContain("Syntax error");
  const fromSources = await generate({ cwd: project.folder, check: true, cache: false });
  expect(fromSources).toMatchObject({ stale: [], missing: [], leftOver: [], warnings: bundled.warnings });
});

test("the licences of what the bundle holds come with it", () => {
  const text = fs.readFileSync(path.join(OWN_ROOT, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["commander", "handlebars", "parse5", "typescript", "yaml"])
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
});
