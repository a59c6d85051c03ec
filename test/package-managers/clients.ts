import { expect } from "@jest/globals";
import fs from "node:fs";
import path from "node:path";
import { elementPackage, type Published, type startRegistry } from "../sources/registry.ts";
import { installedLibraries } from "../support/libraries.ts";
import { type FileTree, Project } from "../support/project.ts";

export type Registry = Awaited<ReturnType<typeof startRegistry>>;

const script = (file: string) => () => path.join(installedLibraries("package-managers"), "node_modules", file);

/** These clients come as one package for each platform, and npm installs only this platform's. */
const binary = (scope: string, file: string) => () => {
  const folder = path.join(installedLibraries("native-package-managers"), "node_modules", scope);
  return path.join(folder, fs.readdirSync(folder)[0]!, file);
};

export const YARN_SETTINGS = "nodeLinker: node-modules\nenableScripts: true\n";

const CLIENTS = {
  npm: { lockfile: "package-lock.json", executable: undefined },
  "pnpm 10": { lockfile: "pnpm-lock.yaml", executable: script("pnpm/bin/pnpm.cjs") },
  "pnpm 12": { lockfile: "pnpm-lock.yaml", executable: binary("@pnpm", "pnpm") },
  "yarn 1": { lockfile: "yarn.lock", executable: script("yarn/bin/yarn.js") },
  "yarn 4": { lockfile: "yarn.lock", executable: script("yarn-berry/bin/yarn.js") },
  bun: { lockfile: "bun.lock", executable: binary("@oven", "bin/bun") },
};
export type Client = keyof typeof CLIENTS;
export const ALL_CLIENTS = Object.keys(CLIENTS) as Client[];

const LATER = ["1.1.0", "2.0.0", "2.1.0"];

/** The packages tabs, menu, card and other, each with one element, in four versions. */
export const PACKAGES: Published[] = ["tabs", "menu", "card", "other"].flatMap((name) =>
  ["1.0.0", ...LATER].map((version) => elementPackage(name, version, `ui-${name}`)),
);

/** A project in which the real client is on the PATH, and knows only the test registry. */
export function clientProject(client: Client, registry: Registry, files: FileTree, cwd = ".") {
  const [program = ""] = client.split(" ");
  const { lockfile, executable } = CLIENTS[client];
  const project = new Project({
    ".yarnrc": `registry "${registry.url}"\ndisable-self-update-check true`,
    ...(client === "yarn 4" && { "yarn.lock": "", ".yarnrc.yml": YARN_SETTINGS }),
    ...files,
  });
  // A home of its own, so that no client remembers the versions that another test saw.
  const home = new Project();
  if (executable) home.symlink(`bin/${program}`, executable());
  const env = {
    ...registry.env,
    HOME: home.folder,
    XDG_CACHE_HOME: home.path("cache"),
    XDG_DATA_HOME: home.path("data"),
    npm_config_cache: home.path("npm"),
    PATH: home.path("bin") + path.delimiter + process.env.PATH,
    SCRIPT_MARK: home.path("script-ran"),
    GIT_ALLOW_PROTOCOL: "file",
    CI: "true",
  };
  return {
    project,
    env,
    lockfile,
    manager: (...args: string[]) => project.exec(program, args, { env: { ...env, CI: undefined } }),
    run: (...args: string[]) => project.run(args, { env, cwd }),
    scriptRan: () => home.has("script-ran"),
    /** The versions that an import from `cwd` reaches. */
    installed: (...names: string[]) =>
      names.map((name) => {
        const files = [cwd, "."].map((folder) => `${folder}/node_modules/${name}/package.json`);
        return project.json(files.find((file) => project.has(file))!).version;
      }),
  };
}

/** The same, installed and generated when 1.0.0 was the only version. */
export async function outdatedProject(client: Client, registry: Registry, files: FileTree, cwd = ".") {
  const app = clientProject(client, registry, files, cwd);
  for (const version of LATER) registry.withheld.add(version);
  try {
    const noScripts = client === "yarn 4" ? "--mode=skip-build" : "--ignore-scripts";
    expect(await app.manager("install", noScripts)).toMatchObject({ status: 0 });
    expect(await app.run("generate")).toMatchObject({ status: 0 });
  } finally {
    registry.withheld.clear();
  }
  // As if days had passed: a client may trust its list of versions for some minutes.
  fs.rmSync(path.join(app.env.XDG_CACHE_HOME, "pnpm"), { recursive: true, force: true });
  return app;
}
