import { expect, test } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { manualPage } from "../support/manual.ts";

const filesBelow = (folder: string, extension: string) =>
  fs
    .readdirSync(path.join(OWN_ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => path.join(OWN_ROOT, folder, name));
const read = (file: string) => fs.readFileSync(file, "utf8");
const anchorsOf = (file: string) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads to a file and a heading", () => {
  const broken = [path.join(OWN_ROOT, "README.md"), ...filesBelow("docs", ".md")].flatMap((page) => {
    const links = read(page)
      .replace(/```[^]*?```/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
    return [...links].flatMap(([link, name, anchor]) => {
      const target = name ? path.resolve(path.dirname(page), name) : page;
      const isGood = fs.existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
      return isGood ? [] : `${path.relative(OWN_ROOT, page)}: ${link}`;
    });
  });
  expect(broken).toEqual([]);
});

test("each message that the troubleshooting page quotes is one that wrapsmith prints", () => {
  const code = [...filesBelow("src", ".ts"), ...filesBelow("generators", ".ts")].map(read).join("");
  const quoted = manualPage("guides/troubleshooting")
    .match(/^\| "[^|]*/gm)!
    .flatMap((cell) => cell.split('"').filter((_, index) => index % 2));
  expect(quoted.length).toBeGreaterThan(40);
  expect(quoted.filter((words) => !code.includes(words))).toEqual([]);
});

test("the architecture page names every folder of the source", () => {
  const folders = fs.readdirSync(path.join(OWN_ROOT, "src")).filter((name) => !name.includes("."));
  expect(folders.filter((name) => !manualPage("architecture").includes(`\`${name}/\``))).toEqual([]);
});
