import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import path from "node:path";
import { installedLibraries } from "../support/libraries.ts";
import { type FileTree, Project } from "../support/project.ts";
import { elementPackage, startRegistry } from "./registry.ts";

let registry: Awaited<ReturnType<typeof startRegistry>>;
beforeAll(async () => {
  registry = await startRegistry([
    ...["1.0.0", "1.1.0", "2.0.0"].map((version) => elementPackage("@ui/tabs", version, "ui-tabs")),
    elementPackage("menu", "1.0.0", "ui-menu", { peerDependencies: { "@ui/tabs": "^2.0.0" } }),
  ]);
});
afterAll(() => registry.close());

const manifest = (...refs: string[]): FileTree => ({ "comps.yaml": { components: refs.map((ref) => ({ ref })) } });

function run(project: Project, args: string[] = [], env: object = {}) {
  return project.run(["generate", ...args], {
    env: { ...registry.env, SCRIPT_MARK: project.path("script-ran"), ...env },
  });
}

describe.each([
  ["npm", "package-lock.json", undefined, {}],
  ["pnpm", "pnpm-lock.yaml", "pnpm/bin/pnpm.cjs", { "pnpm-workspace.yaml": "onlyBuiltDependencies: ['@ui/tabs']" }],
  ["yarn", "yarn.lock", "yarn/bin/yarn.js", { "yarn.lock": "" }],
  [
    "yarn 4",
    "yarn.lock",
    "yarn-berry/bin/yarn.js",
    { "yarn.lock": "", ".yarnrc.yml": "nodeLinker: node-modules\nenableScripts: true" },
  ],
])("%s", (name, lockfile, script, files) => {
  test("installs a ref, and later another version of it, and runs no script", async () => {
    const own = elementPackage("app", "1.0.0", "x-y").json;
    const project = new Project({
      "package.json": own,
      ".yarnrc": `registry "${registry.url}"\ndisable-self-update-check true`,
      ...files,
    });
    if (script)
      project.symlink(
        `bin/${name.split(" ")[0]}`,
        path.join(installedLibraries("package-managers"), "node_modules", script),
      );
    const env = { PATH: project.path("bin") + path.delimiter + process.env.PATH, CI: "true" };

    const first = await run(project.write(manifest("npm:@ui/tabs@>=1 <2")), [], env);
    expect(first).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("Installed @ui/tabs.") });
    expect(project.read(lockfile)).toContain("1.1.0");
    expect(project.read("out/ui-tabs.ts")).toContain("since1");

    expect(await run(project.write(manifest("npm:@ui/tabs@^2.0.0")), [], env)).toMatchObject({ status: 0, stderr: "" });
    expect(project.json("package.json").dependencies).toEqual({ "@ui/tabs": "^2.0.0" });
    expect(project.read("out/ui-tabs.ts")).toContain("since2");
    expect(project.has("script-ran")).toBe(false);

    // Without the flags the script does run, so its absence above means something.
    if (name !== "npm") return;
    await project.exec("npm", ["rebuild"], { env: { ...registry.env, SCRIPT_MARK: project.path("script-ran") } });
    expect(project.has("script-ran")).toBe(true);
  });
});

test("a fresh checkout gets its lockfile's version, and the next run asks the registry nothing", async () => {
  const locked = { "node_modules/@ui/tabs": { version: "1.0.0" } };
  const json = { devDependencies: { "@ui/tabs": "^1.0.0" } };
  const project = new Project({
    "package.json": json,
    "package-lock.json": { lockfileVersion: 3, packages: { "": json, ...locked } },
  });
  expect(await run(project.write(manifest("npm:@ui/tabs@^1.0.0")), [], { NODE_ENV: "production" })).toMatchObject({
    status: 0,
  });
  expect([project.json("node_modules/@ui/tabs/package.json").version, project.json("package.json")]).toEqual([
    "1.0.0",
    json,
  ]);
  registry.requests.length = 0;
  expect(await run(project)).toMatchObject({ status: 0, stdout: "1 element in out: up to date.\n" });
  expect(registry.requests).toEqual([]);
});

test("a package on the command line is installed, but not one that looks like a slip", async () => {
  const project = new Project();
  expect(await run(project, ["@ui/tabs"])).toMatchObject({ status: 0 });
  expect(project.json("package.json").dependencies).toEqual({ "@ui/tabs": "^2.0.0" });
  registry.requests.length = 0;
  expect(await run(project, ["@ui/tab"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "@ui/tabs"?'),
  });
  expect(registry.requests).toEqual([]);
});

test.each(["--no-install", "--check"])("%s stays offline and names what is missing", async (flag) => {
  const project = new Project(manifest("npm:@ui/tabs@1", "npm:menu"));
  registry.requests.length = 0;
  const { status, stderr } = await run(project, [flag]);
  expect(stderr).toContain('2 components are not installed:\n    "@ui/tabs" (npm:@ui/tabs@1)\n    "menu" (npm:menu)\n');
  expect([status, registry.requests, Object.keys(project.snapshot("."))]).toEqual([2, [], ["comps.yaml"]]);
});

test("a failed install exits 2 with its cause, and nothing is lost", async () => {
  const project = new Project(manifest("npm:@ui/tabs@1"));
  await run(project);
  const state = () => [project.snapshot("out"), project.read("package.json"), project.read("package-lock.json")];
  const before = state();
  for (const [refs, want] of [
    [
      ["npm:@ui/tabs@^9"],
      /No matching version found for @ui\/tabs@\^9[^]*Give a range that a published version satisfies/,
    ],
    [["npm:no-such-package"], /404[^]*Check the package's name/],
    [["npm:@ui/tabs@1", "npm:menu"], /peer @ui\/tabs@"\^2.0.0"[^]*"overrides": { "@ui\/tabs": "1.1.0" }/],
  ] as const) {
    const { status, stderr } = await run(project.write(manifest(...refs)));
    expect(stderr).toMatch(/^comps.yaml:\d+:\d+ {2}error {2}`npm install` failed:/);
    expect(stderr).toMatch(want);
    expect([status, state()]).toEqual([2, before]);
  }
});

test("a package manager that is not there is named", async () => {
  const project = new Project({ "package.json": {}, "pnpm-lock.yaml": "", ...manifest("npm:menu") });
  const { status, stderr } = await run(project, [], { PATH: project.path("bin") });
  expect([status, stderr]).toEqual([2, expect.stringContaining("The project uses pnpm, which is not on the PATH.")]);
});
