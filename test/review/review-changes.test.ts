import { expect, test } from "@jest/globals";
import { formatDiff } from "../../src/reports/diff-report.ts";
import { releasesOf } from "../../src/review/release-links.ts";
import { reviewChanges } from "../../src/review/review-changes.ts";
import { element, method, property, signature } from "../support/model.ts";
import { Project } from "../support/project.ts";

const { folder } = new Project();
const review = (before, after) =>
  reviewChanges({ components: [], elements: before }, { components: [], elements: after }, { project: folder });
const described = ["a", "b", "c"].map((name) => property(name, "string", { attribute: name, description: "Text." }));

test.each([
  ["an event handler", [], { methods: [method("handleClick", signature({}, "void"))] }, "documentation"],
  [
    "a described one",
    [],
    { methods: [{ ...method("handleClick", signature({}, "void")), description: "Text." }] },
    "breaking",
  ],
  ["a field in a package without docs", [], { properties: [property("slot0", "string")] }, "breaking"],
  ["a field that the docs leave out", described, { properties: [property("slot0", "string")] }, "documentation"],
  ["one that has an attribute", described, { properties: [property("p", "string", { attribute: "p" })] }, "breaking"],
  ["a CSS property that the docs leave out", described, { cssProperties: [{ name: "--x" }] }, "documentation"],
  ["a slot that the docs leave out", described, { slots: [{ name: "end" }] }, "breaking"],
  ["a CSS state", [], { cssStates: [{ name: "open" }] }, "breaking"],
  ["a static method", [], { staticMethods: [method("make", signature({}, "void"))] }, "breaking"],
])("removing %s", async (_, properties, members, impact) => {
  const other = element("x-other", { properties });
  const { changes } = await review([element("x-y", members), other], [element("x-y"), other]);
  expect(changes.map((change) => change.impact)).toEqual([impact]);
});

test("a shared change is stated once, with its type and its attribute", async () => {
  const tags = ["x-a", "x-b", "x-c", "x-d", "x-e", "x-f"];
  const members = {
    properties: [property("helpText", "string", { attribute: "help-text" })],
    attributes: [{ name: "help-text", property: "helpText" }],
  };
  const [plain, richer] = [tags.map((tag) => element(tag)), tags.map((tag) => element(tag, members))];
  expect(formatDiff(await review(plain, richer))).toBe(`12 changes: 0 breaking, 12 additive, 0 documentation only.

Additive:
  On <x-a>, <x-b>, <x-c>, <x-d> and 2 more: property helpText (attribute help-text) was added: string
`);
  expect(formatDiff(await review(richer, plain))).toContain("<x-d>, <x-e>, <x-f>: property helpText");
});

test.each([
  [{ repository: "acme/kit" }, {}, "https://github.com/acme/kit/releases"],
  [{ repository: { url: "git+https://github.com/acme/kit.js.git" } }, {}, "https://github.com/acme/kit.js/releases"],
  [{ repository: { url: "git@gitlab.com:acme/ui/kit.git" } }, {}, "https://gitlab.com/acme/ui/kit/-/releases"],
  [
    { repository: { url: "git+ssh://git@github.com/acme/all.git", directory: "packages/kit" } },
    { "node_modules/kit/CHANGELOG.md": "" },
    "https://github.com/acme/all/blob/HEAD/packages/kit/CHANGELOG.md",
  ],
  [{ homepage: "https://kit.example/docs#readme" }, {}, "https://kit.example/docs"],
  [{ homepage: "https://kit.example/)![](x" }, {}, undefined],
  [{ homepage: "javascript:alert(1)" }, {}, undefined],
  [{}, {}, undefined],
])("the release notes of %j", (json, files, want) => {
  expect(releasesOf("kit", new Project({ "node_modules/kit/package.json": json, ...files }).folder)).toBe(want);
});
