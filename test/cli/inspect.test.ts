import { expect, test } from "@jest/globals";
import { createProject } from "../support/project.ts";
import { WIDGETS } from "./elements.ts";

test("inspect prints a file's API", async () => {
  const { status, stdout } = await createProject(WIDGETS).run(["inspect", "widgets/ui-dial.js"]);
  expect([status, stdout]).toEqual([
    0,
    `<ui-dial>  UiDial
  Turns.
  plain, extends HTMLElement
  import widgets/ui-dial.js
  Properties
    angle: number = 0  attribute angle
  Methods
    spin(turns: number): void

1 element
`,
  ]);
});

test("--sources gives each fact's file and line, in dependencies and in the manifest too", async () => {
  const overrides = "    overrides:\n      PaperButton:\n        raised: { type: 'true' }";
  const project = createProject({ "comps.yaml": `components:\n  - name: "@polymer/paper-button"\n${overrides}` }).link([
    "@polymer",
  ]);
  const { stdout } = await project.run(["inspect", "--sources"]);
  for (const [name, file] of [
    ["raised", "paper-button.js"],
    ["disabled", "iron-control-state.js"],
  ]) {
    const [, path = "", line] = new RegExp(`^ {4}${name}: .*\\n {6}at (.*):(\\d+)`, "m").exec(stdout) ?? [];
    expect([path.split("/").at(-1), project.read(path).split("\n")[Number(line) - 1]]).toEqual([
      file,
      expect.stringContaining(`${name}:`),
    ]);
  }
  expect(stdout).toMatch(/raised: true.*\n.*\n {6}typed at comps.yaml:5\n/);
});

test("--json prints a Custom Elements Manifest, which --tag narrows", async () => {
  const project = createProject(WIDGETS);
  const { stdout } = await project.run(["inspect", "./widgets", "--json", "--tag", "ui-lamp"]);
  const { schemaVersion, modules } = JSON.parse(stdout);
  expect([schemaVersion, modules.flatMap((each: { declarations: object[] }) => each.declarations)]).toMatchObject([
    "2.1.0",
    [{ tagName: "ui-lamp" }],
  ]);
  expect(await project.run(["inspect", "-t", "ui-lmap"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "ui-lamp"?'),
  });
  expect(project.has("out")).toBe(false);
});

test("a vendor's text can't drive the terminal or the runner", async () => {
  const source = `/** ::error::forged \x1b[2J ##[group] \u202e */
    class Odd extends HTMLElement { "a\\n::stop-commands::x" = 1; }
    customElements.define("x-odd", Odd);`;
  const project = createProject({ "odd.js": source });
  for (const flags of [[], ["--json"]]) {
    const { stdout } = await project.run(["inspect", "odd.js", ...flags]);
    expect(stdout).toContain("forged");
    expect(stdout).not.toMatch(/^\s*::|##\[|[^\P{Cc}\n]|\u202e/mu);
  }
});
