import { afterAll, beforeAll, expect, test } from "@jest/globals";
import fs from "node:fs";
import { ALL_CLIENTS, clientProject, PACKAGES, type Registry, YARN_SETTINGS } from "../package-managers/clients.ts";
import { startRegistry } from "../sources/registry.ts";
import { Repositories } from "../sources/repositories.ts";

let registry: Registry;
beforeAll(async () => void (registry = await startRegistry(PACKAGES)));
afterAll(() => registry.close());

const SCRIPTS = ["preinstall", "install", "postinstall", "prepare", "prepack", "postpack"];

/** What docs/installing.md says of git dependencies. */
const STILL_RUN: Record<string, string[]> = { "yarn 4": SCRIPTS.filter((name) => name !== "prepare") };

const YARN_LOCK = `__metadata:
  version: 8

"widget@workspace:.":
  version: 0.0.0-use.local
  resolution: "widget@workspace:."
  languageName: unknown
  linkType: soft
`;

test.each(ALL_CLIENTS)("%s runs only the documented scripts of a git dependency", async (client) => {
  const scripts = Object.fromEntries(
    SCRIPTS.map((name) => [name, `node -e "require('fs').appendFileSync(process.env.SCRIPT_MARK, '${name} ')"`]),
  );
  const repositories = new Repositories().release("widget", "1.0.0", {
    "package.json": { name: "widget", version: "1.0.0", scripts },
    // Without a lockfile of its own kind, Yarn 4 would download Yarn 1 to pack the repository.
    ...(client === "yarn 4" && { "yarn.lock": YARN_LOCK }),
  });
  const local = repositories.ref("widget", "").slice(0, -1);
  // Yarn 4 takes no file: URL, so git is told that this one stands for the local repository.
  const remote = "https://127.0.0.1/ui/widget.git";
  const redirect = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: `url.${local}.insteadOf`, GIT_CONFIG_VALUE_0: remote };
  const { project, env, installed, scriptRan } = clientProject(client, registry, {
    "package.json": { dependencies: { widget: `git+${client === "yarn 4" ? remote : local}#v1.0.0` } },
    "comps.yaml": "components: [{ ref: npm:tabs@^1.0.0 }]",
    ...(client.startsWith("pnpm") && { "pnpm-workspace.yaml": "dangerouslyAllowAllBuilds: true" }),
    ...(client === "yarn 4" && { ".yarnrc.yml": `${YARN_SETTINGS}approvedGitRepositories: ["**"]` }),
    ...(client === "bun" && { "bun.lock": `{ "lockfileVersion": 1, "workspaces": { "": {} } }` }),
    ...(client === "yarn 1" && { "yarn.lock": "" }),
  });
  expect(await project.run(["generate"], { env: { ...env, ...redirect } })).toMatchObject({ status: 0, stderr: "" });
  expect(installed("widget", "tabs")).toEqual(["1.0.0", "1.1.0"]);
  const ran = scriptRan() ? fs.readFileSync(env.SCRIPT_MARK, "utf8").trim().split(" ") : [];
  expect(ran).toEqual(STILL_RUN[client] ?? []);
});
