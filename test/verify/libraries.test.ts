import { expect, test } from "@jest/globals";
import type { VerifyReport } from "../../src/operations/verify.ts";
import { installedLibraries } from "../support/libraries.ts";
import { Project } from "../support/project.ts";

async function verified(set: "modern" | "polymer1" | "polymer2", linked: string[], components: object[], more = {}) {
  const project = new Project({ "package.json": {}, "comps.yaml": { components, ...more } }).link(
    linked,
    installedLibraries(set),
  );
  expect(await project.run(["generate"])).toMatchObject({ status: 0 });
  const run = await project.run(["verify", "--json"]);
  return { project, ...run, report: JSON.parse(run.stdout) as VerifyReport };
}

test("real modules of each kind pass, eager or lazy, but for the overrides that are false", async () => {
  const falsehoods = {
    raised: { readonly: true },
    pressed: { readonly: false },
    toggles: { event: "toggles-changed" },
  };
  const { status, report } = await verified(
    "modern",
    ["@polymer", "@shoelace-style", "@ionic", "@github"],
    [
      { name: "@polymer/paper-button", overrides: { PaperButton: falsehoods } },
      {
        name: "@shoelace-style/shoelace",
        includes: ["dist/components/checkbox/checkbox.js"],
        lazy: true,
        overrides: { SlCheckbox: { checked: { event: "sl-clear" } } },
      },
      { name: "@ionic/core", includes: ["components/ion-toggle.js"], lazy: true },
      { name: "@github/relative-time-element" },
      // It announces a change only when it has an input to decorate.
      { name: "@polymer/iron-input" },
    ],
    { emit: "js" },
  );
  expect(report.mismatches.map(({ tag, override }) => [tag, override])).toEqual([
    ["paper-button", { pressed: { readonly: true } }],
    ["paper-button", { raised: { readonly: false } }],
    ["paper-button", { toggles: { event: [] } }],
    ["sl-checkbox", { checked: { event: expect.arrayContaining(["sl-change"]) } }],
  ]);
  expect(report.toObserve).toBeUndefined();
  expect(report.undecided).not.toContainEqual({ tag: "ion-toggle", kind: "change-event", name: "checked" });
  // Polymer leaves this one settable, though it is declared read-only.
  expect(report.undecided).toContainEqual({ tag: "paper-button", kind: "read-only", name: "focused" });
  expect(status).toBe(1);
});

test("a read-only field that Lit gives a setter is undecided, and a CSS module script is no obstacle", async () => {
  const project = new Project({
    "comps.yaml": {
      components: [
        { ref: "file:./x-tab.js", overrides: { "x-tab": { marker: { readonly: true }, own: { readonly: true } } } },
      ],
    },
    "x-tab.css": ":host { color: red }",
    "x-tab.js": `import { LitElement } from "lit";
      import styles from "./x-tab.css" with { type: "css" };
      customElements.define("x-tab", class extends LitElement {
        static styles = styles;
        static properties = { marker: { type: Boolean }, own: { noAccessor: true } };
        #own = "";
        get own() { return this.#own; }
        set own(value) { this.#own = value; }
      });`,
  }).link(["lit"]);
  expect(await project.run(["generate"])).toMatchObject({ status: 0 });
  expect(JSON.parse((await project.run(["verify", "--json"])).stdout)).toMatchObject({
    undecided: [{ kind: "read-only", name: "marker" }],
    mismatches: [{ kind: "read-only", name: "own" }],
  });
});

test("Polymer 1 passes, with a warning for the element that can't be created empty", async () => {
  const components = [{ name: "@polymer/paper-input", includes: ["paper-input.html", "paper-input-container.html"] }];
  const { status, stderr, report } = await verified("polymer1", ["@polymer", "webcomponents.js"], components);
  expect([status, report.elements, report.mismatches]).toEqual([0, 2, []]);
  expect(report.undecided.filter(({ kind }) => kind === "change-event")).toEqual([]);
  expect(stderr).toContain("<paper-input-container> throws when it is created with no content");
});

test("Polymer 2 asks for its polyfill, and then passes", async () => {
  const components = [{ name: "@polymer/polymer", includes: ["lib/elements/dom-repeat.html"] }];
  const { project, status, stderr } = await verified("polymer2", ["@polymer"], components);
  expect([status, stderr]).toEqual([2, expect.stringContaining("@webcomponents/html-imports for Polymer 2")]);
  expect(await project.link(["@webcomponents"]).run(["verify"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^1 element: no mismatches/),
  });
});
