import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const ROOT = path.dirname(import.meta.dirname);
export const CLI = path.join(ROOT, "dist/cli.cjs");

/**
 * - `entries`: the modules of each package that define its elements.
 * - `tag`: the element that stands for all, where a row needs one.
 * - `edit`: a source file of that element, and words in it that reach the wrapper.
 * - `isEntryChosen`: wrapsmith is told to read the entries alone, as the peers are.
 */
export const LIBRARIES = {
  polymer3: {
    title: "Polymer 3 set",
    entries: /^(app-[^/]+\/)?(paper|iron|app)-[^/]*\.js$/,
    tag: "paper-slider",
    edit: { file: "@polymer/paper-slider/paper-slider.d.ts", words: "secondary progress" },
  },
  shoelace: {
    title: "Shoelace",
    entries: /^dist\/shoelace\.js$/,
    tag: "sl-button",
    edit: { file: "@shoelace-style/shoelace/dist/components/button/button.component.d.ts", words: "theme variant" },
  },
  vaadin: {
    title: "Vaadin",
    entries: /^vaadin-[^/]*\.js$/,
    tag: "vaadin-upload",
    edit: { file: "@vaadin/upload/src/vaadin-upload-mixin.d.ts", words: "server URL" },
  },
  bundle: {
    title: "One bundle",
    entries: /^dist\/rapidoc-min\.js$/,
    tag: "rapi-doc",
    isEntryChosen: true,
  },
};

export function npmCi(folder) {
  execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });
}

/** Makes a folder look like a user's app, with the built wrapsmith linked into it. */
export function linkWrapsmith(folder) {
  const link = path.join(folder, "node_modules/wrapsmith");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(ROOT, link, "junction");
}

/**
 * Installs the library's pinned packages as an app, once for each lockfile. The app lies outside the repository, so
 * that nothing resolves to the repository's own packages.
 */
export function installLibrary(name) {
  const source = path.join(import.meta.dirname, "libraries", name);
  const lock = createHash("sha256").update(fs.readFileSync(path.join(source, "package-lock.json")));
  const folder = path.join(fs.realpathSync(os.tmpdir()), `wrapsmith-bench-${name}-${lock.digest("hex").slice(0, 12)}`);
  const manifest = path.join(folder, "comps.yaml");
  const packages = Object.keys(JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8")).dependencies);
  if (!fs.existsSync(manifest)) {
    fs.cpSync(source, folder, { recursive: true });
    npmCi(folder);
  }
  linkWrapsmith(folder);

  const entries = packages.flatMap((each) => {
    const files = fs.readdirSync(path.join(folder, "node_modules", each), { recursive: true });
    const found = files.map((file) => file.replaceAll(path.sep, "/")).filter((f) => LIBRARIES[name].entries.test(f));
    return found.sort().map((file) => `node_modules/${each}/${file}`);
  });
  const components = packages.map((each) => {
    const paths = entries.map((file) => file.replace("node_modules/", ""));
    return LIBRARIES[name].isEntryChosen ? { name: each, paths } : each;
  });
  fs.writeFileSync(manifest, JSON.stringify({ components }));
  return { ...LIBRARIES[name], name, folder, packages, entries };
}
