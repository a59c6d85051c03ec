import { expect, test } from "@jest/globals";
import fs from "node:fs";
import { createProject } from "../support/project.ts";

const element = (tag: string) => `customElements.define("${tag}", class extends HTMLElement { open = false });`;

async function generated() {
  const app = createProject({
    "comps.yaml": "components: [{ name: kit, ref: file:./kit }]",
    "kit/a.js": element("x-a"),
    "kit/b.js": element("x-b"),
  });
  expect(await app.run(["generate"])).toMatchObject({ status: 0 });
  return app;
}

test("a source that no longer parses doesn't cost its wrapper", async () => {
  const app = await generated();
  const before = app.snapshot("out");
  app.write({ "kit/b.js": "class {{{" });
  const { status, stderr } = await app.run(["generate"]);
  expect([status, app.snapshot("out")]).toEqual([2, before]);
  expect(stderr).toContain("would remove the wrapper of <x-b>, so nothing was written");
});

test("a run names each element that it removes", async () => {
  const app = await generated();
  fs.rmSync(app.path("kit/b.js"));
  const { status, stdout } = await app.run(["generate"]);
  expect([status, app.has("out/x-b.ts")]).toEqual([0, false]);
  expect(stdout).toContain("Removed <x-b>.");
});

test("an 8 MB bundle in a 512 MB heap is read, or refused by name", async () => {
  const functions = Array.from({ length: 200_000 }, (_, index) => `function f${index}(a,b){return a.x+b[${index}]}`);
  const app = createProject({ "kit/big.js": `${functions.join(";")};${element("x-big")}` });
  const env = { NODE_OPTIONS: "--max-old-space-size=512" };
  const { status, stderr } = await app.run(["generate", "./kit"], { env });
  expect(stderr).not.toContain("FATAL ERROR");
  expect(status === 0 ? app.has("out/x-big.ts") : /big\.js.*memory/s.test(stderr)).toBe(true);
});
