import { expect } from "@jest/globals";
import fs from "node:fs";
import { installedLibraries } from "../../support/libraries.ts";
import { createProject } from "../../support/project.ts";
import { manualPage } from "../../support/manual.ts";

export const installed = installedLibraries("modern");

const SCOPES = {
  "Polymer 3": "@polymer",
  Shoelace: "@shoelace-style",
  Material: "@material",
  Vaadin: "@vaadin",
  Ionic: "@ionic",
  FAST: "@microsoft",
  GitHub: "@github",
};

/** Libraries with many kinds of form control, which only the slow suite installs. */
const CONTROL_LIBRARIES = {
  // It ships each element a second time under another prefix.
  Carbon: { name: "@carbon/web-components", excludes: ["es-custom/**"] },
  Kor: "@kor-ui/kor",
  Lion: "@lion/ui",
  // These import packages that it doesn't depend on.
  Wired: { name: "wired-elements", excludes: ["experimental/**"] },
};

export type LibraryName = keyof typeof SCOPES | keyof typeof CONTROL_LIBRARIES;

const pinned = Object.keys(JSON.parse(fs.readFileSync(`${installed}/package.json`, "utf8")).dependencies);

export const packagesOf = (library: LibraryName) => pinned.filter((name) => name.startsWith(`${SCOPES[library]}/`));

/** An app with the library's wrappers, from a manifest that has nothing but the packages' names. */
export async function wrap(library: LibraryName) {
  const single = CONTROL_LIBRARIES[library];
  const folder = single ? installedLibraries("controls") : installed;
  const project = createProject({ "comps.yaml": { components: single ? [single] : packagesOf(library) } });
  project.link(
    fs.readdirSync(`${folder}/node_modules`).filter((name) => !name.startsWith(".")),
    folder,
  );
  const flags = ["--no-install", "--no-cache", ...(single ? [] : ["--strict"])];
  expect(await project.run(["generate", ...flags])).toMatchObject({ status: 0 });
  const declarations = project.json("out/custom-elements.json").modules.flatMap((module) => module.declarations ?? []);
  return { project, elements: declarations.filter(({ tagName }) => tagName) };
}

const page = ["reading", "types", "events"].map((name) => manualPage(name).replace(/ +/g, " ")).join("");

/** Prints a row of figures, and checks that the manual has the same. */
export function publish(table: string, ...cells: (string | number)[]) {
  const row = `| ${cells.join(" | ")} |`;
  process.stdout.write(`${table}: ${row}\n`);
  expect(page.split("\n").filter((line) => line.startsWith(`| ${cells[0]} |`))).toContain(row);
}

export const share = (part: number, whole: number) => (whole ? `${part} of ${whole}` : "none listed");
