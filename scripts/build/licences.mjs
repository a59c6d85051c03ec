import fs from "node:fs";
import path from "node:path";

/** The licence of each package that has code in the bundle. */
export function licencesOf(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const sections = [...new Set([...folders, "node_modules/typescript"])].map((folder) => {
    const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
    const { name, version } = JSON.parse(read("package.json"));
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|thirdpartynotice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, and has no licence file.`);
    return `${name} ${version}\n\n${files.map(read).join("\n").trim()}`;
  });
  const notice = "wrapsmith's bundle holds parts of these packages, rearranged by its build.";
  return `${[notice, ...sections.sort()].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
