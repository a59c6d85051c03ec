import { expect, test } from "@jest/globals";
import { Repositories } from "../sources/repositories.ts";
import { Project } from "../support/project.ts";

const note = (field: string) => ({
  "ui-note.html": `<script>customElements.define("ui-note", class extends HTMLElement { ${field} = 1; });</script>`,
});

test("Bower components move within their ranges and beyond, and a failure puts them back", async () => {
  const repositories = new Repositories().release("ui-note", "1.0.0", note("first"));
  const manifest = (range: string) =>
    `components:\n  - name: ui-note\n    ref: ${repositories.ref("ui-note", range)} # why\n`;
  const project = new Project({ "comps.yaml": manifest("^1.0.0") });
  const run = (...args: string[]) => project.run(args, { env: repositories.env });
  const report = async (...args: string[]) => {
    const { versions, changes } = JSON.parse((await run("update", "--json", ...args)).stdout);
    return [versions, changes.map((change: Record<string, string>) => `${change.action} ${change.name}`)];
  };
  expect(await run("generate")).toMatchObject({ status: 0 });

  repositories.release("ui-note", "1.1.0", note("second")).release("ui-note", "2.0.0", note("third"));
  expect(await report()).toEqual([
    [{ component: "ui-note", before: "1.0.0", after: "1.1.0" }],
    ["removed first", "added second"],
  ]);
  expect(project.read("comps.yaml")).toBe(manifest("^1.0.0"));

  expect(await report("--latest")).toEqual([
    [{ component: "ui-note", before: "1.1.0", after: "2.0.0" }],
    ["removed second", "added third"],
  ]);
  expect(project.read("comps.yaml")).toBe(manifest("^2.0.0"));

  repositories.release("ui-note", "3.0.0", { "ui-note.html": "<script>not a script(</script>", "new.txt": "" });
  // The cache may keep what the failed run read, as it is checked against the disk before each use.
  const kept = () => Object.entries(project.snapshot(".")).filter(([name]) => !name.includes("/.cache/"));
  const before = kept();
  expect(await run("update", "--latest", "--strict")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--strict"),
  });
  expect(kept()).toEqual(before);
  expect(await run("generate", "--check")).toMatchObject({ status: 0 });
});
