import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { analyze } from "../../../src/analysis/analyze.ts";
import { disk, type Files } from "../../../src/files/files.ts";
import { installed, packagesOf, publish, share, type LibraryName } from "./libraries.ts";

const KINDS = ["events", "slots", "cssParts"] as const;

const folderOf = (name: string) => path.join(installed, "node_modules", name);

/** "sl-button slots prefix", for each public entry. */
function factsOf(elements, kinds: readonly string[] = KINDS): string[] {
  const named = (element, kind) =>
    (element[kind] ?? [])
      .filter(({ name, privacy = "public" }) => privacy === "public" && (name || kind === "slots"))
      .map(({ name = "" }) => `${element.tagName ?? element.tag} ${kind} ${name}`);
  return [...new Set<string>(elements.flatMap((element) => kinds.flatMap((kind) => named(element, kind))))];
}

function shipped(library: LibraryName) {
  return packagesOf(library).flatMap((name) => {
    const json = (file: string) => JSON.parse(fs.readFileSync(path.join(folderOf(name), file), "utf8"));
    const { modules } = json(json("package.json").customElements ?? "custom-elements.json");
    const baseOf = ({ superclass }) =>
      modules
        .find(({ path }) => path === superclass?.module)
        ?.declarations.find(({ name }) => name === superclass.name);
    const withBases = (each) => (each ? [each, ...withBases(baseOf(each))] : []);
    const elements = modules.flatMap(({ declarations = [] }) => declarations.filter(({ tagName }) => tagName));
    return elements.flatMap((element) => withBases(element).map((each) => ({ ...each, tagName: element.tagName })));
  });
}

function read(library: LibraryName, files: Files) {
  const components = packagesOf(library).map((name) => ({
    info: { name, origin: "npm" as const, ref: "*", lazy: false },
    folder: folderOf(name),
    includes: [],
    excludes: [],
    place: { file: path.join(installed, "comps.yaml"), line: 1 },
  }));
  return analyze(components, { files }).flatMap(({ api }) => api.elements);
}

test.each<LibraryName>(["Shoelace", "Material", "Vaadin"])("%s has what its own manifest lists", (library) => {
  const listed = shipped(library);
  const missingFrom = (elements, kinds?: string[]) => {
    const found = new Set(factsOf(elements));
    return factsOf(listed, kinds).filter((fact) => !found.has(fact));
  };
  expect(missingFrom(read(library, disk))).toEqual([]);

  const hidden: string[] = [];
  const blind = read(library, {
    ...disk,
    read: (file) => (file.endsWith("custom-elements.json") ? void hidden.push(file) : disk.read(file)),
  });
  expect(hidden).not.toEqual([]);
  const counts = KINDS.map((kind) => {
    const all = factsOf(listed, [kind]).length;

    return [all - missingFrom(blind, [kind]).length, all] as const;
  });
  const [[found, events]] = counts;
  expect(found / events).toBeGreaterThanOrEqual(0.95);
  publish("Listed", library, ...counts.map((count) => share(...count)));
});
