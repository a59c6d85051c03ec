import { expect, test } from "@jest/globals";
import path from "node:path";
import semver from "semver";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { openPage, serve, useBrowser } from "../support/browser.ts";
import { App } from "../targets/app.ts";

const browser = useBrowser();

test.each(["react", "vue", "angular"])(
  "the %s example builds, and binds a Polymer and a Lit element both ways",
  async (name) => {
    const project = new App(path.join(OWN_ROOT, "examples", name));
    const { scripts, dependencies, devDependencies } = project.json("package.json");
    const { wrapsmith, ...ranges } = { ...dependencies, ...devDependencies } as Record<string, string>;
    const versionOf = (each: string) => project.json(`node_modules/${each}/package.json`).version;
    expect(Object.entries(ranges).filter(([each, range]) => !semver.satisfies(versionOf(each), range))).toEqual([]);
    await project.shell(scripts.build);

    const server = await serve(project.path("dist"));
    const { page, errors, close } = await openPage(browser(), server.url);
    try {
      await page.locator("paper-input input").pressSequentially("Grace");
      await page.locator("sl-input input").pressSequentially("Paris");
      await page.click("paper-checkbox[role]");
      await page.getByText("A gift for Grace in Paris").waitFor();

      await page.click("sl-button");
      await page.getByText("A parcel for Ada in London").waitFor();
      await page.locator("paper-checkbox[aria-checked=false]").waitFor();
      expect([await page.inputValue("paper-input input"), await page.inputValue("sl-input input")]).toEqual([
        "Ada",
        "London",
      ]);
      expect(errors).toEqual([]);
    } finally {
      await close();
      await server.close();
    }
  },
  300_000,
);
