import { beforeAll, describe, expect, test } from "@jest/globals";
import { useBrowser } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { App, fixture } from "../targets/app.ts";
import { pageHtml, testBindings, testControlledValues, TestPage } from "../targets/bindings.ts";

const browser = useBrowser();

const SVELTE = {
  target: "svelte",
  libraries: "app-svelte",
  plugin: `import { svelte as plugin } from "@sveltejs/vite-plugin-svelte"; const options = { configFile: false };`,
  options: {},
  check: ["svelte-check --output machine", "WrongTypes.svelte"],
};
const SOLID = {
  target: "solid",
  libraries: "app-vite",
  plugin: `import plugin from "@solidjs/vite-plugin"; const options = { ssr: true };`,
  options: { jsx: "preserve", jsxImportSource: "@solidjs/web" },
  check: ["tsc", "types.tsx"],
};
const SOLID_1 = {
  ...SOLID,
  libraries: "app-solid-1",
  plugin: SOLID.plugin.replace("@solidjs/vite-plugin", "vite-plugin-solid"),
  options: { jsx: "preserve", jsxImportSource: "solid-js" },
};
const PREACT = {
  target: "preact",
  libraries: "app-vite",
  plugin: "const plugin = () => null, options = {};",
  options: { jsxImportSource: "preact" },
  check: ["tsc", "types.tsx"],
};

describe.each([
  ["Svelte", SVELTE, "ts"],
  ["Svelte", SVELTE, "js"],
  ["Solid 2", SOLID, "ts"],
  ["Solid 1", SOLID_1, "js"],
  ["Preact 11", PREACT, "js"],
  ["Preact 10", { ...PREACT, libraries: "preact-10" }, "ts"],
])("%s (%#)", (name, { target, libraries, plugin, options, check: [checker, wrongFile] }, emit) => {
  let project: App;
  let html: string;

  beforeAll(async () => {
    project = new App(fixture("common"), fixture(target));
    project.install(installedLibraries(libraries), /^(@polymer|@shoelace-style|@lit|lit)/);
    const extension = target === "svelte" ? "ts" : "tsx";
    for (const file of name === "Solid 1" ? ["main.tsx", "server.tsx", "plain.tsx", "types.tsx"] : []) {
      const text = project.read(file).replace("@solidjs/web", "solid-js/web");
      project.write({ [file]: text.replace("onRow-removed", "on:row-removed") });
    }
    project.configure(["*.ts", "*.tsx", "*.svelte", `out/${target}`], options);
    project.write({
      "vite.config.js": `${plugin} export default { plugins: [plugin(options)], build: { minify: false } };`,
      "index.html": pageHtml(`main.${extension}`),
    });
    await project.generate(`targets: [${target}]\nemit: ${emit}`);
    // Development builds have the frameworks' warnings.
    await project.shell(`vite build --mode development --ssr server.${extension} --outDir server`, "development");
    await project.shell("vite build --mode development --outDir site", "development");
    html = await project.shell("node server/server.js", "development");
    const [, script = "", content] = /^(<script[^]*?<\/script>(?:<!--xs-->)?)?([^]*)/.exec(html.trim())!;
    const page = project.read("site/index.html").replace(`<div id="app">`, (start) => script + start + content);
    project.write({ "site/hydrated.html": page });
  });

  test("the type checker finds the wrong uses and nothing else", () => project.expectFaults(checker!, wrongFile!));

  test("the server renders attributes", () => {
    expect(html).toMatch(/<paper-input [^>]*id="paper" value="paper"/);
    expect(html).toMatch(/<odd-list [^>]*size="large" dense(="")? [^>]*class="light ?"/);
  });

  describe.each(["index.html", "hydrated.html"])("%s", (file) => {
    const app = new TestPage(browser, () => project.path("site"), file);
    testBindings(app);

    test("native attributes read as in HTML, and a plain tag gets properties and events", async () => {
      const seen = await app.get("['hidden', 'aria-busy', 'tabindex'].map((name) => $('list').getAttribute(name))");
      expect(seen).toEqual([null, "false", "0"]);
      await app.get("$('plain').pick(2)");
      // Preact sets no properties while it hydrates.
      const items = target === "preact" && file === "hydrated.html" ? expect.any(Array) : ["fig", "lime"];
      expect(await app.get("[$('plain').items, app.log]")).toEqual([items, ["plain 2"]]);
    });

    if (target === "preact") testControlledValues(app);
    else {
      test("a one-way value leaves the user free, and native handlers and refs reach the element", async () => {
        await app.type("free", "!");
        await app.page.click("#list b");
        expect(await app.get("[$('free').value, app.counts()]")).toEqual(["free!", [1, "odd-list"]]);
      });
    }
    if (target === "svelte") {
      test("snippets, and children that name a slot, reach their slots", async () => {
        const slotted = await app.get("[...$('free').children].map((child) => child.slot + ' ' + child.textContent)");
        expect(slotted).toEqual(expect.arrayContaining(["label Free", "suffix kg", "help-text Any"]));
      });
    }
    if (target !== "solid") {
      test("the app has the upgraded element when it mounts, and can refuse a value", async () => {
        await app.type("digits", "y");
        expect(await app.get("[app.seenAtMount, /^\\d+$/.test($('digits').value)]")).toEqual(["function", true]);
      });
    }
  });
});
