import { expect, test } from "@jest/globals";
import type { DefineStep } from "../../src/model/library.ts";
import { pascalCase } from "../../src/model/names.ts";
import { openPage, serve, useBrowser, viteBuild } from "../support/browser.ts";
import { component, element, library } from "../support/model.ts";
import { scratchApp, writeWrappers } from "../support/output.ts";

const browser = useBrowser();

const DEFINE = `customElements.define(TAG, class extends HTMLElement {})`;

/** Each way that a module leaves its element to be defined. */
const STEPS: [name: string, module: string, step: DefineStep, builtIn?: string][] = [
  ["call", `export function define() { ${DEFINE} }`, { kind: "call", export: "define" }],
  ["default", `export default () => ${DEFINE};`, { kind: "call", export: "default" }],
  [
    "async",
    `export async function define() { await new Promise((done) => setTimeout(done)); ${DEFINE} }`,
    { kind: "call", export: "define" },
  ],
  [
    "method",
    `export class X extends HTMLElement { static define() { customElements.define(TAG, this) } }`,
    { kind: "call", export: "X", method: "define" },
  ],
  [
    "register",
    `export const x = () => () => ${DEFINE}, provide = () => ({ register: (it) => it() });`,
    { kind: "register", export: "x", provider: "provide" },
  ],
  ["class", `export class X extends HTMLElement {}`, { kind: "class", export: "X" }],
  ["built-in", `export class X extends HTMLInputElement {}`, { kind: "class", export: "X" }, "input"],
  ["itself", `export class X extends HTMLElement {} customElements.define(TAG, X);`, { kind: "class", export: "X" }],
];

const cases = ["eager", "lazy"].flatMap((owner) =>
  STEPS.map(([name, module, step, builtIn]) => ({ tag: `${owner}-${name}`, owner, module, step, builtIn })),
);

test.each([
  ["experimental decorators", "ts", {}],
  ["standard decorators", "ts", { "out/tsconfig.json": "{}" }],
  ["plain JavaScript", "js", {}],
] as const)("with %s, each define step works, in a package that declares no side effects", async (mode, emit, own) => {
  const app = scratchApp({
    ...own,
    "node_modules/eager/package.json": { type: "module", sideEffects: false },
    "node_modules/lazy/package.json": { type: "module", sideEffects: false },
    ...Object.fromEntries(
      cases.map(({ tag, owner, module }) => [`node_modules/${owner}/${tag}.js`, module.replace("TAG", `"${tag}"`)]),
    ),
    "index.html": `<script type="module" src="./main.js"></script>`,
    "main.js": `
      import * as out from "./out/index.js";
      window.result = (async () => {
        const wrappers = [${cases.map(({ tag }) => `out.${pascalCase(tag)}`)}];
        const early = wrappers.map(({ tag }) => tag).filter((tag) => customElements.get(tag));
        await Promise.all(wrappers.map((wrapper) => wrapper.load()));
        return { early, created: wrappers.filter((wrapper) => wrapper.create() instanceof wrapper).map(({ tag }) => tag) };
      })();`,
    // Vite leaves standard decorators as they are, so the compiler lowers them first.
    ...(mode === "standard decorators" && {
      "vite.config.js": `
        import { createRequire } from "node:module";
        const ts = createRequire(import.meta.resolve("wrapsmith/package.json"))("typescript");
        const transform = (code, id) =>
          id.endsWith(".ts") ? ts.transpile(code, { target: "es2022", module: "esnext" }) : undefined;
        export default { plugins: [{ name: "tsc", enforce: "pre", transform }] };`,
    }),
  });
  const elements = cases.map(({ tag, owner, step, builtIn }) =>
    element(tag, { component: owner, define: step, ...(builtIn && { extends: builtIn, domType: "HTMLInputElement" }) }),
  );
  await writeWrappers(app, library({ components: [component("lazy", { lazy: true })], elements }), { emit });

  const server = await serve(await viteBuild(app));
  const { page, errors, close } = await openPage(browser(), server.url);
  try {
    const tags = cases.map(({ tag }) => tag);
    const early = tags.filter((tag) => tag.startsWith("eager") && tag !== "eager-async");
    expect([await page.evaluate("window.result"), errors]).toEqual([{ early, created: tags }, []]);
  } finally {
    await Promise.all([close(), server.close()]);
  }
});
