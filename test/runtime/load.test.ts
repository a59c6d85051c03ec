import { describe, expect, test } from "@jest/globals";
import path from "node:path";
import type { Page } from "playwright-core";
import { OWN_ROOT } from "../../src/files/own-package.ts";
import { installedLibraries } from "../support/libraries.ts";
import { useRuntimePages, type Site } from "./runtime-page.ts";

const open = useRuntimePages();

/** Answers the first request for the file with this status, or with no answer at all. */
function failOnce(file: string, status?: number): (page: Page) => unknown {
  return (page) =>
    page.route(`**/${file}`, (route) => (status ? route.fulfill({ status }) : route.abort()), { times: 1 });
}

describe("modules", () => {
  const files = {
    "late.js": `customElements.define("x-late", class extends HTMLElement { size = 1 });`,
    "manual.js": `export const define = () => customElements.define("x-late", class extends HTMLElement {});`,
    "loaders.js": `window.late = () => import("./late.js"); window.manual = () => import("./manual.js");`,
  };
  const openWithLoaders = async (site: Site = {}) => {
    const opened = await open({ files, ...site });
    await opened.page.addScriptTag({ url: "loaders.js" });
    return opened;
  };
  type Loaders = Record<"late" | "manual", () => Promise<unknown>>;

  test("create throws an error that names load, and concurrent loads load once", async () => {
    const { page, errors } = await openWithLoaders();
    const result = await page.evaluate(async () => {
      let calls = 0;
      const load = () => (calls++, (window as unknown as Loaders).late());
      const Late = makeWrapper("x-late", {}, runtime.NpmImport({ name: "x", ref: "1", import: "x/late.js", load }));
      const early = document.createElement("x-late");
      const before = [
        await Promise.resolve()
          .then(() => Late.create())
          .catch(String),
        early instanceof Late,
      ];
      await Promise.all([Late.load(), Late.load()]);
      await Late.load();
      document.body.append(early);
      const element = Late.create({ size: 2 });
      const instances = [element, early, document.body, null, "x-late"].map((value) => value instanceof Late);
      return { before, calls, size: element.size, tag: element.localName, instances };
    });
    expect(result).toEqual({
      before: [expect.stringMatching(/<x-late> is not defined.*load\(\)/), false],
      calls: 1,
      size: 2,
      tag: "x-late",
      instances: [true, true, false, false, false],
    });
    expect(errors).toEqual([]);
  });

  test.each([
    ["defines itself", "late"],
    ["has a define step", "manual"],
  ] as const)("a failed request for a module that %s can be retried", async (_, name) => {
    const { page } = await openWithLoaders({ prepare: failOnce(`${name}.js`) });
    const result = await page.evaluate(async (name) => {
      const load = (window as unknown as Loaders)[name];
      const source = runtime.NpmImport({ name: "x", ref: "1", import: "x", load, define: (module) => module.define() });
      const Late = makeWrapper("x-late", {}, source);
      return [await Late.load().catch(String), await Late.load().then(() => Late.create().localName, String)];
    }, name);
    expect(result).toEqual([expect.stringContaining("Failed to fetch"), "x-late"]);
  });

  test("a define step runs at once, is awaited by load, and is skipped for a tag that is taken", async () => {
    const { page } = await open();
    const result = await page.evaluate(async () => {
      let calls = 0;
      const define = async () => {
        calls++;
        await new Promise((resolve) => setTimeout(resolve, 20));
        customElements.define("x-slow", class extends HTMLElement {});
      };
      const source = () => runtime.NpmImport({ name: "x", ref: "1", import: "x", define });
      const Slow = makeWrapper("x-slow", {}, source());
      const atOnce = calls;
      await Slow.load();
      await makeWrapper("x-slow", {}, source()).load();
      return [atOnce, calls, Slow.create().localName];
    });
    expect(result).toEqual([1, 1, "x-slow"]);
  });

  test("a module that doesn't define the tag is an error", async () => {
    const { page } = await openWithLoaders();
    const message = await page.evaluate(() => {
      const source = runtime.NpmImport({
        name: "x",
        ref: "1",
        import: "x/late.js",
        load: (window as unknown as Loaders).late,
      });
      return makeWrapper("x-other", {}, source).load().catch(String);
    });
    expect(message).toBe("Error: <x-other> is still not defined after loading x/late.js.");
  });

  test("load waits for an element that is defined a moment late, or much later by the app", async () => {
    const { page } = await open();
    const result = await page.evaluate(() => {
      const loadOf = (tag: string, delay: number, definedByApp: boolean) => {
        setTimeout(() => customElements.define(tag, class extends HTMLElement {}), delay);
        const Wrapper = makeWrapper(tag, {}, runtime.NpmImport({ name: "x", ref: "1", import: "x", definedByApp }));
        return Wrapper.load().then(() => Wrapper.create().localName, String);
      };
      return Promise.all([loadOf("x-soon", 50, false), loadOf("x-app", 1300, true)]);
    });
    expect(result).toEqual(["x-soon", "x-app"]);
  });

  test("a customized built-in is created as one, and its descriptor is found", async () => {
    const { page } = await open();
    const result = await page.evaluate(() => {
      customElements.define("x-input", class extends HTMLInputElement {}, { extends: "input" });
      const Input = makeWrapper("x-input", { extends: "input", notify: ["maxSeats"] });
      const input = Input.create();
      return [
        input.localName,
        input instanceof Input,
        document.createElement("input") instanceof Input,
        runtime.changeEventsOf(input, "maxSeats"),
        runtime.descriptorOf(input)?.tag,
      ];
    });
    expect(result).toEqual(["input", true, false, ["max-seats-changed"], "x-input"]);
  });
});

