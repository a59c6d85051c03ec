import fs from "node:fs";
import path from "node:path";
import { claimsOf, manifestClaims } from "./accuracy.js";

const installed = (file) => path.join(import.meta.dirname, "node_modules", file);
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

// These two read the files that they are given, and the figures depend on which. For each library, this is the most
// accurate choice among scripts, declarations and both, and of equally accurate ones the fastest.
const WCA_GLOBS = {
  polymer3: "@polymer/{app,iron,paper}-*/*.js",
  shoelace: "@shoelace-style/shoelace/dist/components/*/*.d.ts",
  vaadin: "@vaadin/*/src/*.{js,d.ts}",
};
const CEM_GLOBS = {
  polymer3: "@polymer/{app,iron,paper}-*/*.js",
  shoelace: "@shoelace-style/shoelace/dist/{chunks/*,components/*/*}.js",
  vaadin: "@vaadin/*/src/*.js",
};

/** Each gives the process that analyses a library, and a way to read what it found. */
export const PEERS = {
  "polymer-analyzer": ({ folder, entries }) => {
    const elementsIn = ({ elements = [], namespaces = [] }) => [...elements, ...namespaces.flatMap(elementsIn)];
    return {
      cwd: folder,
      args: [path.join(import.meta.dirname, "polymer-analyze.js"), ...entries],
      claims: (stdout) => Object.fromEntries(elementsIn(JSON.parse(stdout)).map((it) => [it.tagname, claimsOf(it)])),
    };
  },

  "web-component-analyzer": ({ name, folder }) => {
    const output = path.join(folder, "wca.json");
    const flags = ["--format", "json", "--visibility", "protected", "--discoverNodeModules", "--outFile", output];
    return {
      cwd: folder,
      args: [installed("web-component-analyzer/cli.js"), "analyze", `node_modules/${WCA_GLOBS[name]}`, ...flags],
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
};
