import { expect, test } from "@jest/globals";
import { toCustomElementsManifest } from "../../src/model/cem/write.ts";
import { component, element, library, property } from "../support/model.ts";
import { Project } from "../support/project.ts";

const at = (version: string, ...elements: ReturnType<typeof element>[]) =>
  toCustomElementsManifest(library({ components: [component("widgets", { version })], elements }));
const size = (type: string) => [property("size", type)];

const project = new Project({
  "old/custom-elements.json": at("1.0.0", element("x-card", { properties: size('"s" | "m"') }), element("x-gone")),
  "new/custom-elements.json": at(
    "2.0.0",
    element("x-card", { properties: size('"s"'), slots: [{ name: "" }], deprecated: "Use x-tile." }),
  ),
  "more.json": at("2.1.0", element("x-card", { properties: size('"s" | "m"') }), element("x-gone"), element("x-tile")),
  "vendor/package.json": { name: "widgets", version: "3.0.0", customElements: "dist/api.json" },
  "vendor/dist/api.json": `\ufeff${JSON.stringify({ modules: [{ declarations: [{ name: "Gone", tagName: "x-gone" }] }] })}`,
  "other.json": { tags: [] },
  "broken.json": '{\n  "modules": [],\n}',
  "comps.yaml": "components: []",
});

test("text", async () => {
  expect(await project.run(["diff", "old", "new/custom-elements.json"])).toEqual({
    status: 0,
    stderr: "",
    stdout: `4 changes: 2 breaking, 1 additive, 1 documentation only.

Versions:
  widgets: 1.0.0 → 2.0.0

Breaking:
  <x-card>
    property size has a narrower setter: "s" | "m" → "s"
  element <x-gone> was removed

Additive:
  <x-card>
    default slot was added

Documentation only:
  <x-card>
    the element is now deprecated: Use x-tile.
`,
  });
});

test("Markdown", async () => {
  expect((await project.run(["diff", "old", "more.json", "--format", "markdown"])).stdout)
    .toBe(`## Changes in the elements' API

1 change: 0 breaking, 1 additive, 0 documentation only.

### Versions

- \`widgets\`: \`1.0.0\` → \`2.1.0\`

### Additive

- element \`<x-tile>\` was added
`);
});

test("JSON, against the manifest that a package ships", async () => {
  expect(JSON.parse((await project.run(["diff", "old", "vendor", "--json"])).stdout)).toEqual({
    counts: { breaking: 1, additive: 0, documentation: 0 },
    versions: [{ component: "widgets", before: "1.0.0", after: "3.0.0" }],
    changes: [
      { impact: "breaking", action: "removed", tag: "x-card", kind: "element", name: "x-card", summary: "was removed" },
    ],
  });
});

test.each([
  ["new", "breaking", 1],
  ["more.json", "breaking", 0],
  ["more.json", "additive", 1],
  ["old", "documentation", 0],
])("from old to %s, --fail-on %s exits %i", async (current, impact, status) => {
  expect((await project.run(["diff", "old", current, "--fail-on", impact])).status).toBe(status);
});

test.each([
  ["mre.json", /^mre\.json:1 .*no such file.*Did you mean "more\.json"/s],
  [".", /^custom-elements\.json:1 .*no such file/],
  ["other.json", /^other\.json:1 .*not a Custom Elements Manifest/],
  ["broken.json", /^broken\.json:3 .*not valid JSON/],
  ["comps.yaml", /^comps\.yaml:1 .*Generate from it first/s],
])("%s is refused with its place and a remedy", async (name, message) => {
  expect(await project.run(["diff", "old", name])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
