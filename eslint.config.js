import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const FOUNDATION = ["diagnostics", "files", "platform", "model"];

/** Each folder, and the folders that it may import besides the foundation. Imports point one way. */
const LAYERS = {
  start: [],
  manifest: [],
  syntax: [],
  evaluator: ["syntax"],
  modules: ["syntax", "evaluator"],
  sources: ["manifest", "syntax", "modules"],
  "package-managers": ["manifest", "sources"],
  types: ["syntax", "evaluator", "modules"],
  dialects: ["syntax", "evaluator", "modules", "types"],
  analysis: ["manifest", "syntax", "evaluator", "modules", "sources", "types", "dialects"],
  emit: ["manifest", "generators"],
  browser: ["manifest", "sources"],
  "app-uses": ["syntax", "sources"],
  "app-imports": ["manifest", "syntax", "evaluator", "modules", "sources"],
};
/** The folders that put the layers together for the commands. */
const COMMAND_FOLDERS = [
  "cache",
  "pipeline",
  "deps",
  "update",
  "workflow",
  "verify",
  "observe",
  "check",
  "review",
  "catalog",
  "reports",
];
const BELOW_OPERATIONS = [...FOUNDATION, ...Object.keys(LAYERS), ...COMMAND_FOLDERS, "generators"];
const FOLDERS = [...BELOW_OPERATIONS, "operations", "cli", "runtime"];

function mayImport(files, allowed) {
  const forbidden = FOLDERS.filter((folder) => !allowed.includes(folder)).join("|");
  const pattern = {
    regex: `^(\\.\\./)+(src/)?(${forbidden})/`,
    message: "Imports point one way: see docs/architecture.md.",
  };
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
}

export default typescript.config(
  { ignores: ["**/dist/", "**/out/", "**/node_modules/", "**/.cache/", "**/.angular/", "coverage/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  {
    files: ["src/**/*.ts", "generators/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  ...FOUNDATION.map((folder, index) => mayImport(`src/${folder}/**`, FOUNDATION.slice(0, index + 1))),
  ...Object.entries(LAYERS).map(([folder, uses]) => mayImport(`src/${folder}/**`, [...FOUNDATION, folder, ...uses])),
  mayImport(`src/{${COMMAND_FOLDERS}}/**`, BELOW_OPERATIONS),
  // It publishes the polyfills that the runtime will look for.
  mayImport("src/catalog/html-files.ts", [...BELOW_OPERATIONS, "runtime"]),
  mayImport("src/operations/**", [...BELOW_OPERATIONS, "operations"]),
  mayImport("generators/**", ["model", "platform", "generators"]),
  mayImport("src/runtime/**", ["runtime"]),
);
