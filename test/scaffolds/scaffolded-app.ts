// Follows a section of docs/guides/apps.md, from the framework's own scaffold to a page in Chromium.
import { expect } from "@jest/globals";
import { spawn } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import type { Browser } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { openPage, serve } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { commandsIn, filesIn, manualPage, sectionOf } from "../support/manual.ts";
import { Project, type FileTree } from "../support/project.ts";

export interface Scaffold {
  readonly section: string;
  /** The set of test/libraries that has the scaffold's dependencies. */
  readonly libraries: string;
  /** A command line that makes the folder "app" and installs nothing, or the app's files. */
  readonly create: string | FileTree;
  readonly replace?: FileTree;
  /** A command line that serves the built app on $PORT, or the folder of a static site. */
  readonly start: { readonly command: string } | { readonly folder: string };
}

const OFFLINE = {
  CI: "1",
  NO_COLOR: "1",
  NODE_ENV: undefined,
  NEXT_TELEMETRY_DISABLED: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};

/** Hard links, since Turbopack refuses a symbolic link that leaves the app's folder. */
function linkTree(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else fs.linkSync(source, target);
  }
}

function install(project: Project, modules: string): void {
  linkTree(modules, project.path("app/node_modules"));
  const own = "app/node_modules/wrapsmith";
  for (const name of ["dist", "generators", "package.json"]) {
    const filter = (source: string) => !source.includes("code-cache");
    fs.cpSync(path.join(OWN_ROOT, name), project.path(own, name), { recursive: true, filter });
  }
  for (const name of ["prettier", "typescript"]) {
    project.symlink(`${own}/node_modules/${name}`, path.join(OWN_ROOT, "node_modules", name));
  }
  fs.chmodSync(project.path(own, "dist/cli.cjs"), 0o755);
  fs.symlinkSync("../wrapsmith/dist/cli.cjs", project.path("app/node_modules/.bin/wrapsmith"));
}

async function build({ section: heading, libraries, create, replace = {} }: Scaffold): Promise<Project> {
  const modules = path.join(installedLibraries(libraries), "node_modules");
  const project = new Project();
  const shell = async (command: string, cwd: string, env = {}) => {
    const { status, stdout, stderr } = await project.exec("sh", ["-c", command], { cwd, env: { ...OFFLINE, ...env } });
    if (status !== 0) throw new Error(`"${command}" exited with ${status}:\n${stdout}${stderr}`);
  };
  const writeInApp = (files: FileTree) =>
    project.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text])));

  if (typeof create !== "string") writeInApp(create);
  else await shell(create, ".", { MODULES: modules, PATH: `${modules}/.bin${path.delimiter}${process.env.PATH}` });
  install(project, modules);

  const page = manualPage("guides/apps");
  const section = sectionOf(page, heading);
  const target = /the target `(\w+)`/.exec(section)?.[1] ?? "";
  const manifest = /```yaml\n([^]*?)```/.exec(page)![1].replace("react", target);
  writeInApp({ "comps.yaml": manifest, ...filesIn(section), ...replace });
  const commands = commandsIn(section);
  for (const command of commands) await shell(command, "app");
  // The build leaves files of its own behind, and they must not change what `generate` writes.
  await shell(`${commands[0]} --check --strict --no-cache`, "app");
  return project;
}

async function startServer(project: Project, command: string) {
  const probe = net.createServer();
  await new Promise<void>((resolve) => probe.listen(0, "127.0.0.1", resolve));
  const { port } = probe.address() as net.AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  const PATH = `${project.path("app/node_modules/.bin")}${path.delimiter}${process.env.PATH}`;
  const env = { ...process.env, ...OFFLINE, PATH, PORT: String(port), HOST: "127.0.0.1" };
  const child = spawn("sh", ["-c", command], { cwd: project.path("app"), env, detached: true });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const close = async () => void (child.exitCode === null && process.kill(-child.pid!, "SIGKILL"));
  const url = `http://127.0.0.1:${port}/`;
  for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
    const html = await fetch(url).then(
      (response) => response.text(),
      () => undefined,
    );
    if (html !== undefined) return { url, html, close, log: () => log };
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  await close();
  throw new Error(`"${command}" doesn't answer:\n${log}`);
}

export async function expectWorkingApp(browser: Browser, scaffold: Scaffold): Promise<void> {
  const project = await build(scaffold);
  const { start } = scaffold;
  const server =
    "command" in start ? await startServer(project, start.command) : await serve(project.path("app", start.folder));
  try {
    if ("html" in server) {
      for (const tag of ["paper-input", "sl-input"]) expect(server.html).toMatch(RegExp(`<${tag} [^>]*value="Ada"`));
      expect(server.log()).not.toMatch(/error/i);
    }
    const { page, errors, close } = await openPage(browser, server.url);
    const [paper, shoelace] = [page.locator("paper-input input"), page.locator("sl-input input")];
    const shown = async (name: string) => {
      expect(errors).toEqual([]);
      await page.locator("p", { hasText: `Hello, ${name}` }).waitFor();
      await page.waitForTimeout(200);
      return [await paper.inputValue(), await shoelace.inputValue()];
    };
    expect(await shown("Ada")).toEqual(["Ada", "Ada"]);
    await paper.fill("Grace");
    expect(await shown("Grace")).toEqual(["Grace", "Grace"]);
    await shoelace.fill("");
    await shoelace.pressSequentially("Hedy", { delay: 30 });
    expect(await shown("Hedy")).toEqual(["Hedy", "Hedy"]);
    expect(errors).toEqual([]);
    await close();
  } finally {
    await server.close();
  }
}
