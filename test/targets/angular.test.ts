import { beforeAll, describe, expect, test } from "@jest/globals";
import { build } from "esbuild";
import fs from "node:fs";
import { useBrowser } from "../support/browser.ts";
import { pageHtml, testBindings, TestPage, testRadioButtons } from "./bindings.ts";
import { App, fixture } from "./app.ts";

const browser = useBrowser();
describe.each(["ts", "js"])("with emit: %s", (emit) => {
  let project: App;

  beforeAll(async () => {
    project = new App(fixture("common"), fixture("angular"));
    await project.generate(`targets: [angular]\nemit: ${emit}`);
    const output = { experimentalDecorators: true, noEmit: false, rootDir: ".", outDir: "compiled" };
    project.configure(["main.ts"], output);
    await project.shell("ngc");
    // The compiler leaves JavaScript where it is.
    for (const folder of ["elements", "late", ...(emit === "js" ? ["out"] : [])])
      fs.cpSync(project.path(folder), project.path(`compiled/${folder}`), { recursive: true });
    // Development mode stays on, so that Angular reports a change of state during a check.
    const options = {
      absWorkingDir: project.folder,
      bundle: true,
      splitting: true,
      format: "esm",
      logLevel: "error",
    } as const;
    await build({ ...options, entryPoints: ["compiled/main.js"], outdir: "site" });
    project.write({ "site/index.html": pageHtml("main.js") });
  }, 300_000);

  test("strictTemplates finds the wrong uses and nothing else", async () => {
    project.configure(["wrong-types.ts"], { experimentalDecorators: true });
    await project.expectFaults("ngc", "wrong-types.ts");
  });

  describe("in Chromium", () => {
    const app = new TestPage(browser, () => project.path("site"));
    testBindings(app);
    testRadioButtons(app);

    test("a reactive form starts pristine, and follows typing and focus", async () => {
      const seen = "[app.form.value, app.form.dirty, app.form.touched]";
      expect(await app.get(seen)).toEqual([{ name: null, city: "Oslo", size: "l" }, false, false]);
      await app.type("name", "Ada");
      expect(await app.get(seen)).toEqual([{ name: "Ada", city: "Oslo", size: "l" }, true, false]);
      await app.type("city", "!");
      expect(await app.get(seen)).toEqual([{ name: "Ada", city: "Oslo!", size: "l" }, true, true]);
    });

    test("a form sets, resets and disables its elements without turning dirty", async () => {
      await app.get("app.form.reset({ name: 'Ada', city: 'Rome', size: 's' })");
      expect(await app.get("[$('name').value, $('city').value, $('small').checked, app.form.dirty]")).toEqual([
        "Ada",
        "Rome",
        true,
        false,
      ]);
      await app.get("app.form.reset(), app.form.disable()");
      expect([await app.page.inputValue("#name input"), await app.page.inputValue("#city input")]).toEqual(["", ""]);
      expect(await app.get("[$('small').checked, $('name').disabled, $('city').disabled, app.form.dirty]")).toEqual([
        false,
        true,
        true,
        false,
      ]);
      await app.get("app.form.enable()");
      expect(await app.get("$('name').disabled")).toBe(false);
    });

    test("radio buttons that share a form control exclude each other", async () => {
      await app.get("app.form.patchValue({ size: 'l' })");
      await app.page.click("#small");
      expect(
        await app.get("[app.form.value.size, $('small').checked, $('large').checked, $('green').checked]"),
      ).toEqual(["s", true, false, true]);
    });
  });
});
