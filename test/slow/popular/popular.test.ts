// Measures the figure in docs/reading.md. To try other packages, set PACKAGES to a folder where they are installed.
import { expect, test } from "@jest/globals";
import fs from "node:fs";
import { useBrowser } from "../../support/browser.ts";
import { installedLibraries } from "../../support/libraries.ts";
import { measure, type Measurement } from "./measure.ts";
import { manualPage } from "../../support/manual.ts";

const installed = process.env.PACKAGES ?? installedLibraries("popular");
/** `usage` has the script from a package's manual, unless that is a bare import. `short` are those that don't work. */
const { dependencies, usage = {}, short = [] } = JSON.parse(fs.readFileSync(`${installed}/package.json`, "utf8"));
const names = Object.keys(dependencies).filter((name) => usage[name] !== null);
const browser = useBrowser();
const results = new Map<string, Measurement>();

const MOST_SHOWN = 5;

function print(name: string, { works, facts, missing, faults, warnings }: Measurement) {
  const details = [
    ...faults.slice(0, MOST_SHOWN),
    ...(missing.length > 0 ? [`Missing: ${missing.slice(0, 4 * MOST_SHOWN).join(" ")}`] : []),
    ...warnings.slice(0, MOST_SHOWN).map((message) => `Warning: ${message}`),
  ];
  const summary = `${facts - missing.length} of ${facts} facts, ${faults.length} faults, ${warnings.length} warnings`;
  const lines = [
    `${works ? "works" : "SHORT"} ${name}: ${summary}`,
    ...details.map((line) => `      ${line.slice(0, 300)}`),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

test.each(names)("%s works by its name alone, or warns", async (name) => {
  const result = await measure(browser(), installed, name, usage[name] ?? `import "${name}";`, !!process.env.OBSERVE);
  results.set(name, result);
  print(name, result);
  expect(result.works).toBe(!short.includes(name));
  expect(result.works || result.warnings.length > 0).toBe(true);
});

(process.env.PACKAGES ? test.skip : test)("the manual has the figure", () => {
  const working = [...results.values()].filter(({ works }) => works).length;
  const page = manualPage("reading").replace(/\s+/g, " ");
  expect(page).toContain(`${working} of ${names.length} packages work`);
});
