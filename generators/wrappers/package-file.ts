import path from "node:path";
import type { Library } from "../../src/model/library.ts";
import { compareText } from "../../src/model/names.ts";
import { NOTICE } from "../shared/header.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import { browserField } from "./dom-only.ts";

export interface PackageOptions {
  readonly name: string;
  readonly version: string;
  /** wrapsmith's own version, whose runtime the wrappers import. */
  readonly runtimeVersion: string;
  readonly targets: readonly Target[];
  /** The paths of the other files, as they are written. */
  readonly files: readonly string[];
}

function sorted<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => compareText(a, b)));
}

/** Every module that the wrappers import, for code or for types. */
export function importedModules(library: Library): Set<string> {
  const modules = new Set<string>();
  JSON.stringify(library, (key, value) => {
    if (key === "vendorType") return undefined;
    if (typeof value?.module === "string") modules.add(value.module);
    if (value?.format === "module" || (key === "import" && value?.format === "html")) modules.add(value.path);
    return value;
  });
  return modules;
}

/** The manifest's npm components, and the packages behind them that the wrappers import directly. */
function dependenciesOf(library: Library): Map<string, string> {
  const versions = new Map(library.behaviors.map((behavior) => [behavior.package.name, behavior.package.version]));
  const components = new Map(library.components.map((component) => [component.name, component]));
  const dependencies = new Map<string, string>();
  for (const module of importedModules(library)) {
    const name = path.isAbsolute(module) ? undefined : /^(@[^/]+\/)?[^/]+/.exec(module)?.[0];
    if (!name || components.has(name) || /\.html?$/i.test(module)) continue;
    // The component's own range decides which version is installed, and "*" shares that one.
    dependencies.set(name, versions.get(name) ? `^${versions.get(name)}` : "*");
  }
  for (const { name, ref, origin } of library.components) if (origin === "npm") dependencies.set(name, ref);
  return dependencies;
}

/** Each module under its name, with and without ".js"; a folder's index under the folder's name. */
function exportsOf(files: readonly string[]): Record<string, unknown> {
  const all = new Set(files);
  const entries = files.flatMap((file): [string, unknown][] => {
    if (file.endsWith(".d.ts") && all.has(file.replace(/\.d\.ts$/, ".js"))) return [];
    if (file === "tsconfig.json" || file.startsWith("dom-only/")) return [];
    const stem = /^(.*?)(?:\.d\.ts|\.tsx?|\.js)$/.exec(file)?.[1];
    if (stem === undefined) return [[`./${file}`, `./${file}`]];
    const types = all.has(`${stem}.d.ts`) && `./${stem}.d.ts`;
    const target = types ? { types, ...(types !== `./${file}` && { default: `./${file}` }) } : `./${file}`;
    const subpath = `./${stem}`;
    const subpaths = subpath.endsWith("/index") ? [subpath.slice(0, -"/index".length)] : [subpath, `${subpath}.js`];
    return subpaths.map((key) => [key, target]);
  });
  return sorted([...entries, ["./package.json", "./package.json"]]);
}

export function packageFile(context: TargetContext, options: PackageOptions): PlannedFile {
  const { library, emit } = context;
  const { name, version, runtimeVersion, targets, files } = options;
  const peers = targets.flatMap(({ peerDependencies: ranges = {} }) =>
    Object.entries(typeof ranges === "function" ? ranges(context) : ranges),
  );
  const json = {
    "//": NOTICE,
    name,
    version,
    description: "Typed wrappers for custom elements.",
    type: "module",
    types: emit === "js" ? "./index.d.ts" : "./index.ts",
    exports: exportsOf(files),
    ...browserField(files),
    customElements: "custom-elements.json",
    ...Object.assign({}, ...targets.map(({ packageFields }) => packageFields)),
    // Importing a wrapper defines its element.
    sideEffects: true,
    files,
    dependencies: sorted([...dependenciesOf(library), ["wrapsmith", `^${runtimeVersion}`]]),
    ...(peers.length && {
      peerDependencies: sorted(peers),
      peerDependenciesMeta: sorted(peers.map(([peer]) => [peer, { optional: true }])),
    }),
  };
  return { path: "package.json", json };
}
