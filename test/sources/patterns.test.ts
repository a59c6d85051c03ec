import { expect, test } from "@jest/globals";
import { inspect } from "../../src/operations/inspect.ts";
import { type FileTree, Project } from "../support/project.ts";

const define = (tag: string): string => `customElements.define("${tag}", class extends HTMLElement {});`;
const html = (tag: string): string => `<script>${define(tag)}</script>`;

async function read(component: object, files: FileTree | Project) {
  const project = (files instanceof Project ? files : new Project(files)).write({
    "comps.yaml": { components: [component] },
  });
  const { library, warnings } = await inspect({ cwd: project.folder });
  return [...library.elements.map(({ tag }) => tag), ...warnings.map(({ message }) => message)];
}

test.each(["x[1].js", "x (1).js", "x{1,2}.js", "!x.js", "x+(1).js", "@(x1).js", "x$^#&é.js", ".x.js"])(
  "a ref to the file %s reads that file and no other",
  async (name) => {
    const files = { [`w/${name}`]: define("x-named"), "w/x1.js": define("x-other"), "w/x 1.js": define("x-spaced") };
    expect(await read({ ref: `file:./w/${name}` }, files)).toEqual(["x-named"]);
  },
);

test.each<[object, string[]]>([
  [{ includes: ["old (v1)/a.js"] }, ["x-a"]],
  [{ includes: ["old \\(v1\\)/*.js"] }, ["x-a"]],
  [{ includes: ["new\\*.js"] }, ["x-b"]],
  [{ excludes: ["new\\"] }, ["x-a"]],
  [{ excludes: ["old (v1)"] }, ["x-b"]],
  [{ includes: ["old (v1)/"] }, ["x-a"]],
])("the patterns %j choose %j", async (patterns, want) => {
  const files = { "w/old (v1)/a.js": define("x-a"), "w/new/b.js": define("x-b") };
  expect(await read({ ref: "file:./w", ...patterns }, files)).toEqual(want);
});

const BOWER = {
  "bower_components/one/one.html": html("x-one"),
  "bower_components/other/a.html": html("x-a"),
  "bower_components/other/b.html": html("x-b"),
  "outside.html": html("x-outside"),
};
const idle = (pattern: string): string => `"${pattern}" matches no HTML or script file of "one".`;

test.each<[object, string[]]>([
  [{ paths: ["one/one.html", "other/a.html"] }, ["x-a", "x-one"]],
  [{ paths: ["../other/a.html"] }, ["x-a"]],
  [{ paths: ["oth*/*.html"], excludes: ["../other/a.html"] }, ["x-b"]],
  [{ paths: ["other/gone.html"] }, [idle("../other/gone.html")]],
  [{ paths: ["../../outside.html"] }, [idle("../../outside.html")]],
])("a Bower component with %j reaches into the one beside it", async (patterns, want) => {
  expect(await read({ name: "one", ref: "Ui/one#1.0.0", ...patterns }, BOWER)).toEqual(want);
});

test.each(["bower_components", "vendor"])("an element from beside is imported from its place in %s", async (folder) => {
  const project = new Project({
    ".bowerrc": { directory: folder },
    "comps.yaml": { components: [{ name: "one", ref: "Ui/one#1.0.0", paths: ["other/a.html"] }] },
    [`${folder}/one/one.html`]: html("x-one"),
    [`${folder}/other/.bower.json`]: { name: "other" },
    [`${folder}/other/a.html`]: html("x-a"),
  });
  const { library } = await inspect({ cwd: project.folder });
  expect(library.elements).toMatchObject([
    { component: "one", import: { path: "other/a.html" }, source: { package: "other", file: "a.html" } },
  ]);
});

test("an output folder with a glob's characters in its name is not read back", async () => {
  const project = new Project({
    "comps.yaml": { components: [{ name: "all", ref: "file:.", includes: ["**/*.{js,ts}"] }] },
    "a.js": define("x-a"),
  });
  const args = ["generate", "--out", "out [ts] (new)"];
  expect(await project.run(args)).toMatchObject({ status: 0, stderr: "" });
  expect(await project.run([...args, "--check"])).toMatchObject({ status: 0, stderr: "" });
});

test("two files of one folder each keep the elements that they import", async () => {
  const project = new Project({
    "w/a.js": 'import "./inner.js";',
    "w/inner.js": define("x-a"),
    "w/b.js": define("x-b"),
  });
  const { library } = await inspect({ cwd: project.folder, packages: ["w/a.js", "w/b.js"] });
  expect(library.elements.map(({ tag }) => tag)).toEqual(["x-a", "x-b"]);
});
