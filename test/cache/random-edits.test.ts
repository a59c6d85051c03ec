import { expect, test } from "@jest/globals";
import fs from "node:fs";
import { WrapsmithError } from "../../src/diagnostics/diagnostic.ts";
import type { Report } from "../../src/pipeline/generate-options.ts";
import { watch } from "../../src/operations/watch.ts";
import { createProject, type FileTree, type Project } from "../support/project.ts";
import { letTimestampsSettle, packageJson, traced } from "./app.ts";

const EDITS = Number(process.env.CACHE_EDITS ?? 30);
const SEEDS = process.env.CACHE_SEEDS?.split(",").map(Number) ?? [1, 2, 3];
const MODULES = ["one", "two", "three"];
const PAGES = ["four", "five"];
/** Scripts share mixins through the global scope, with or without importing the one that put them there. */
const GLOBAL_BASES = [
  ["", "(window.Shared?.mixin ?? ((base) => base))(HTMLElement)"],
  ['import "./global.js";', "window.Shared.mixin(HTMLElement)"],
  ['import "mixins/global.js";', "window.Shared.mixin(HTMLElement)"],
];

type Pick = <Item>(items: readonly Item[]) => Item;

function picker(seed: number): Pick {
  let state = seed;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)]!;
  };
}

/** For each file, a maker of its next content. `undefined` removes it. */
function versions(pick: Pick, sharesGlobals: boolean): Record<string, () => FileTree[string] | undefined> {
  const name = () => pick(["size", "open", "label", "value"]);
  const member = () => `/** ${pick(["Old", "New"])}. */ ${name()} = ${pick(["1", '"a"', "true"])};`;
  const mixin = () => `export const Mixin = (base) => class extends base { ${member()} };`;
  const globalMixin = () =>
    `(window.Shared ${pick(["=", "??="])} {}).mixin ${pick(["=", "??="])} (base) => class extends base { ${member()} };`;
  const properties = () => `properties: { ${name()}: { type: ${pick(["String", "Number"])}, notify: true } }`;
  const sometimes = <Item>(item: Item) => pick([item, item, undefined]);

  const modules = MODULES.flatMap((own, index) => {
    const bases = [
      ["", "HTMLElement"],
      ['import { Mixin } from "mixins";', "Mixin(HTMLElement)"],
      ['import { Mixin } from "./mixin.js";', "Mixin(HTMLElement)"],
      ...MODULES.slice(0, index).map((other) => [`import { Main as Base } from "${other}";`, "Base"]),
      ...(sharesGlobals ? GLOBAL_BASES : []),
    ];
    const element = (tag: string, [imports, base] = pick(bases)) =>
      `${imports} export class Main extends ${base} { ${member()} } customElements.define("${tag}", Main);`;
    const type = () => pick(["string", "1 | 2", 'import("mixins").Shared']);
    return Object.entries({
      "package.json": () => packageJson(own, { version: pick(["1.0.0", "1.1.0"]) }),
      "index.js": () => element(`x-${own}`) + pick(["", "", 'import "./extra.js";', "", "", "syntax error"]),
      "index.d.ts": () => sometimes(`export class Main extends HTMLElement { ${name()}: ${type()}; }`),
      "extra.js": () => sometimes(element(`x-${own}-extra`)),
      "mixin.js": () => sometimes(mixin()),
      ...(sharesGlobals && { "global.js": globalMixin }),
    }).map(([file, make]) => [`node_modules/${own}/${file}`, make]);
  });
  // These share behaviours through the global scope, with or without importing each other.
  const pages = PAGES.map((own, index) => {
    const other = PAGES[1 - index];
    const page = () => `${pick(["", `<link rel="import" href="../${other}/${other}.html">`])}
      <script>
        /** @polymerBehavior */
        window.${own}Behavior = { ${properties()} };
        Polymer({ is: "x-${own}", behaviors: [${pick(["", `${own}Behavior`, `${other}Behavior`])}], ${properties()} });
      </script>`;
    return [`pages/${own}/${own}.html`, page];
  });
  const manifest = () => {
    const entries = [
      ...MODULES.map((own) => `{ name: ${own}, lazy: ${pick([true, false])}, comments: ${pick([true, false])} }`),
      ...PAGES.map((own) => `{ name: ${own}, ref: "file:./pages/${own}" }`),
    ].filter((_, index) => index === 0 || pick([true, true, true, false]));
    const ordered = pick([entries, entries.toReversed()]).map((entry) => `  - ${entry}\n`);
    return `templates: ./templates\ntargets: [${pick(["", "editor"])}]\ncomponents:\n${ordered.join("")}`;
  };
  return {
    ...Object.fromEntries([...modules, ...pages]),
    "comps.yaml": manifest,
    "node_modules/mixins/package.json": () => packageJson("mixins", { main: pick(["index.js", "other.js"]) }),
    "node_modules/mixins/index.js": mixin,
    ...(sharesGlobals && { "node_modules/mixins/global.js": globalMixin }),
    "node_modules/mixins/other.js": () => sometimes(mixin()),
    "node_modules/mixins/index.d.ts": () => sometimes(`export type Shared = ${pick(["string", "number"])};`),
    "node_modules/two/node_modules/mixins/index.js": () => sometimes(mixin()),
    "templates/_unused.hbs": name,
    "templates/wrappers/after-class.hbs": () => sometimes(`// ${name()}\n`),
    ".prettierrc": () => sometimes({ semi: pick([true, false]) }),
  };
}

