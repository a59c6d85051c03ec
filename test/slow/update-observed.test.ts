import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { outdatedProject, PACKAGES, type Registry } from "../package-managers/clients.ts";
import { startRegistry } from "../sources/registry.ts";

/** Only a browser can tell what this defines. */
const hidden = (member: string) =>
  `customElements.define(atob("${btoa("ui-hidden")}"), new Function("return class extends HTMLElement { ${member}() {} }")());`;

const RELEASES = {
  "1.0.0": hidden("open"),
  "1.1.0": hidden("show"),
  "2.0.0": `throw new Error("broken");`,
  "2.1.0": hidden("reveal"),
};

let registry: Registry;
beforeAll(async () => {
  const releases = Object.entries(RELEASES).map(([version, code]) => ({
    json: { name: "hidden", version, type: "module", main: "index.js" },
    files: { "index.js": code },
  }));
  registry = await startRegistry([...PACKAGES, ...releases]);
});
afterAll(() => registry.close());

test("update observes the new version, and a failure puts the old observation back", async () => {
  const { project, run, installed } = await outdatedProject("bun", registry, {
    "package.json": { packageManager: "bun@1.5.0", dependencies: { hidden: "1.0.0", tabs: "^1.0.0" } },
    "comps.yaml": "components: [tabs]",
  });
  project.write({ "comps.yaml": "components: [tabs, { ref: npm:hidden@^1.0.0 }]" });
  expect(await run("observe", "hidden")).toMatchObject({ status: 0 });
  expect(await run("generate", "--strict")).toMatchObject({ status: 0, stderr: "" });

  expect(await run("update", "--strict")).toMatchObject({ status: 0, stdout: expect.stringContaining("show") });
  const { components } = project.json("comps.observed.json");
  expect([Object.keys(components), components.hidden.version]).toEqual([["hidden"], "1.1.0"]);
  expect(project.read("out/ui-hidden.ts")).toContain("show(");

  const state = () => [project.read("comps.observed.json"), project.snapshot("out"), installed("hidden")];
  const before = state();
  registry.withheld.add("2.1.0");
  expect(await run("update", "hidden", "--latest")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("broken"),
  });
  expect(state()).toEqual(before);

  // This time the observation is written, and the step after it fails.
  registry.withheld.clear();
  project.write({
    "comps.yaml": "components: [tabs, { ref: npm:hidden@^1.0.0, overrides: { ui-hidden: { show: { omit: true } } } }]",
  });
  expect(await run("update", "hidden", "--latest", "--strict")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("show"),
  });
  expect(state()).toEqual(before);
});
