import fs from "node:fs";
import path from "node:path";
import { claimsOf, manifestClaims } from "./accuracy.js";

const installed = (file) => path.join(import.meta.dirname, "node_modules", file);
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

// The package @pwrs/cem only starts this program, and needs Node 22. On another system this peer is left out.
const PWRS_CEM = installed("@pwrs/cem-linux-x64/cem");

// These three read the files that they are given, and the figures depend on which. For each library, this is the most
// accurate choice among scripts, declarations and both, and of equally accurate ones the fastest.
const WCA_GLOBS = {
  polymer3: "copy/@polymer/{app,iron,paper}-*/*.{js,d.ts}",
  shoelace: "node_modules/@shoelace-style/shoelace/dist/components/*/*.d.ts",
  vaadin: "node_modules/@vaadin/*/src/*.{js,d.ts}",
  bundle: "copy/rapidoc/dist/rapidoc-min.js",
};
const CEM_GLOBS = {
  polymer3: "@polymer/{app,iron,paper}-*/*.js",
  shoelace: "@shoelace-style/shoelace/dist/{chunks/*,components/*/*}.js",
  vaadin: "@vaadin/*/src/*.js",
  bundle: "rapidoc/dist/rapidoc-min.js",
};

/** Some peers find less inside node_modules, so they may read a copy of the packages beside it. */
function copyPackages({ folder, packages }) {
  for (const name of packages) {
    const target = path.join(folder, "copy", name);
    if (!fs.existsSync(target)) fs.cpSync(path.join(folder, "node_modules", name), target, { recursive: true });
  }
}

/** Each gives the process that analyses a library, and a way to read what it found; or nothing, to sit it out. */
export const PEERS = {
  "polymer-analyzer": ({ folder, entries }) => {
    const elementsIn = ({ elements = [], namespaces = [] }) => [...elements, ...namespaces.flatMap(elementsIn)];
    return {
      cwd: folder,
      args: [path.join(import.meta.dirname, "polymer-analyze.js"), ...entries],
      claims: (stdout) => Object.fromEntries(elementsIn(JSON.parse(stdout)).map((it) => [it.tagname, claimsOf(it)])),
    };
  },

  "web-component-analyzer": ({ name, folder, packages }) => {
    copyPackages({ folder, packages });
    const output = path.join(folder, "wca.json");
    const flags = ["--format", "json", "--visibility", "protected", "--discoverNodeModules", "--outFile", output];
    return {
      cwd: folder,
      args: [installed("web-component-analyzer/cli.js"), "analyze", WCA_GLOBS[name], ...flags],
      // It writes nothing if it finds no element.
      before: () => fs.writeFileSync(output, '{ "tags": [] }'),
      claims() {
        // A tag appears once for each file that declares it.
        const { tags } = readJson(output);
        const merged = (tag, kind) => tags.filter((each) => each.name === tag).flatMap((each) => each[kind] ?? []);
        const all = (tag) => ["attributes", "properties", "events"].map((kind) => [kind, merged(tag, kind)]);
        return Object.fromEntries(tags.map(({ name: tag }) => [tag, claimsOf(Object.fromEntries(all(tag)))]));
      },
    };
  },

  "@custom-elements-manifest/analyzer": ({ name, folder }) => {
    const flags = ["--globs", CEM_GLOBS[name], "--litelement", "--quiet", "--outdir", "../cem"];
    return {
      // From anywhere else, it skips node_modules.
      cwd: path.join(folder, "node_modules"),
      args: [installed("@custom-elements-manifest/analyzer/cem.js"), "analyze", ...flags],
      claims: () => manifestClaims(readJson(path.join(folder, "cem/custom-elements.json"))),
    };
  },

  "@pwrs/cem": ({ name, folder, packages }) => {
    // It takes minutes there.
    if (name === "bundle") return undefined;
    copyPackages({ folder, packages });
    const output = path.join(folder, "pwrs.json");
    const globs = CEM_GLOBS[name];
    return {
      cwd: folder,
      program: PWRS_CEM,
      args: ["generate", `copy/${globs}`, "--no-default-excludes", "--quiet", "--output", output],
      claims: () => manifestClaims(readJson(output)),
    };
  },
};
if (!fs.existsSync(PWRS_CEM)) delete PEERS["@pwrs/cem"];