/** Fills a project, and gives a function that edits it at random and says what it did. */
function randomProject(seed: number, sharesGlobals = true): { project: Project; edit: () => Promise<string> } {
  const pick = picker(seed);
  const makers = versions(pick, sharesGlobals);
  const project = createProject({ "package.json": packageJson("app") });
  const renew = (file: string): void => {
    const content = makers[file]!();
    if (content === undefined) fs.rmSync(project.path(file), { force: true });
    else project.write({ [file]: content });
  };
  Object.keys(makers).forEach(renew);
  const edit = async () => {
    const files = Array.from({ length: pick([1, 1, 2]) }, () => pick([...Object.keys(makers), "comps.yaml"]));
    files.forEach(renew);
    if (pick([true, false])) await letTimestampsSettle();
    return files.join(", ");
  };
  return { project, edit };
}

/** The bytes in a folder, and what its run reported. */
async function resultOf(project: Project, out: string, run: () => Promise<Report>) {
  try {
    const { elements, warnings } = await run();
    return { elements, warnings, files: project.snapshot(out) };
  } catch (error) {
    if (!(error instanceof WrapsmithError)) throw error;
    return { errors: error.diagnostics };
  }
}

const withoutCache = (project: Project) =>
  resultOf(project, "fresh", async () => (await traced(project, { out: "fresh", cache: false })).report);

const CASES = SEEDS.flatMap((seed) => [false, true].map((sharesGlobals) => [seed, sharesGlobals] as const));

test.each(CASES)("seed %i, globals %s: a cached run gives the bytes of one without", async (seed, sharesGlobals) => {
  const { project, edit } = randomProject(seed, sharesGlobals);
  let partialRuns = 0;
  for (let count = 0, edited = "nothing"; count < EDITS; count++, edited = await edit()) {
    const cached = await resultOf(project, "out", async () => {
      const { report, read } = await traced(project);
      if (read.length > 0 && read.length < project.read("comps.yaml").split("name:").length - 1) partialRuns++;
      return report;
    });
    expect({ count, edited, ...cached }).toEqual({ count, edited, ...(await withoutCache(project)) });
    // A source that doesn't parse fails every run for as long as its old wrapper is there.
    for (const out of cached.errors ? ["out", "fresh"] : [])
      fs.rmSync(project.path(out), { recursive: true, force: true });
  }
  // A cache that is never used would pass too. With shared globals, most edits rightly have everything read again.
  expect(partialRuns).toBeGreaterThan(EDITS / (sharesGlobals ? 20 : 10));
});

test("a watcher, which also keeps syntax trees, gives those bytes too", async () => {
  const { project, edit } = randomProject(SEEDS[0]! + 100);
  const events = watch({ cwd: project.folder, install: false });
  try {
    for (let count = 0, edited = "nothing"; count < EDITS; count++, edited = await edit()) {
      // An edit may touch nothing that the watcher follows, and this makes it run all the same.
      project.write({ "comps.yaml": `${project.read("comps.yaml")}# ${count}\n` });
      const watched = await resultOf(project, "out", async () => {
        const { value } = await events.next();
        return value!.report ?? Promise.reject(value!.error);
      });
      expect({ count, edited, ...watched }).toEqual({ count, edited, ...(await withoutCache(project)) });
    }
  } finally {
    await events.return();
  }
});
