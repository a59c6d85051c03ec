import { expect, test } from "@jest/globals";
import { compilerErrors } from "../support/output.ts";
import { createProject } from "../support/project.ts";

const SOURCE = `
  import { LitElement } from "lit";
  import { customElement, property } from "lit/decorators.js";
  @customElement("x-dial")
  class Dial extends LitElement { @property({ type: Number }) steps = 3; }
  export {};`;

async function appWith(compilerOptions) {
  const app = createProject({
    "tsconfig.json": { compilerOptions },
    "comps.yaml": "components: [dial]",
    "node_modules/dial/package.json": { name: "dial", version: "1.0.0", type: "module", main: "dial.ts" },
    "node_modules/dial/dial.ts": SOURCE,
    "usage.ts": 'import { XDial } from "./out/index.js"; XDial.create().steps.toFixed();',
  }).link(["lit"]);
  expect((await app.run(["generate", "--no-install"])).status).toBe(0);
  return app;
}

test("a package that ships only TypeScript with legacy decorators compiles in an app without them", async () => {
  const app = await appWith({});
  expect(compilerErrors(app.folder, 7, { skipLibCheck: true, experimentalDecorators: false })).toBe("");
});

test("an app that has legacy decorators imports such a package plainly", async () => {
  const app = await appWith({ experimentalDecorators: true });
  expect(app.read("out/x-dial.ts")).toMatch(/^import "dial[^"]*";$/m);
});