describe("HTML imports", () => {
  const polymer1 = path.join(installedLibraries("polymer1"), "node_modules");
  const polymer2 = path.join(installedLibraries("polymer2"), "node_modules");
  const links = {
    "one/node_modules": polymer1,
    "two/node_modules/@polymer": path.join(polymer2, "@polymer"),
    "two/node_modules/@webcomponents": path.join(OWN_ROOT, "node_modules/@webcomponents"),
  };
  const ELEMENTS = {
    1: { tag: "iron-collapse", file: "@polymer/iron-collapse/iron-collapse.html", root: "one/node_modules" },
    2: { tag: "dom-repeat", file: "@polymer/polymer/lib/elements/dom-repeat.html", root: "two/node_modules" },
  };

  /** The new element's tag, or the error. */
  function loadAndCreate(page: Page, polymer: 1 | 2, root: string = ELEMENTS[polymer].root): Promise<string> {
    return page.evaluate(
      async ({ tag, file, root, polymer }) => {
        runtime.configureHtmlImports({ roots: { npm: root } });
        const source = runtime.NpmImport({ name: "x", ref: "1", import: file, polymer, load: runtime.importHtml });
        const Wrapper = makeWrapper(tag, {}, source);
        try {
          await Promise.all([Wrapper.load(), Wrapper.load()]);
          const element = Wrapper.create();
          return element instanceof Wrapper && typeof element.notifyPath === "function" ? element.localName : "broken";
        } catch (error) {
          return String(error);
        }
      },
      { ...ELEMENTS[polymer], root, polymer },
    );
  }

  test.each([
    [1, "iron-collapse.html", 404],
    [1, "polymer-mini.html", undefined],
    [1, "webcomponents-lite.js", 503],
    [2, "dom-repeat.html", undefined],
    [2, "property-effects.html", 503],
  ] as const)("Polymer %i loads on a second try after %s has failed", async (polymer, file, status) => {
    const { page } = await open({ links, prepare: failOnce(file, status) });
    expect(await loadAndCreate(page, polymer)).toContain(file);
    expect(await loadAndCreate(page, polymer)).toBe(ELEMENTS[polymer].tag);
  });

  test("a wrong root says how to set it, also where the server answers with the app's page", async () => {
    const app = { contentType: "text/html", body: "<!doctype html><title>App</title>" };
    const { page } = await open({ links, prepare: (page) => page.route("**/app/**", (route) => route.fulfill(app)) });
    expect(await loadAndCreate(page, 1, "nowhere")).toMatch(/nowhere\/@polymer.*status 404.*configureHtmlImports/);
    expect(await loadAndCreate(page, 1, "app")).toMatch(/sent a page in its place.*configureHtmlImports/);
  });

  test("a missing polyfill is named with each place that was tried, and one can be chosen", async () => {
    const { page } = await open({ links: { ...links, "bare/@polymer": path.join(polymer1, "@polymer") } });
    expect(await loadAndCreate(page, 1, "bare")).toMatch(
      /needs a polyfill.*bare\/webcomponents\.js\/.*bower_components/,
    );
    await page.evaluate(() =>
      runtime.configureHtmlImports({ polyfill: "one/node_modules/webcomponents.js/webcomponents-lite.min.js" }),
    );
    expect(await loadAndCreate(page, 1, "bare")).toBe("iron-collapse");
  });

  test.each([
    [1, 2],
    [2, 1],
  ] as const)("Polymer %i on the page refuses Polymer %i before anything is fetched", async (first, second) => {
    const { page, requests } = await open({ links });
    expect(await loadAndCreate(page, first)).toBe(ELEMENTS[first].tag);
    expect(await loadAndCreate(page, second)).toContain(
      `needs Polymer ${second}, but this page already runs Polymer ${first}`,
    );
    expect(requests.filter((request) => request.includes(ELEMENTS[second].root))).toEqual([]);
  });

  describe("beside Polymer 3", () => {
    const site = {
      links: { ...links, three: path.join(OWN_ROOT, "node_modules/@polymer/polymer") },
      files: {
        "loaders.js": `window.three = () => import("./three/lib/elements/dom-if.js").then(() => import("./three/polymer-element.js"));`,
      },
    };
    const loadThree = async (page: Page) => {
      await page.addScriptTag({ url: "loaders.js" });
      return page.evaluate(() => {
        const load = (window as unknown as { three(): Promise<unknown> }).three;
        return makeWrapper("dom-if", {}, runtime.NpmImport({ name: "x", ref: "3", import: "x", load }))
          .load()
          .then(() => "loaded", String);
      });
    };

    test.each([1, 2] as const)("Polymer %i is refused after it", async (polymer) => {
      const { page } = await open(site);
      expect(await loadThree(page)).toBe("loaded");
      expect(await loadAndCreate(page, polymer)).toMatch(/already runs Polymer 3\. Two generations/);
    });

    test("it is refused after Polymer 2", async () => {
      const { page } = await open(site);
      await loadAndCreate(page, 2);
      expect(await loadThree(page)).toMatch(/Polymer 3 was loaded, but this page already runs Polymer 2/);
    });

    test("it is refused after Polymer 1", async () => {
      const { page } = await open(site);
      await loadAndCreate(page, 1);
      expect(await loadThree(page)).toMatch(/Polymer 3 was loaded, but this page already runs Polymer 1/);
    });
  });
});
