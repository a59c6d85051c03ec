import semver from "semver";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { runBower } from "./bower.ts";
import { bowerRequestOf } from "./install-components.ts";
import { addPackages, INSTALL_FLAGS, installDeclared, runPackageManager } from "./package-manager.ts";
import { objectIn, textIn } from "../sources/json-file.ts";
import { declaredDependency, type NpmProject, type PackageManager } from "../sources/npm-project.ts";
import type { BowerDependency, NpmDependency } from "./dependencies.ts";

/** Each moves the lockfile within the ranges of package.json, and leaves those as they are. */
const UPDATE: Readonly<Record<PackageManager, readonly string[]>> = {
  npm: ["update"],
  pnpm: ["update", "--no-save"],
  yarn: ["upgrade"],
  "yarn-berry": ["up", "--recursive"],
};

/** Each prints JSON that has the dist-tags at its top or under one key. */
const DIST_TAGS: Readonly<Record<PackageManager, (name: string) => string[]>> = {
  npm: (name) => ["view", name, "dist-tags", "--json"],
  pnpm: (name) => ["view", name, "dist-tags", "--json"],
  yarn: (name) => ["info", name, "dist-tags", "--json"],
  "yarn-berry": (name) => ["npm", "info", name, "--fields", "dist-tags", "--json"],
};

/** The newest release, whatever the range says. `undefined` for a repository with no version tags. */
export async function latestVersion(
  dependency: NpmDependency | BowerDependency,
  manifest: Manifest,
): Promise<string | undefined> {
  const { source, entry } = dependency;
  if (source.startsWith("-"))
    throw failure(dependency.written?.place, `"${source}" would be taken for an option.`, "Mend the name.");
  if (dependency.origin === "bower") {
    const { versions } = lastJson(await runBower(bowerRequestOf(manifest), ["info", source]));
    return (Array.isArray(versions) && semver.maxSatisfying(versions, "*")) || undefined;
  }
  const { project } = dependency;
  const answer = lastJson(await runPackageManager(project, DIST_TAGS[project.manager](source), entry.place));
  const latest = textIn(objectIn(answer.data ?? answer["dist-tags"] ?? answer).latest);
  if (latest) return latest;
  throw failure(
    entry.place,
    `The registry names no latest version of "${source}".`,
    "Check its name, and your access to it.",
  );
}

/** Yarn 1 prints one JSON document a line, and the answer is the last. */
function lastJson(output: string): Readonly<Record<string, unknown>> {
  try {
    const json: unknown = JSON.parse(output.slice(output.trimEnd().search(/^[[{](?![^]*^[[{])/m)));
    return objectIn(Array.isArray(json) ? json.at(-1) : json);
  } catch {
    return {};
  }
}

export function projectsOf(dependencies: readonly (NpmDependency | BowerDependency)[]): NpmProject[] {
  const projects = dependencies.flatMap((each) => (each.origin === "npm" ? [each.project] : []));
  return [...new Map(projects.map((project) => [project.folder, project])).values()];
}

/** Installs the newest version that each range allows. */
export async function installNewest(
  dependencies: readonly (NpmDependency | BowerDependency)[],
  manifest: Manifest,
): Promise<void> {
  for (const project of projectsOf(dependencies)) {
    const own = dependencies.filter((each) => each.origin === "npm" && each.project.folder === project.folder);
    await updatePackages(project, own);
  }
  const names = dependencies.filter(({ origin }) => origin === "bower").map(({ name }) => name);
  if (names.length > 0) await runBower(bowerRequestOf(manifest), ["update", ...names]);
}

async function updatePackages(
  project: NpmProject,
  dependencies: readonly (NpmDependency | BowerDependency)[],
): Promise<void> {
  const { manager, json } = project;
  const place = dependencies[0]?.entry.place;
  // A ref in the manifest governs. Where package.json has another range, the package is added anew by the ref.
  const specs = new Map<string, string>();
  for (const { name, entry } of dependencies) {
    if (entry.ref.kind !== "npm") continue;
    const range = entry.ref.range === "*" ? "latest" : entry.ref.range;
    const wanted = name === entry.ref.package ? range : `npm:${entry.ref.package}@${range}`;
    if (declaredDependency(json, name)?.range !== wanted) specs.set(name, `${name}@${wanted}`);
  }
  // All at once, since packages that are released together often require each other's exact versions.
  if (specs.size > 0) await addPackages(project, [...specs.values()], place);
  const names = dependencies.map(({ name }) => name).filter((name) => !specs.has(name));
  if (names.length === 0) return;
  // The others refuse to update, or undo a new range, while the lockfile is behind package.json.
  if (manager !== "npm") await installDeclared(project, place);
  // To `pnpm update`, that flag says to leave the production dependencies out.
  const flags = INSTALL_FLAGS[manager].filter((flag) => flag !== "--config.production=false");
  await runPackageManager(project, [...UPDATE[manager], ...flags, "--", ...names], place);
}
