import type { Scaffold } from "./scaffolded-app.ts";

export const NEXT: Scaffold = {
  section: "Next.js",
  libraries: "app-next",
  create: "create-next-app app --yes --skip-install --disable-git",
  replace: {
    // The scaffold's layout downloads fonts while it is built.
    "app/layout.tsx": `import "./globals.css";
      export default function Layout({ children }: LayoutProps<"/">) { return <html lang="en"><body>{children}</body></html>; }`,
    // A server component, which also imports the plain wrappers where there is no DOM.
    "app/server/page.tsx": `import { SlButton } from "@/elements/react";
      import { SlInput } from "@/elements";
      export default function Page() { return <SlButton size="small">{SlInput.tag}</SlButton>; }`,
  },
  start: { command: "next start -H 127.0.0.1" },
};

const NUXT_FILES = {
  "package.json": { type: "module", private: true, scripts: { build: "nuxt build" }, dependencies: { nuxt: "^4.4.5" } },
  "nuxt.config.ts": `export default defineNuxtConfig({ compatibilityDate: "2025-07-15", devtools: { enabled: true } });`,
  "tsconfig.json": {
    files: [],
    references: ["app", "server", "shared", "node"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
  },
};

// Its command line only asks questions, and ends with an install, of which a stand-in for npm keeps the names.
const CREATE_WEBPACK = `mkdir bin && export NPM="$(command -v npm)" &&
  echo 'shift 2; for name; do "$NPM" pkg set "devDependencies.$name=*"; done' > bin/npm && chmod +x bin/npm &&
  PATH="$PWD/bin:$PATH" node --input-type=module -e '
  const { default: nodePlop } = await import(process.env.MODULES + "/node-plop/src/index.js");
  const plop = await nodePlop(process.env.MODULES + "/create-webpack-app/lib/plopfile.js");
  const answers = { langType: "Typescript", devServer: false, htmlWebpackPlugin: true, workboxWebpackPlugin: false,
    cssType: "none", isCSS: false, isPostCSS: false, extractPlugin: "No", packageManager: "npm" };
  const { failures } = await plop.getGenerator("init-default").runActions({ ...answers, projectPath: process.cwd() + "/app" });
  if (failures.length) throw new Error(JSON.stringify(failures));'`;

const vite = (framework: string, libraries: string): Scaffold => ({
  section: `Vite with ${framework}`,
  libraries,
  create: `create-vite app --template ${framework.toLowerCase()}-ts --no-interactive`,
  start: { folder: "dist" },
});

export const SCAFFOLDS: readonly Scaffold[] = [
  NEXT,
  { section: "Nuxt", libraries: "app-nuxt", create: NUXT_FILES, start: { command: "node .output/server/index.mjs" } },
  {
    section: "SvelteKit",
    libraries: "app-svelte",
    create: "sv create app --template minimal --types ts --no-add-ons --no-install",
    start: { command: "vite preview --host 127.0.0.1 --port $PORT" },
  },
  {
    section: "Angular",
    libraries: "app-angular",
    create: "ng new app --ssr --defaults --skip-install --skip-git",
    start: { command: "NG_ALLOWED_HOSTS=127.0.0.1 node dist/app/server/server.mjs" },
  },
  vite("Svelte", "app-svelte"),
  vite("Solid", "app-vite"),
  vite("Solid", "app-solid-1"),
  vite("Preact", "app-vite"),
  { section: "webpack", libraries: "app-webpack", create: CREATE_WEBPACK, start: { folder: "dist" } },
];
