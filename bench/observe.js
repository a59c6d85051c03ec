import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./libraries.js";

/** What each element of the library exposes in Chromium, by tag. It is kept beside the installed library. */
export async function observe(library) {
  const file = path.join(library.folder, "observed.json");
  if (!fs.existsSync(file)) fs.writeFileSync(file, JSON.stringify(await observeLive(library)));
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

async function observeLive(library) {
  const { chromium } = await import("playwright-core");
  const { CHROMIUM_FLAGS, requireChromium } = await importSource("src/platform/chromium.ts");
  const executablePath = requireChromium({ downloaded: chromium.executablePath() });
  const browser = await chromium.launch({ executablePath, args: [...CHROMIUM_FLAGS] });
  try {
    const page = await browser.newPage();
    await page.route("**", (route) => route.abort());
    await page.evaluate(recordDefinitions);
    await page.evaluate(await bundle(library));
    return await page.evaluate(describeDefinitions);
  } finally {
    await browser.close();
  }
}

/** Node 20 can't import TypeScript. */
async function importSource(file) {
  const options = { entryPoints: [path.join(ROOT, file)], bundle: true, format: "esm", platform: "node", write: false };
  return import(`data:text/javascript,${encodeURIComponent((await build(options)).outputFiles[0].text)}`);
}

/** Each module first says whether it is the library's own, so that the elements of dependencies don't count. */
async function bundle({ folder, packages, entries }) {
  const markOwner = {
    name: "mark-owner",
    setup(plugin) {
      plugin.onLoad({ filter: /\.js$/ }, ({ path: file }) => {
        const isOwn = packages.some((name) => file.startsWith(path.join(folder, "node_modules", name, path.sep)));
        return { contents: `globalThis.isOwnModule = ${isOwn};${fs.readFileSync(file, "utf8")}` };
      });
    },
  };
  const { outputFiles } = await build({
    stdin: { contents: entries.map((file) => `import "./${file}";`).join("\n"), resolveDir: folder },
    bundle: true,
    ignoreAnnotations: true,
    write: false,
    logLevel: "error",
    plugins: [markOwner],
  });
  return outputFiles[0].text;
}

function recordDefinitions() {
  const define = customElements.define.bind(customElements);
  globalThis.ownTags = [];
  customElements.define = (tag, ...rest) => {
    if (globalThis.isOwnModule) globalThis.ownTags.push(tag);
    define(tag, ...rest);
  };
}

function describeDefinitions() {
  const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const dashCase = (name) => name.replace(/[A-Z]/g, "-$&").toLowerCase();
  // What every element has says nothing about a tool.
  const common = new Set(["disableupgrade"]);
  for (const name in HTMLElement.prototype) common.add(name.toLowerCase());
  const isPublic = (name) => /^[a-z]/i.test(name) && !common.has(name.replaceAll("-", "").toLowerCase());
  const describe = (tag) => {
    const { observedAttributes = [], elementProperties, prototype } = customElements.get(tag);
    // Polymer finishes a class when its first instance is made.
    document.createElement(tag);
    const attributes = [...new Set(observedAttributes)].filter(isPublic);
    const declared = [...(elementProperties ?? [])];
    const properties = elementProperties
      ? declared.filter(([, { attribute }]) => attribute !== false).map(([name]) => name)
      : attributes.map(camelCase).filter((name) => name in prototype);
    const notifying = declared.filter(([, { notify }]) => notify).map(([name]) => name);
    for (const name in prototype.__notifyEffects) notifying.push(name);
    const events = notifying.filter(isPublic).map((name) => `${dashCase(name)}-changed`);
    return { attributes, properties: properties.filter(isPublic), events };
  };
  return Object.fromEntries(globalThis.ownTags.map((tag) => [tag, describe(tag)]));
}
