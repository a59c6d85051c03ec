import { expect, test } from "@jest/globals";
import type { Change } from "../../src/model/diff/change.ts";
import { Project } from "../support/project.ts";

const VERSIONS = {
  "@github/relative-time-element": ["4.1.5", "5.0.0"],
  "@shoelace-style/shoelace": ["2.19.1", "2.20.1"],
};

test("an update of published libraries reports what changed in their code", async () => {
  const dependencies = (range: (versions: string[]) => string | undefined) => {
    return {
      dependencies: Object.fromEntries(Object.entries(VERSIONS).map(([name, versions]) => [name, range(versions)])),
    };
  };
  const project = new Project({
    "package.json": dependencies(([old]) => old),
    "comps.yaml": {
      components: [
        { name: "@github/relative-time-element", comments: false },
        { name: "@shoelace-style/shoelace", includes: ["dist/components/split-panel/split-panel.js"], comments: false },
      ],
    },
  });
  expect(await project.exec("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund"])).toMatchObject({
    status: 0,
  });
  expect(await project.run(["generate"])).toMatchObject({ status: 0 });
  // A range of two versions keeps later releases out of the test.
  project.write({ "package.json": dependencies((versions) => versions.join(" || ")) });

  const { status, stdout } = await project.run(["update", "--json", "--fail-on", "breaking"]);
  const { versions, changes } = JSON.parse(stdout);
  expect(versions).toMatchObject(
    Object.entries(VERSIONS).map(([component, [before, after]]) => ({ component, before, after })),
  );
  expect(
    changes.map(({ impact, tag, kind, name, summary }: Change) => `${impact}: <${tag}> ${kind} ${name} ${summary}`),
  ).toEqual([
    // split-panel.component.d.ts: `snap?: string` became accessors. The getter gains a function and loses `undefined`.
    "breaking: <sl-split-panel> property snap has an incompatible getter",
    // relative-time-element.d.ts has three more accessors.
    "additive: <relative-time> property noTitle was added",
    "additive: <relative-time> property onRelativeTimeUpdated was added",
    "additive: <relative-time> property timeZone was added",
    // In relative-time-element.js, `observedAttributes` has three more names.
    "additive: <relative-time> attribute aria-hidden was added",
    "additive: <relative-time> attribute no-title was added",
    "additive: <relative-time> attribute time-zone was added",
    // The decorator of `snap` gained `reflect: true`.
    "additive: <sl-split-panel> property snap now reflects to its attribute",
    // Its setter takes a function and `null` as well.
    "additive: <sl-split-panel> property snap has a wider setter",
    // It had no default, and now starts as `snapValue` does: "".
    "documentation: <sl-split-panel> property snap has another documented default",
  ]);
  expect(status).toBe(1);
  expect(await project.run(["generate", "--check"])).toMatchObject({ status: 0 });
});
