// What Chromium shows of a package. Nothing here uses wrapsmith's own reading.
import { build, type Plugin } from "esbuild";
import fs from "node:fs";
import type { Browser } from "playwright-core";
import { openPage, serve } from "../../support/browser.ts";
import type { Project } from "../../support/project.ts";

export interface LiveElement {
  readonly tag: string;
  /** The package whose module was running when the element was defined. */
  readonly definedBy: string;
  readonly attributes: string[];
  /** The accessors that can be set. */
  readonly properties: string[];
  /** Every name on a connected instance. */
  readonly members: string[];
}

/** Some packages define their elements a moment after they are imported. */
const SETTLING_MS = 1000;

/** The last two are Polymer's own, and every element of its legacy API has them. */
const INTERNAL = /^(_|\$\$|isAttached$|disable-upgrade$)/;

const RECORDER = `
  window.definitions = [];
  // Taken first, as some packages put a shim in the place of HTMLElement.
  const interfaces = Object.getOwnPropertyNames(window).filter((name) => /^(HTML\\w*Element|Element|Node|EventTarget|Object)$/.test(name));
  window.platformPrototypes = new Set(interfaces.map((name) => window[name].prototype));
  const { define } = CustomElementRegistry.prototype;
  CustomElementRegistry.prototype.define = function (tag, type, options) {
    define.call(this, tag, type, options);
    if (this === customElements) definitions.push({ tag, type, options, definedBy: globalThis.runningPackage });
  };`;

const markPackages: Plugin = {
  name: "mark-packages",
  setup: ({ onLoad }) =>
    onLoad({ filter: /node_modules.*\.m?js$/ }, ({ path }) => {
      const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
      const source = fs.readFileSync(path, "utf8").replace(/^#!.*/, "");
      return { contents: `globalThis.runningPackage = ${JSON.stringify(name)};${source}` };
    }),
};

/** Bundles the script as an app would, runs it, and then asks the page. */
async function inPage(browser: Browser, app: Project, contents: string, plugins: Plugin[], question: string) {
  app.write({
    "site/index.html": `<!doctype html><body><script>${RECORDER}</script><script type="module" src="main.js"></script>`,
  });
  await build({
    stdin: { contents, resolveDir: app.folder },
    outfile: app.path("site/main.js"),
    bundle: true,
    format: "esm",
    target: "es2022",
    loader: { ".css": "empty", ".svg": "dataurl", ".wasm": "file" },
    define: { "process.env.NODE_ENV": '"production"' },
    logLevel: "silent",
    plugins,
  });
  const server = await serve(app.path("site"));
  const opened = await openPage(browser, server.url);
  try {
    await opened.page.waitForTimeout(SETTLING_MS);
    const errors = [...opened.errors];
    return { answer: await opened.page.evaluate(question), errors };
  } finally {
    await opened.close();
    await server.close();
  }
}

const DESCRIBE = `(async () => {
  const all = [...definitions].map((definition) => {
    try {
      const { tag, options } = definition;
      const element = document.createElement(options?.extends ?? tag, options?.extends && { is: tag });
      return { ...definition, element: document.body.appendChild(element) };
    } catch {
      return definition;
    }
  });
  await new Promise((resolve) => setTimeout(resolve, 300));
  return all.map(({ tag, type, definedBy, element }) => {
    const [members, properties] = [new Set(), new Set()];
    for (let owner = element instanceof type ? element : type.prototype; owner; owner = Object.getPrototypeOf(owner)) {
      for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        members.add(name);
        if (set && !platformPrototypes.has(owner)) properties.add(name);
      }
    }
    const open = (names) => [...new Set(names)].filter((name) => typeof name === "string" && !${INTERNAL}.test(name));
    return { tag, definedBy, attributes: open(type.observedAttributes ?? []), properties: open(properties), members: [...members] };
  });
})()`;

/** The elements that a package defines when it is used as its own manual says. */
export async function liveElements(browser: Browser, app: Project, name: string, usage: string) {
  const contents = `globalThis.runningPackage = ${JSON.stringify(name)}; ${usage}`;
  const { answer, errors } = await inPage(browser, app, contents, [markPackages], DESCRIBE);
  const all = answer as LiveElement[];
  if (all.length === 0) throw new Error(`The usage of "${name}" defines no element. ${errors[0] ?? ""}`);
  const own = all.filter(({ definedBy }) => definedBy === name);
  return own.length > 0 ? own : all;
}

/** The tags that are defined once all the wrappers are imported and loaded. */
export async function tagsDefinedByWrappers(browser: Browser, app: Project) {
  const contents = `import * as wrappers from "./out/index.ts"; for (const each of Object.values(wrappers)) each.load?.();`;
  const { answer, errors } = await inPage(browser, app, contents, [], "definitions.map(({ tag }) => tag)");
  return { tags: answer as string[], errors };
}
