import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { elementPackage, startRegistry } from "../sources/registry.ts";
import type { FileTree } from "../support/project.ts";
import { type Client, outdatedProject, PACKAGES, type Registry, YARN_SETTINGS } from "./clients.ts";

const OK = { status: 0, stderr: "" };
const components = (...lines: string[]) => `components:\n${lines.map((line) => `  - ${line}\n`).join("")}`;

/** An install that fails if the lockfile doesn't match the ranges. */
function frozenInstall(client: Client): string[] {
  if (client === "npm") return ["ci", "--ignore-scripts"];
  if (client === "yarn 4") return ["install", "--immutable", "--mode=skip-build"];
  return ["install", "--frozen-lockfile", "--ignore-scripts"];
}

function workspaceRoot(client: Client, json: object = {}): FileTree {
  return client.startsWith("pnpm")
    ? { "package.json": { private: true, ...json }, "pnpm-workspace.yaml": "packages: [apps/*]\n" }
    : { "package.json": { private: true, workspaces: ["apps/*"], ...json } };
}

/** A workspace whose catalogs allow tabs and menu in these ranges, and the file that says so. */
function catalogs(client: Client, range: string): [string, FileTree] {
  const yaml = `catalog:\n  tabs: ${range} # shared\ncatalogs:\n  ui:\n    menu: "${range}"\n`;
  if (client === "yarn 4") return [".yarnrc.yml", { ".yarnrc.yml": YARN_SETTINGS + yaml }];
  if (client !== "bun") return ["pnpm-workspace.yaml", { "pnpm-workspace.yaml": `packages: [apps/*]\n${yaml}` }];
  const workspaces = { packages: ["apps/*"], catalog: { tabs: range }, catalogs: { ui: { menu: range } } };
  return ["package.json", { "package.json": `${JSON.stringify({ private: true, workspaces }, null, "\t")}\n` }];
}

/** Settings that refuse a version until it is a day old. */
const RELEASE_AGE: Partial<Record<Client, FileTree>> = {
  npm: { ".npmrc": "min-release-age=1\n" },
  "pnpm 10": { "pnpm-workspace.yaml": "minimumReleaseAge: 1440\n" },
  "pnpm 12": { "pnpm-workspace.yaml": "minimumReleaseAge: 1440\n" },
  "yarn 4": { ".yarnrc.yml": `${YARN_SETTINGS}npmMinimalAgeGate: 1440\n` },
  bun: { "bunfig.toml": "[install]\nminimumReleaseAge = 86400\n" },
};

let registry: Registry;
beforeAll(async () => {
  const twins = ["1.0.0", "2.0.0"].flatMap((version) => [
    elementPackage("left", version, "ui-left", { peerDependencies: { right: version } }),
    elementPackage("right", version, "ui-right", { peerDependencies: { left: version } }),
  ]);
  registry = await startRegistry([...PACKAGES, ...twins]);
});
afterAll(() => registry.close());

