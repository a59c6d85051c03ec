import { beforeAll, describe, expect, test } from "@jest/globals";
import { useBrowser } from "../support/browser.ts";
import { pageHtml, testBindings, TestPage, testRadioButtons } from "./bindings.ts";
import { App, fixture } from "./app.ts";

const browser = useBrowser();
let project: App;

beforeAll(async () => {
  project = new App(fixture("common"), fixture("vue"));
  project.configure(["*.vue", "*.ts", "out/vue"]);
  project.write({ "vite.config.js": `import vue from "@vitejs/plugin-vue"; export default { plugins: [vue()] };` });
  project.write({ "index.html": pageHtml("main.ts") });
  await project.generate("targets: [vue]");
  await project.shell("vite build --mode development --minify false --outDir site", "development");
}, 300_000);

test("vue-tsc finds the wrong uses and nothing else", async () => {
  await project.expectFaults("vue-tsc", "WrongTypes.vue");
});

describe("in Chromium", () => {
  const app = new TestPage(browser, () => project.path("site"));
  testBindings(app);
  testRadioButtons(app);

  test("a named slot takes text, lists and components, and follows the state", async () => {
    const heading = "$('slots').shadowRoot.querySelector('[name=heading]').assignedElements()";
    const seen = `${heading}.map((each) => each.localName + ':' + each.textContent.trim())`;
    expect(await app.get(seen)).toEqual(["span:light", "i:a", "i:b"]);
    await app.get("app.set({ theme: 'dark', items: ['c'], agreed: true })");
    expect(await app.get(seen)).toEqual(["span:dark", "i:c", "sl-input:"]);
  });

  test("modifiers work, and a template ref has the upgraded element at once", async () => {
    await app.type("lazy", " a ");
    expect(await app.get("app.models()")).toEqual(["", ""]);
    await app.type("count", "42");
    await app.get("$('slots').pick(0), $('slots').pick(0)");
    expect(await app.get("[app.models(), app.log, app.seenAtMount]")).toEqual([["a", 42], ["once"], "function"]);
  });

  test("the server renders attributes, and its HTML hydrates", async () => {
    await project.shell("vite build --ssr server.ts --outDir server");
    const html = await project.shell("node server/server.js", "development");
    expect(html).toContain(`<paper-input value="paper" id="paper">`);
    project.write({
      "site/hydrated.html": project.read("site/index.html").replace(`id="app">`, `id="app">${html.trim()}`),
    });
    await app.page.goto(`${app.page.url()}hydrated.html`);
    await app.started();
    await app.type("paper", "!");
    expect(await app.get("[app.get().paper, $('list').items]")).toEqual(["paper!", ["a", "b"]]);
  });
});
