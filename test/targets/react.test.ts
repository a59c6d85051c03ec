import { beforeAll, describe, expect, test } from "@jest/globals";
import { build } from "esbuild";
import path from "node:path";
import { useBrowser } from "../support/browser.ts";
import { installedLibraries } from "../support/libraries.ts";
import { pageHtml, testBindings, testControlledValues, TestPage } from "./bindings.ts";
import { App, fixture } from "./app.ts";

const browser = useBrowser();
let project: App;

beforeAll(async () => {
  project = new App(fixture("common"), fixture("react"));
  project.configure(["*.tsx", "out/react"]);
  await project.generate("targets: [react]");
}, 300_000);

describe.each([19, 18])("React %i", (version) => {
  let html: string;

  beforeAll(async () => {
    if (version === 18) project.install(path.join(installedLibraries("frameworks"), "react-18"));
    const options = {
      absWorkingDir: project.folder,
      bundle: true,
      splitting: true,
      format: "esm",
      logLevel: "error",
    } as const;
    await build({ ...options, entryPoints: ["main.tsx"], outdir: "site" });
    await build({ ...options, entryPoints: ["server.tsx"], outdir: "server", platform: "node", packages: "external" });
    html = await project.shell("node server/server.js", "development");
    project.write({ "site/index.html": pageHtml("main.js") });
    project.write({ "site/hydrated.html": pageHtml("main.js", html.trim()) });
    expect(await project.shell("node -p 'require(\"react\").version'")).toMatch(new RegExp(`^${version}\\.`));
  });

  test("the type checker finds the wrong uses and nothing else", async () => {
    await project.expectFaults("tsc", "types.tsx");
  });

  test("the server renders attributes, without a warning", () => {
    expect(html).toMatch(/^<paper-input id="paper" value="paper"><\/paper-input>.*<\/paper-input>\n$/);
    expect(html).toMatch(/<odd-list [^>]*size="large" dense="" [^>]*class="light">/);
  });

  describe("in Chromium", () => {
    const app = new TestPage(browser, () => project.path("site"));
    testBindings(app);
    testControlledValues(app);

    test("native attributes read as in HTML, and the ref has the upgraded element at once", async () => {
      const seen = await app.get("['hidden', 'aria-busy', 'tabindex'].map((name) => $('list').getAttribute(name))");
      expect([seen, await app.get("app.seenAtMount")]).toEqual([[null, "false", "0"], "function"]);
    });

    test("the server's HTML hydrates", async () => {
      await app.page.goto(`${app.page.url()}hydrated.html`);
      await app.started();
      await app.type("paper", "!");
      await app.get("app.set({ size: undefined })");
      expect(await app.get("[app.get().paper, $('list').items, $('list').size]")).toEqual([
        "paper!",
        ["a", "b"],
        "medium",
      ]);
    });
  });
});
