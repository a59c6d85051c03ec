import { expect } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { installedLibraries } from "../support/libraries.ts";
import { createProject } from "../support/project.ts";

export const installed = installedLibraries("modern");

const pinned = Object.keys(JSON.parse(fs.readFileSync(`${installed}/package.json`, "utf8")).dependencies);

const SCOPES = {
  "Polymer 3": "@polymer",
  Shoelace: "@shoelace-style",
  Material: "@material",
  Vaadin: "@vaadin",
  Ionic: "@ionic",
  FAST: "@microsoft",
  GitHub: "@github",
};

export type LibraryName = keyof typeof SCOPES;

export const packagesOf = (library: LibraryName) => pinned.filter((name) => name.startsWith(`${SCOPES[library]}/`));

/** An app with the library's wrappers, from a manifest that has nothing but the packages' names. */
export async function wrap(library: LibraryName) {
  const project = createProject({ "comps.yaml": { components: packagesOf(library) } });
  project.link(
    fs.readdirSync(`${installed}/node_modules`).filter((name) => !name.startsWith(".")),
    installed,
  );
  expect(await project.run(["generate", "--no-install", "--no-cache", "--strict"])).toMatchObject({ status: 0 });
  const declarations = project.json("out/custom-elements.json").modules.flatMap((module) => module.declarations ?? []);
  return { project, elements: declarations.filter(({ tagName }) => tagName) };
}

const page = fs.readFileSync(path.join(OWN_ROOT, "docs/reading.md"), "utf8").replace(/ +/g, " ");

/** Prints a row of figures, and checks that the manual has the same. */
export function publish(table: string, ...cells: (string | number)[]) {
  const row = `| ${cells.join(" | ")} |`;
  process.stdout.write(`${table}: ${row}\n`);
  expect(page.split("\n").filter((line) => line.startsWith(`| ${cells[0]} |`))).toContain(row);
}

export const share = (part: number, whole: number) => (whole ? `${part} of ${whole}` : "none listed");
