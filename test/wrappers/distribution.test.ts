import { beforeAll, expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { OWN_ROOT, OWN_VERSION } from "../../src/files/own-package.ts";
import { openPage, serve, useBrowser, viteBuild } from "../support/browser.ts";
import { createProject, Project } from "../support/project.ts";

const browser = useBrowser();
const tarballs = new Project();
const packed = { wrapsmith: `wrapsmith-${OWN_VERSION}.tgz`, generated: "acme-elements-1.2.0.tgz" };

async function succeed(project: Project, program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.exec(program, args);
  expect(status === 0 ? "" : `${stdout}${stderr}`).toBe("");
  // Some tools print colours wherever CI is set, even into a pipe.
  return stripVTControlCharacters(stdout);
}

beforeAll(async () => {
  const library = createProject({
    "comps.yaml": `
      package-name: "@acme/elements"
      package-version: 1.2.0
      emit: js
      components: ["@polymer/paper-input", "@polymer/paper-checkbox"]`,
  }).link(["@polymer", "@webcomponents"]);
  expect(await library.run(["generate", "--no-install"])).toMatchObject({ status: 0 });
  await succeed(tarballs, "npm", "pack", library.path("out"));

  // Packing the repository itself would run `prepare`, and rebuild `dist` under the other tests.
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(OWN_ROOT, "package.json"), "utf8"));
  const copy = new Project({ "package.json": manifest });
  for (const name of ["dist", "generators", "manifest.schema.json", "LICENSE"]) {
    fs.cpSync(path.join(OWN_ROOT, name), copy.path(name), { recursive: true });
  }
  await succeed(tarballs, "npm", "pack", copy.folder);
});

test.each(Object.entries(packed))("publint and attw pass for the %s package", async (_, file) => {
  const bin = (name: string) => path.join(OWN_ROOT, "node_modules/.bin", name);
  // Its one suggestion is `imports` in place of the `browser` field, which the output needs outside a package too.
  const findings = await succeed(tarballs, bin("publint"), "run", file, "--strict");
  expect(findings).toMatch(/All good|Linting\.+\s+Suggestions:\s+1\. pkg\.browser .*\s*$/);
  await succeed(tarballs, bin("attw"), file, "--profile", "esm-only", "--no-definitely-typed");
});

test("a second app installs the generated package and runs it from plain JavaScript", async () => {
  const app = new Project({
    "package.json": { private: true, type: "module" },
    "index.html": `<!doctype html><script type="module" src="./main.js"></script><body><output></output>`,
    "main.js": `
      import { PaperInput } from "@acme/elements/paper-input";
      import { bind } from "wrapsmith/runtime";
      const input = document.body.appendChild(PaperInput.create({ label: "Name" }));
      bind(input, "value", document.querySelector("output"), "textContent");`,
  });
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  await succeed(app, "npm", "install", ...flags, ...Object.values(packed).map((file) => tarballs.path(file)));

  const server = await serve(await viteBuild(app.folder));
  const { page, errors, close } = await openPage(browser(), server.url);
  try {
    await page.locator("paper-input input").pressSequentially("Ada");
    expect([await page.textContent("output"), errors]).toEqual(["Ada", []]);
  } finally {
    await Promise.all([close(), server.close()]);
  }
  expect(Object.values(app.snapshot("dist")).join()).not.toMatch(/paper-checkbox|Handlebars|prettier|createSourceFile/);
});
