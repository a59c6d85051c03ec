import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { Project } from "../support/project.ts";

/** With a copy of wrapsmith that has never run. */
function freshInstall() {
  const project = new Project({ "card.js": 'customElements.define("x-card", class extends HTMLElement { a = 1 });' });
  const filter = (file) => !/code-cache$|dist.types$/.test(file);
  for (const name of ["dist", "generators", "package.json"])
    fs.cpSync(path.join(OWN_ROOT, name), project.path("own", name), { recursive: true, filter });
  project.symlink("own/node_modules", path.join(OWN_ROOT, "node_modules"));
  const wrapsmith = (...args) => project.exec(process.execPath, ["own/dist/cli.cjs", ...args]);
  const run = (file = "./card.js") => wrapsmith("inspect", file);
  return { project, wrapsmith, run, folder: project.path("own/dist/code-cache") };
}

const inodesIn = (folder) => fs.readdirSync(folder).map((name) => fs.statSync(path.join(folder, name)).ino);

test("the first run that succeeds leaves compiled code, which V8 accepts, and damaged files are replaced", async () => {
  const { run, folder } = freshInstall();
  expect((await run("./missing.js")).status).toBe(2);
  expect(fs.existsSync(folder)).toBe(false);

  const first = await run();
  const written = inodesIn(folder);
  expect(first.stdout).toContain("<x-card>");
  expect(await run()).toEqual(first);
  expect(inodesIn(folder)).toEqual(written);

  for (const name of fs.readdirSync(folder)) fs.truncateSync(path.join(folder, name), 100);
  expect(await run()).toEqual(first);
  expect(fs.readdirSync(folder).filter((name) => fs.statSync(path.join(folder, name)).size === 100)).toEqual([]);
});

test("a run with nothing to do leaves compiled code of its own, which V8 accepts", async () => {
  const { project, wrapsmith, folder } = freshInstall();
  project.write({
    "package.json": { type: "module" },
    "comps.yaml": { components: ["card"] },
    "node_modules/card/package.json": { name: "card", version: "1.0.0" },
    "node_modules/card/index.js": project.read("card.js"),
  });
  const generate = async () => {
    expect((await wrapsmith("generate", "--no-install")).status).toBe(0);
    return inodesIn(folder);
  };
  const afterWork = await generate();
  const afterNoWork = await generate();
  expect(afterNoWork.length).toBeGreaterThan(afterWork.length);
  expect(await generate()).toEqual(afterNoWork);
});

test("it runs where the cache can't be written", async () => {
  const { project, run } = freshInstall();
  project.write({ "own/dist/code-cache": "in the way" });
  expect(await run()).toMatchObject({ status: 0, stderr: "" });
});
