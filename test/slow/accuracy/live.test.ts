import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { build, type Plugin } from "esbuild";
import { pascalCase } from "../../../src/model/names.ts";
import { openPage, serve, useBrowser, type OpenPage, type StaticServer } from "../../support/browser.ts";
import { publish, share, wrap, type LibraryName } from "./libraries.ts";

const browser = useBrowser();

/** Runs in a frame of its own, whose registry has only what this one wrapper defines. */
const PROBE = `
  export async function probe(tag, members) {
    const observed = new Map();
    const { define } = CustomElementRegistry.prototype;
    CustomElementRegistry.prototype.define = function (name, type, options) {
      define.call(this, name, type, options);
      observed.set(name, [...(type.observedAttributes ?? [])]);
    };
    const Wrapper = Object.values(await import("./built/" + tag + ".js")).find((each) => each.tag === tag);
    const element = Wrapper.create();
    return {
      isUpgraded: element.matches(":defined") && element instanceof customElements.get(tag) && element instanceof Wrapper,
      attributes: observed.get(tag),
      lacks: members.filter((name) => !(name in element)),
    };
  }`;

function form(controls: Record<string, string>) {
  const place = ([property, tag]: string[]) => `
    import { ${pascalCase(tag)} } from "./out/${tag}.js";
    bind(document.body.appendChild(${pascalCase(tag)}.create({ id: "${property}" })), "${property}", model, "${property}");`;
  return `
    import { bind } from "wrapsmith/runtime";
    window.model = { value: "Ada", checked: false };
    ${Object.entries(controls).map(place).join("")}
    document.getElementById("checked")?.append("Agree");`;
}

/** Browsers have CSS module scripts, and esbuild doesn't. */
const cssModules: Plugin = {
  name: "css-modules",
  setup: (bundler) => bundler.onLoad({ filter: /\.css$/ }, () => ({ contents: "export default new CSSStyleSheet();" })),
};

declare const model: { value: string; checked: boolean };

describe.each<[LibraryName, string, Record<string, string>?]>([
  ["Polymer 3", "Polymer", { value: "paper-input", checked: "paper-checkbox" }],
  ["Shoelace", "Lit", { value: "sl-input", checked: "sl-checkbox" }],
  ["Material", "Lit", { value: "md-filled-text-field", checked: "md-checkbox" }],
  ["Vaadin", "Lit", { value: "vaadin-text-field", checked: "vaadin-checkbox" }],
  ["Ionic", "Stencil", { value: "ion-input", checked: "ion-checkbox" }],
  ["FAST", "FAST", { value: "fast-text-field", checked: "fast-checkbox" }],
  ["GitHub", "plain", undefined],
])("%s", (library, dialect, controls) => {
  let elements;
  let server: StaticServer;
  let opened: OpenPage;

  beforeAll(async () => {
    const wrapped = await wrap(library);
    const { project } = wrapped;
    ({ elements } = wrapped);
    project.write({
      "probe.js": PROBE,
      "form.js": form(controls ?? {}),
      "empty.html": "<!doctype html><body>",
      "form.html": '<!doctype html><body><script type="module" src="built/form.js"></script>',
    });
    await build({
      absWorkingDir: project.folder,
      entryPoints: ["form.js", ...elements.map(({ tagName }) => `out/${tagName}.ts`)],
      entryNames: "[name]",
      outdir: "built",
      bundle: true,
      splitting: true,
      format: "esm",
      plugins: [cssModules],
      logLevel: "error",
    });
    server = await serve(project.folder);
    opened = await openPage(browser(), `${server.url}empty.html`);
  });
  afterAll(() => Promise.all([opened?.close(), server?.close()]));

  test("each wrapper alone makes an upgraded element that has what the wrapper says", async () => {
    const [faults, counts] = [[] as string[], { attributes: 0, properties: 0, typed: 0, methods: 0 }];
    for (const { tagName, members = [], attributes = [] } of elements) {
      const open = members.filter((member) => !member.static && (member.privacy ?? "public") === "public");
      const methods = open.filter(({ kind }) => kind === "method").map(({ name }) => name);
      const properties = open.filter(({ kind }) => kind === "field");
      const live = await opened.page.evaluate(
        async ([tag, names]) => {
          const frame = Object.assign(document.createElement("iframe"), { src: "empty.html" });
          await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve));
          const { probe } = await frame.contentWindow.eval('import("./probe.js")');
          return JSON.parse(JSON.stringify(await probe(tag, names).finally(() => frame.remove())));
        },
        [tagName, methods],
      );
      // Polymer also observes a switch of its own, and an attribute for each private property.
      const observed = [...new Set<string>(live.attributes)].filter((name) => !/^_|^disable-upgrade$/.test(name));
      const unknown = observed.filter((name) => !attributes.some((each) => each.name === name));
      if (!live.isUpgraded) faults.push(`<${tagName}> is not upgraded`);
      faults.push(...unknown.map((name) => `<${tagName}> observes ${name}`));
      faults.push(...live.lacks.map((name) => `<${tagName}> has no ${name}()`));
      counts.attributes += observed.length;
      counts.methods += methods.length;
      counts.properties += properties.length;
      counts.typed += properties.filter(({ type }) => type && type.text !== "unknown").length;
    }
    expect(faults).toEqual([]);
    publish(
      "Live",
      library,
      dialect,
      elements.length,
      counts.attributes,
      counts.methods,
      share(counts.typed, counts.properties),
    );
  });

  if (!controls) return;

  test("a text field and a checkbox bind both ways under real input", async () => {
    const { page } = opened;
    await page.goto(`${server.url}form.html`);
    const field = page.locator("#value input");
    const isChecked = () => page.locator("#checked").evaluate((element: HTMLInputElement) => element.checked);
    await field.click();
    expect(await field.inputValue()).toBe("Ada");
    await field.press("End");
    await page.keyboard.type(" Byron");
    await page.locator("#checked").click({ position: { x: 9, y: 9 } });
    await page.waitForFunction(() => model.checked);
    expect([await page.evaluate(() => ({ ...model })), await isChecked()]).toEqual([
      { value: "Ada Byron", checked: true },
      true,
    ]);

    await page.evaluate(() => void Object.assign(model, { value: "Grace", checked: false }));
    await page.waitForFunction((input) => input.value === "Grace", await field.elementHandle());
    expect(await isChecked()).toBe(false);
  });
});