/** What `update` and `generate` must do under every package manager. */
export function describeClients(clients: readonly Client[]): void {
  describe.each(clients)("%s", (client) => {
    test("refs, aliases and packages that require each other move within their ranges, then beyond", async () => {
      const rest = { other: "^1.0.0" };
      const dependencies = { deck: "npm:card@^1.0.0", left: "1.0.0", right: "1.0.0", tabs: "^1.0.0", ...rest };
      const manifest = (range: string) =>
        components("deck", "left", "right", `ref: npm:tabs@${range}`, "ref: npm:menu@1");
      const { project, run, installed, manager, lockfile, scriptRan } = await outdatedProject(client, registry, {
        // The ref for menu allows more than package.json does.
        "package.json": { license: "MIT", dependencies, devDependencies: { menu: "~1.0.0" } },
        "comps.yaml": manifest("^1.0.0"),
      });
      const names = ["deck", "tabs", "menu", "left", "other"];

      expect(await run("update")).toMatchObject(OK);
      expect(installed(...names)).toEqual(["1.1.0", "1.1.0", "1.1.0", "1.0.0", "1.0.0"]);
      expect(project.json("package.json")).toEqual({ license: "MIT", dependencies, devDependencies: { menu: "1" } });

      expect(await run("update", "--latest")).toMatchObject(OK);
      expect(project.json("package.json")).toEqual({
        license: "MIT",
        dependencies: { deck: "npm:card@^2.1.0", left: "2.0.0", right: "2.0.0", tabs: "^2.1.0", ...rest },
        devDependencies: { menu: "^2.1.0" },
      });
      expect(project.read("comps.yaml")).toBe(manifest("^2.1.0").replace("menu@1", "menu@^2.1.0"));
      expect(project.read("out/ui-card.ts")).toMatch(/import "deck[^]*since2/);
      expect(await manager(...frozenInstall(client))).toMatchObject({ status: 0 });
      expect(installed(...names)).toEqual(["2.1.0", "2.1.0", "2.1.0", "2.0.0", "1.0.0"]);
      const lockfiles = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];
      expect([lockfiles.filter((each) => project.has(each)), scriptRan()]).toEqual([[lockfile], false]);
    });

    if (client !== "npm" && client !== "yarn 1") {
      test("a catalog: dependency stays one, and its range is changed in the catalog", async () => {
        const [file, tree] = catalogs(client, "^1.0.0");
        const dependencies = { menu: "catalog:ui", tabs: "catalog:" };
        const { project, run, installed, manager } = await outdatedProject(
          client,
          registry,
          {
            ...workspaceRoot(client),
            ...tree,
            "apps/shop/package.json": { name: "shop", dependencies },
            "apps/admin/package.json": { name: "admin", dependencies },
            "apps/shop/comps.yaml": components("ref: npm:tabs@^1.0.0", "menu"),
          },
          "apps/shop",
        );
        expect(await run("update")).toMatchObject(OK);
        expect([installed("tabs", "menu"), project.read(file)]).toEqual([["1.1.0", "1.1.0"], tree[file]]);

        expect(await run("update", "--latest")).toMatchObject(OK);
        const raised = catalogs(client, "^2.1.0")[1][file];
        expect([installed("tabs", "menu"), project.read(file)]).toEqual([["2.1.0", "2.1.0"], raised]);

        project.write({ "apps/shop/comps.yaml": components("ref: npm:tabs@^9") });
        expect(await run("generate")).toMatchObject({ status: 2, stderr: expect.stringContaining("Give a range") });
        expect(project.read(file)).toBe(raised);
        project.write({ "apps/shop/comps.yaml": components("ref: npm:tabs@>=1 <2") });
        expect(await run("generate")).toMatchObject(OK);
        expect([installed("tabs"), project.read(file)]).toEqual([["1.1.0"], expect.stringContaining('">=1 <2"')]);
        expect(project.json("apps/shop/package.json").dependencies).toEqual(dependencies);
        expect(await manager(...frozenInstall(client))).toMatchObject({ status: 0 });
      });
    }

    const settings = RELEASE_AGE[client];
    if (settings) {
      test("--latest goes to the newest version that is old enough", async () => {
        const { project, run, installed } = await outdatedProject(client, registry, {
          ...settings,
          "package.json": { dependencies: { menu: "1.0.0", tabs: "^1.0.0" } },
          "comps.yaml": components("ref: npm:tabs@^1.0.0", "menu"),
        });
        registry.recent.add("2.1.0");
        expect(await run("update", "--latest", "--strict").finally(() => registry.recent.clear())).toMatchObject(OK);
        expect(installed("tabs", "menu")).toEqual(["2.0.0", "2.0.0"]);
        expect(project.json("package.json").dependencies).toEqual({ menu: "2.0.0", tabs: "^2.0.0" });
        expect(project.read("comps.yaml")).toContain("npm:tabs@^2.0.0");
        for (const [name, text] of Object.entries(settings)) expect(project.read(name)).toBe(text);
      });
    }
  });
}

export function describeWorkspaces(clients: readonly Client[]): void {
  describe.each(clients)("%s", (client) => {
    test("in a workspace, each range is raised in the package that has it, and a failure puts all back", async () => {
      const manifest = components("tabs", "menu", "{ name: deck, ref: npm:card@^1.0.0 }");
      const { project, run, installed, manager, lockfile } = await outdatedProject(
        client,
        registry,
        {
          ...workspaceRoot(client, { dependencies: { menu: "^1.0.0" } }),
          "apps/shop/package.json": {
            name: "shop",
            version: "1.0.0",
            dependencies: { deck: "npm:card@^1.0.0", tabs: "^1.0.0" },
          },
          "apps/admin/package.json": { name: "admin", version: "1.0.0", dependencies: { tabs: "~1.0.0" } },
          "apps/shop/comps.yaml": `${manifest}  - { name: gone, ref: "file:gone.js" }\n`,
          "apps/shop/gone.js": `customElements.define("ui-gone", class extends Unknown {});`,
        },
        "apps/shop",
      );
      const files = ["package.json", "apps/shop/package.json", "apps/shop/comps.yaml", lockfile];
      const state = () => [files.map((file) => project.read(file)), installed("tabs", "menu", "deck")];
      const before = state();
      expect(await run("update", "--latest", "--strict")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("--strict allows none"),
      });
      expect(state()).toEqual(before);

      project.write({ "apps/shop/comps.yaml": manifest });
      expect(await run("update")).toMatchObject(OK);
      expect(installed("tabs", "menu", "deck")).toEqual(["1.1.0", "1.1.0", "1.1.0"]);
      expect(await run("update", "--latest")).toMatchObject(OK);
      expect(installed("tabs", "menu", "deck")).toEqual(["2.1.0", "2.1.0", "2.1.0"]);
      expect([".", "apps/shop", "apps/admin"].map((each) => project.json(`${each}/package.json`).dependencies)).toEqual(
        [{ menu: "^2.1.0" }, { deck: "npm:card@^2.1.0", tabs: "^2.1.0" }, { tabs: "~1.0.0" }],
      );

      project.write({ "apps/shop/comps.yaml": components("ref: npm:other@^1.0.0") });
      expect(await run("generate")).toMatchObject(OK);
      expect(project.json("apps/shop/package.json").dependencies).toHaveProperty("other");
      expect(await manager(...frozenInstall(client))).toMatchObject({ status: 0 });
      expect(project.has(`apps/shop/${lockfile}`)).toBe(false);
    });
  });
}
