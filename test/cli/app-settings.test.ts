import { expect, test } from "@jest/globals";
import { createProject, type FileTree } from "../support/project.ts";

// As most plain elements do, it throws where there is no DOM.
const ELEMENT = 'customElements.define("x-y", class extends HTMLElement { open = false });';

async function generated(dependencies: string[], compilerOptions?: object, settings = "") {
  const files: FileTree = {
    "package.json": { type: "module", dependencies: Object.fromEntries(dependencies.map((name) => [name, "*"])) },
    "comps.yaml": `${settings}\ncomponents: [{ name: kit, ref: file:./kit }]`,
    "kit/x-y.js": ELEMENT,
    ...(compilerOptions && { "tsconfig.json": `// A comment.\n${JSON.stringify({ compilerOptions })}` }),
  };
  const app = createProject(files);
  const { status, stderr } = await app.run(["generate", "--strict"]);
  expect(status).toBe(0);
  return { app, stderr };
}

test.each([
  ["an app that says nothing", [], undefined, "", "./x-y.js", true],
  ["Vite", ["vite"], { moduleResolution: "bundler", noEmit: true }, "", "./x-y", true],
  ["Node's own resolution", [], { module: "nodenext" }, "", "./x-y.js", true],
  ["Next.js", ["next"], { moduleResolution: "bundler" }, "", "./x-y", false],
  ["webpack with legacy decorators", ["webpack", "ts-loader"], { experimentalDecorators: true }, "", "./x-y", true],
  ["a manifest that chooses", ["next"], {}, "import-extension: ts\ncall-decorators: false", "./x-y.ts", true],
])("the output suits %s", async (_, dependencies, options, settings, specifier, hasDecorators) => {
  const { app } = await generated(dependencies, options, settings);
  expect(app.read("out/index.ts")).toContain(`"${specifier}"`);
  expect(app.read("out/x-y.ts").includes("@Register(")).toBe(hasDecorators);
});

test("a webpack app with no TypeScript loader is told of emit: js", async () => {
  expect((await generated(["webpack"])).stderr).toContain("emit: js");
});

test("plain Node imports the wrappers, and create() says what it lacks", async () => {
  const { app } = await generated([], undefined, "emit: js");
  const script = 'const { XY } = await import("./out/index.js"); console.log(XY.tag); XY.create();';
  const { stdout, stderr } = await app.exec(process.execPath, ["--input-type=module", "-e", script]);
  expect(stdout).toBe("x-y\n");
  expect(stderr).toContain("<x-y> needs a DOM");
});
