import { afterEach, expect, test } from "@jest/globals";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import readline from "node:readline";
import { watch } from "../../src/operations/watch.ts";
import { CLI, type Project } from "../support/project.ts";
import { createApp, manifest, packageJson, replaceIn } from "./app.ts";

const children: ChildProcess[] = [];
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

function startWatch(app: Project, ...flags: string[]) {
  const child = spawn(process.execPath, [CLI, "generate", "--watch", "--no-install", ...flags], { cwd: app.folder });
  children.push(child);
  const closed = once(child, "close");
  const lines = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => (await lines.next()).value;
  return {
    nextLine,
    /** One edit may take several writes, and so cause several runs. */
    async until(isWanted: (run: Record<string, string[] | undefined>) => unknown) {
      for (;;) {
        const run = JSON.parse(await nextLine());
        if (isWanted(run)) return run;
      }
    },
    stop: (signal: NodeJS.Signals) => (child.kill(signal), closed),
  };
}

test("it follows sources, lookups that found nothing, the manifest, templates, prettier and the output", async () => {
  const head = "templates: ./templates\n";
  const app = createApp({ "comps.yaml": manifest(["dial", "lamp"], head), "templates/_unused.hbs": "" });
  const watcher = startWatch(app, "--json");
  const untilOutput = (file: string, text: string) =>
    watcher.until(() => app.has(`out/${file}`) && app.read(`out/${file}`).includes(text));
  expect(JSON.parse(await watcher.nextLine()).elements).toEqual(["ui-dial", "ui-lamp"]);

  replaceIn(app, "node_modules/lamp/index.js", "lit", "hot");
  const { stale } = await watcher.until((run) => run.stale?.includes("ui-lamp.ts"));
  expect(stale).toEqual(["custom-elements.json", "ui-lamp.ts"]);

  replaceIn(app, "node_modules/mixins/index.js", "angle", "speed");
  await untilOutput("custom-elements.json", "speed");
  app.write({ "node_modules/lamp/index.d.ts": 'export class Lamp extends HTMLElement { hot: "very" }' });
  await untilOutput("ui-lamp.ts", '"very"');
  app.write({ "comps.yaml": manifest(["dial", "knob", "lamp"], head) });
  await untilOutput("index.ts", "ui-knob");
  app.write({ "templates/wrappers/after-class.hbs": "// first\n" });
  await untilOutput("ui-lamp.ts", "// first");
  app.write({ "templates/wrappers/after-class.hbs": "// second\n" });
  await untilOutput("ui-lamp.ts", "// second");
  app.write({ "prettier.config.js": "export default { singleQuote: true };" });
  await untilOutput("index.ts", "from './");
  app.write({ "prettier.config.js": "export default { singleQuote: false };" });
  await untilOutput("index.ts", 'from "./');
  fs.rmSync(app.path("out/ui-dial.ts"));
  await untilOutput("ui-dial.ts", "UiDial");
});

test("it survives errors, from the first run on", async () => {
  const app = createApp();
  fs.rmSync(app.path("comps.yaml"));
  const watcher = startWatch(app, "--json");
  const untilError = (text: string) => watcher.until(({ errors }) => JSON.stringify(errors ?? []).includes(text));
  await untilError("comps.yaml");

  app.write({ "comps.yaml": manifest(["lamp", "bell"]) });
  await untilError("is not installed");
  app.write({
    "node_modules/bell/index.js": 'customElements.define("ui-bell", class extends HTMLElement {});',
    "node_modules/bell/package.json": packageJson("bell"),
  });
  await watcher.until(({ elements }) => elements?.includes("ui-bell"));

  const good = app.snapshot("out");
  app.write({
    "templates/wrappers/after-class.hbs": "{{#if}",
    "comps.yaml": manifest(["lamp", "bell"], "templates: ./templates\n"),
  });
  await untilError("The template fails");
  expect(app.snapshot("out")).toEqual(good);
  app.write({ "templates/wrappers/after-class.hbs": "// fixed\n" });
  await watcher.until(({ stale }) => stale?.includes("ui-lamp.ts") && app.read("out/ui-lamp.ts").includes("// fixed"));
});

test("it follows a package that an install has replaced", async () => {
  const app = createApp();
  const watcher = startWatch(app, "--json");
  await watcher.nextLine();
  fs.cpSync(app.path("node_modules/lamp"), app.path("staged"), { recursive: true });
  replaceIn(app, "staged/index.js", "lit", "hot");
  fs.rmSync(app.path("node_modules/lamp"), { recursive: true });
  fs.renameSync(app.path("staged"), app.path("node_modules/lamp"));
  await watcher.until(() => app.has("out/ui-lamp.ts") && app.read("out/ui-lamp.ts").includes("hot"));
  replaceIn(app, "node_modules/lamp/index.js", "hot", "dim");
  expect(await watcher.until(() => app.read("out/ui-lamp.ts").includes("dim"))).toMatchObject({ warnings: [] });
});

test.each(["SIGINT", "SIGTERM"] as const)("%s ends it with status 0, and leaves the output whole", async (signal) => {
  const app = createApp();
  const watcher = startWatch(app);
  expect(await watcher.nextLine()).toMatch(/^3 elements in out: \d+ files added\. \(\d+ ms\)$/);
  expect(await watcher.nextLine()).toBe("Watching for changes. Press Ctrl+C to stop.");
  expect(await watcher.stop(signal)).toEqual([0, null]);
  expect(fs.readdirSync(app.path("out")).filter((name) => name.includes("-run-"))).toEqual([]);
  expect((await app.run(["generate", "--check", "--no-cache"])).status).toBe(0);
});

test("the API's watch ends when its signal aborts, and its own writes start no run", async () => {
  const app = createApp();
  const controller = new AbortController();
  const runs = [];
  for await (const { report } of watch({ cwd: app.folder, install: false, signal: controller.signal })) {
    if (runs.push(report?.elements) === 1) setTimeout(() => controller.abort(), 500);
  }
  expect(runs).toEqual([["ui-dial", "ui-knob", "ui-lamp"]]);
});
